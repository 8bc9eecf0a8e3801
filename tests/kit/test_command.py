"""The options of `seriatim test`, `learn` and `generate`, and the example learners."""
import json
import os
import pty
import subprocess
import sys
import unittest
from xml.etree import ElementTree

from harness import FEW, HERE, ROOT, SERIATIM, KitTest, misbehave

LEARN = [SERIATIM, "learn"]
EXAMPLES = ROOT / "examples" / "learners"


class CorrectLearners(KitTest):
    def test_our_own_pass_and_the_paper_learner_is_the_reference(self):
        report = self.assert_passes([*LEARN, "--learner", "paper", "--states"], "--cases", 400)
        self.assertEqual([size["agents"] for size in report["queries"]], [1, 2, 3, 4, 5, 6])
        for size in report["queries"]:
            self.assertEqual((size["total"], size["most"]), (size["reference_total"], size["reference_most"]))
        report = self.assert_passes([*LEARN, "--learner", "auction"], "--max-agents", 9, "--extra-items", 2)
        self.assertEqual((report["cases"], report["queries"][-1]["agents"]), (1000, 9))

    def test_the_examples_pass(self):
        for command in ([sys.executable, EXAMPLES / "algorithm_1.py"], [sys.executable, EXAMPLES / "brute_force.py"],
                        ["node", EXAMPLES / "search.mjs"]):
            with self.subTest(command[1].name):
                self.assert_passes(command, "--cases", 300, "--max-agents", 4)

    def test_any_optimal_sequence_passes(self):
        self.assert_passes(misbehave("coin"), *FEW)


class Failures(KitTest):
    def test_the_planted_bug_is_shown_saved_and_replayed(self):
        learner = [sys.executable, EXAMPLES / "planted_bug.py"]
        shown = self.seriatim("test", "--max-failures", 1, "--shrink-time", 60, "--", *learner, status=1).stdout
        for part in ("agent 2", "ranking", "returned", "best", "Last exchanges", "--replay seriatim-failures/"):
            self.assertIn(part, shown)
        saved, = (self.folder / "seriatim-failures").iterdir()
        again = self.failure(learner, "--replay", saved)
        self.assertEqual(again["instance"], json.loads(saved.read_text())["instance"])
        self.assert_passes(LEARN, "--replay", saved)

    def test_a_lucky_learner_fails_on_its_twin(self):
        failures = self.report(misbehave("lazy"), *FEW)["failures"]
        lucky = next(failure for failure in failures if failure["verdict"] == "unjustified")
        (self.folder / "twin.json").write_text(json.dumps(lucky["twin"]))
        again = self.failure(misbehave("lazy"), "--replay", "twin.json", "--shrink-time", 0)
        self.assertEqual((again["verdict"], again["instance"]), ("suboptimal", lucky["twin"]))

    def test_a_large_failure_shrinks_to_the_plainest_table(self):
        (self.folder / "big.json").write_text(self.seriatim("generate", "same-order", "-n", 5).stdout)
        failure = self.failure(misbehave("worst"), "--replay", "big.json", "--shrink-time", 60)
        self.assertEqual(sorted(sum(failure["instance"]["values"], [])), ["0", "0", "0", "1"])
        self.assertEqual(failure["shrinking"], "minimal")
        hurried = self.failure(misbehave("worst"), "--replay", "big.json", "--shrink-time", "0.001")
        self.assertEqual((hurried["shrinking"], len(hurried["instance"]["values"])), ("out-of-time", 5))

    def test_a_saved_failure_keeps_its_budget(self):
        failure = self.failure(LEARN, "--budget", "2n^2")
        self.assertEqual(self.failure(LEARN, "--replay", failure["saved"])["verdict"], "over-budget")
        self.assert_passes(LEARN, "--replay", failure["saved"], "--budget", 1000)

    def test_a_failure_that_cannot_be_saved_is_still_reported(self):
        (self.folder / "file").write_text("")
        done = self.seriatim("test", *FEW, "--save", "file/below", "--", *misbehave("worst"), status=1)
        self.assertIn("cannot save", done.stderr)
        self.assertIn("suboptimal", done.stdout)


class ContinuousIntegration(KitTest):
    def case_ids(self, *options):
        self.assert_passes(LEARN, "--junit", "out.xml", "--max-agents", 2, "--cases", 150, *options)
        return [case.get("name") for case in ElementTree.parse(self.folder / "out.xml").iter("testcase")]

    def test_shards_split_the_cases(self):
        whole = self.case_ids()
        self.assertEqual(len(set(whole)), 150)
        for number in range(4):
            self.assertEqual(self.case_ids("--shard", f"{number + 1}/4"), whole[number::4])

    def test_the_seed_changes_only_the_seeded_cases(self):
        common = set(self.case_ids("--seed", 1)) & set(self.case_ids("--seed", 2))
        self.assertTrue(common and all("/" not in name for name in common))

    def test_small_integers_leave_out_the_rest(self):
        names = self.case_ids("--small-integers")
        self.assertFalse([name for name in names if name.startswith(("doubles", "huge", "fractions"))])

    def test_jobs_do_not_change_the_report(self):
        options = [*FEW, "--max-failures", 6, "--shrink-time", 60]
        worst = misbehave("worst")
        self.assertEqual(self.report(worst, *options), self.report(worst, *options, "--jobs", 3))

    def test_junit_holds_any_output_as_text(self):
        self.failure(misbehave("garbage"), *FEW, "--junit", "out.xml")
        suite = ElementTree.parse(self.folder / "out.xml").find("testsuite")
        failure, = suite.iter("failure")
        self.assertEqual((suite.get("failures"), failure.get("type")), ("1", "protocol-error"))
        self.assertIn('<b>&"\\x1b', failure.text)

    def test_expected_failures_are_strict(self):
        worst = misbehave("worst")
        self.report(worst, *FEW, "--write-expected", "known.json")
        listed = json.loads((self.folder / "known.json").read_text())
        options = [*FEW, "--expected-failures", "known.json"]
        self.assertEqual(self.assert_passes(worst, *options)["expected_failures"], len(listed["failures"]))
        self.assert_passes(worst, *options, "--shard", "1/2")
        self.assertIn("passed though listed", self.seriatim("test", *options, "--", *LEARN, status=1).stdout)

        case = next(iter(listed["failures"]))
        listed["failures"][case] = "crash"
        (self.folder / "known.json").write_text(json.dumps(listed))
        self.assertEqual(self.report(worst, *options)["unexpected"],
                         [{"case": case, "verdict": "suboptimal", "expected": "crash"}])

    def test_progress_shows_only_on_a_terminal(self):
        command = [SERIATIM, "test", *FEW, "--", *misbehave("slow-start")]
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=theirs, check=True)
        os.set_blocking(ours, False)
        self.assertIn(b"1 of 40 cases", os.read(ours, 4096))
        self.assertEqual(self.seriatim(*command[1:], status=0).stderr, "")

    def test_bad_usage_names_the_option(self):
        for option, value in (("--shard", "0/2"), ("--shard", "3/2"), ("--timeout", "0"), ("--timeout", "soon"),
                              ("--budget", "n!"), ("--cases", "0"), ("--max-agents", "258")):
            self.assertIn(option, self.seriatim("test", option, value, "--", *LEARN, status=2).stderr)
        self.assertIn("COMMAND", self.seriatim("test", status=2).stderr)
        self.assertIn("empty", self.seriatim("test", "--cases", 2, "--shard", "3/3", "--", *LEARN, status=2).stderr)

    def test_the_learners_arguments_reach_it_untouched(self):
        words = ["--json", "[a,b]", "", "a b", "--", "-h"]
        self.failure(["sh", "-c", 'printf "%s\\n" "$@" > words', "sh", *words], "--shrink-time", 0)
        self.assertEqual((self.folder / "words").read_text().splitlines(), words)


class Learn(KitTest):
    def test_the_papers_example_takes_nine_queries(self):
        lines = (HERE / "samples" / "conversation.jsonl").read_text().splitlines(keepends=True)
        ours = [line for line in lines if json.loads(line)["type"] in ("query", "state", "result")]
        done = self.seriatim("learn", "--states", text_in="".join(line for line in lines if line not in ours), status=0)
        self.assertEqual(done.stdout, "".join(ours))
        self.assertEqual(done.stdout.count('"query"'), 9)

    def test_a_faulty_oracle_is_bad_input(self):
        start = '{"type":"instance","protocol":1,"agents":2,"items":2}\n'
        self.assertIn("standard input:2", self.seriatim("learn", text_in=start + "oops\n", status=2).stderr)
        self.seriatim("learn", text_in=start + '{"type":"answer","item":0,"value":"1"}\n' * 9, status=2)
        self.seriatim("learn", "--learner", "auction", "--states", status=2)


class Generate(KitTest):
    def test_solve_reads_what_it_prints(self):
        table = self.seriatim("generate", "product", "-n", 3, "-m", 4, status=0).stdout
        self.assertEqual(json.loads(self.seriatim("solve", "-", "--json", text_in=table).stdout)["welfare"], "20")

    def test_bad_sizes_print_nothing(self):
        for words, cause in ((["ties"], "-n"), (["tie", "-n", 2], "same-order"), (["ties", "-n", 3, "-m", 2], "items"),
                             (["ties", "-n", 10000, "-m", 10001], "limit")):
            done = self.seriatim("generate", *words, status=2)
            self.assertEqual(done.stdout, "")
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main()
