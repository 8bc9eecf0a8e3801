"""`seriatim fuzz`: its endings, seeds, corpus and reports."""
import json
import os
import pty
import signal
import subprocess
import sys
import unittest
from xml.etree import ElementTree

from harness import HERE, SERIATIM, KitTest, misbehave, validate

LEARN = [SERIATIM, "learn", "--learner", "auction"]


def solver(quirk):
    return [sys.executable, "-ES", str(HERE / "shaped_solver.py"), quirk]


class Fuzz(KitTest):
    def fuzz(self, command, *options, status=0):
        report = json.loads(self.seriatim("fuzz", "--json", *options, "--", *command, status=status).stdout)
        validate(report, "report")
        return report

    def sent(self, *options):
        report = self.fuzz(solver("log"), "--table", "--max-agents", 3, "--cases", 400, *options)
        lines = (self.folder / "lines").read_text().splitlines()
        (self.folder / "lines").unlink()
        return report, lines

    def test_the_seed_that_it_shows_repeats_a_run(self):
        report, lines = self.sent()
        self.assertTrue(report["summary"].endswith("--seed " + report["seed"]))
        self.assertEqual(self.sent("--seed", report["seed"])[1], lines)
        self.assertNotEqual(self.sent("--seed", int(report["seed"]) + 1)[1], lines)

    def test_time_is_its_ordinary_end(self):
        report = self.fuzz(LEARN, "--time", 1, "--seed", 1, "--jobs", 2, "--with", "seats", "--junit", "out.xml")
        self.assertEqual((report["ending"], report["cases"]), ("in-order", report["planned"]))
        self.assertEqual(ElementTree.parse(self.folder / "out.xml").getroot().get("failures"), "0")
        self.assertEqual(self.fuzz(["sleep", "600"], "--time", 0.1, status=1)["cases"], 0)

    def test_jobs_and_shards_divide_the_cases(self):
        counts = [self.fuzz(LEARN, "--seed", 1, "--cases", 101, "--jobs", 2, "--shard", shard)["cases"]
                  for shard in ("1/2", "2/2")]
        self.assertEqual(counts, [51, 50])

    def test_a_failure_is_shrunk_saved_and_replayed(self):
        failure, = self.fuzz(solver("zeros"), "--table", "--with", "forbidden", "--max-agents", 4, "--seed", 1,
                             status=1)["failures"]
        self.assertEqual(failure["instance"]["values"], [[None]])
        self.assertEqual(self.failure(solver("zeros"), "--replay", failure["saved"])["verdict"], failure["verdict"])
        self.assertEqual(self.fuzz(misbehave("worst"), "--seed", 1, status=1)["failures"][0]["verdict"], "suboptimal")

    def test_the_corpus_is_run_again_and_kept_to_the_options(self):
        corpus = self.folder / "deep" / "corpus"
        self.sent("--corpus", corpus, "--seed", 1, "--with", "negative,more-agents")
        kept = [json.loads(file.read_text())["values"] for file in corpus.iterdir()]
        self.assertGreater(len(kept), 1)
        again = [json.loads(line)["values"] for line in self.sent("--corpus", corpus, "--seed", 2, "--with", "all")[1]]
        self.assertTrue(all(values in again for values in kept))
        (corpus / "gap.json").write_text('{"values": [[null]]}')
        note = self.seriatim("fuzz", "--corpus", corpus, "--cases", 300, "--", *LEARN, status=0).stderr
        self.assertIn("did not fit", note)
        (corpus / "torn.json").write_text('{"values": [[1, ')
        for place in corpus, corpus / "torn.json":
            self.assertIn("torn.json", self.seriatim("fuzz", "--corpus", place, "--", *LEARN, status=2).stderr)

    def test_a_terminal_sees_a_live_line_until_ctrl_c(self):
        screen, terminal = pty.openpty()
        kit = subprocess.Popen([SERIATIM, "fuzz", "--", *LEARN], cwd=self.folder, stdout=subprocess.PIPE,
                               stderr=terminal, text=True)
        self.addCleanup(kit.kill)
        os.close(terminal)
        self.assertRegex(os.read(screen, 200).decode(), r"\d+ cases?, \d+ a second, up to \d x \d, \d+ kept")
        kit.send_signal(signal.SIGINT)
        self.assertRegex(kit.communicate(timeout=60)[0], r"INTERRUPTED: \d+ case.*--seed \d+\n$")
        self.assertEqual(kit.returncode, -signal.SIGINT)
        os.close(screen)


if __name__ == "__main__":
    unittest.main()
