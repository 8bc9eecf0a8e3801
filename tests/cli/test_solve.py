"""`seriatim solve` as a user meets it: output, exit status and the files that it writes."""
import contextlib
import json
import os
import pty
import subprocess
import unittest
from fractions import Fraction
from pathlib import Path

from command import SERIATIM, CommandTest

STORED = Path(__file__).resolve().parent / "v1"
EXAMPLE = STORED / "instance.json"


def lines_of(text):
    return [json.loads(line) for line in text.splitlines()]


class Results(CommandTest):
    def test_the_papers_example(self):
        result = self.result(EXAMPLE, "--payments", "--learner", "paper")
        expected = {"learner": "paper", "sequence": [0, 1], "matching": [0, 1], "welfare": "17", "queries": 9,
                    "payments": ["2", "0"]}
        self.assertEqual({key: result[key] for key in expected}, expected)
        self.assertNotIn("seconds", result)

    def test_the_model_is_mentioned_only_where_it_bears_on_the_run(self):
        def told(*options):
            self.put("t.csv", "Name,Lab,Desk\nAnn,9,4\nBo,3,8\nCy,7,5\nSeats,2,1\n")
            return self.command("solve", "t.csv", *options).stderr
        for options in ([], ["--minimize"], ["--minimize", "--report", "page"], ["--certificate", "proof"]):
            self.assertNotIn("model", told(*options))
        self.assertIn("each seat is an item of its own", told("--learner", "paper", "--trace", "steps"))
        self.assertRegex(told("--minimize", "--certificate", "proof"), "the certificate .* 9 minus the cost\n")

    def test_advice_is_tried_on_files_that_come_through_pipes(self):
        line = "printf 'Name,a\\nAnn,1\\n' | $S solve - --capacities <(printf 'Room,Seats,Tutor\\na,1,Lee\\n')"
        self.assertIn("say --ignore Tutor", self.shell(line).stderr)

    def test_text_names_the_picks_the_bound_and_the_checks(self):
        text = self.command("solve", EXAMPLE).stdout
        for pattern in (r"1 +Ann +a +9", r"2 +Bo +b +8", r"Welfare: +17", r"9 \(bound: 13\)", "falling potential"):
            self.assertRegex(text, pattern)

    def test_checks_off_lists_none(self):
        self.assertEqual(self.result(EXAMPLE, "--checks", "off")["checks"], [])

    def test_auto_says_which_learner_ran(self):
        self.assertEqual(self.result("-", given=self.generated("ties", 33))["learner"], "auction")
        self.assertEqual(self.result(EXAMPLE, "--learner", "auction")["learner"], "auction")

    def test_timing_is_a_number(self):
        self.assertIsInstance(self.result(EXAMPLE, "--timing")["seconds"], float)

    def test_the_same_input_gives_the_same_bytes(self):
        given = self.generated("ties", 7)
        for output in (["--z3", "--payments"], ["--trace", "-"], ["--certificate", "-"], ["--report", "-"]):
            first, second = (self.command("solve", "-", *output, given=given).stdout for _ in range(2))
            self.assertEqual(first, second)

    def test_z3_beyond_its_limits_is_no_pass(self):
        for agents, sequences, matchings in ((4, "optimal", "optimal"), (9, "too-large", "optimal"),
                                             (101, "too-large", "too-large")):
            done = self.command("solve", "-", "--z3", "--json", given=self.generated("uniform", agents))
            result = json.loads(done.stdout)
            self.assertEqual(result["z3"], {"sequences": sequences, "matchings": matchings})
            self.assertEqual("Z3 sequences" in result["checks"], sequences == "optimal")
            self.assertEqual("Z3 matchings" in result["checks"], matchings == "optimal")
            self.assertEqual("Z3 did not confirm" in done.stderr, matchings != "optimal")

    def test_progress_shows_on_a_terminal_only(self):
        (self.folder / "long.json").write_text(self.generated("same-order", 150))
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        words = [SERIATIM, "solve", "long.json", "--learner", "paper"]
        with subprocess.Popen(words, stderr=theirs, stdout=subprocess.DEVNULL, cwd=self.folder) as process:
            os.close(theirs)
            with contextlib.closing(os.fdopen(os.dup(ours), "rb", 0)) as terminal:
                self.assertIn(b"read 150 agents", terminal.readline())
                shown = terminal.read(200)
            process.kill()
        self.assertRegex(shown, rb"\d+ queries")
        self.assertRegex(self.command("solve", "-", given=self.generated("same-order", 30)).stderr, r"\Anote: .*\n\Z")


class Traces(CommandTest):
    def test_version_1_is_what_is_written(self):
        written = self.command("solve", EXAMPLE, "--trace", "-").stdout
        self.assertEqual(written, (STORED / "trace-paper.jsonl").read_text())
        written = self.command("solve", EXAMPLE, "--learner", "auction", "--trace", "-").stdout
        stored = (STORED / "trace-auction.jsonl").read_text()
        shapes = [{(line["type"], *line) for line in lines_of(text)} for text in (written, stored)]
        self.assertEqual(*shapes)

    def test_every_query_is_in_the_trace(self):
        for learner in ("paper", "auction"):
            result = self.result("-", "--learner", learner, "--trace", "t", given=self.generated("ties", 8))
            trace = lines_of((self.folder / "t").read_text())
            self.assertEqual(sum(line["type"] == "query" for line in trace), result["queries"])
            self.assertEqual(trace[-1]["sequence"], result["sequence"])

    def test_the_auctions_steps_add_up_to_its_prices(self):
        done = self.command("solve", "-", "--learner", "auction", "--trace", "-", given=self.generated("correlated", 8))
        prices, tree = [Fraction()] * 8, []
        for line in lines_of(done.stdout):
            if line["type"] == "grow":
                tree.append(line["item"])
            elif line["type"] == "raise":
                prices = [price + Fraction(line["amount"]) * (item in tree) for item, price in enumerate(prices)]
            elif line["type"] == "match":
                self.assertEqual([Fraction(price) for price in line["prices"]], prices)
                tree = []
        self.assertGreater(sum(prices), 0)


class Refusals(CommandTest):
    def refusal(self, *words):
        done = self.command(*words, status=2)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def test_bad_usage(self):
        self.assertIn("solve", self.refusal())
        self.assertIn("FILE", self.refusal("solve"))
        self.assertIn("auto|paper|auction", self.refusal("solve", EXAMPLE, "--learner", "greedy"))
        self.assertIn("--frobnicate", self.refusal("solve", EXAMPLE, "--frobnicate"))
        self.assertIn("whole number", self.refusal("generate", "ties", "-n", "-1"))

    def test_brackets_are_text(self):
        for name in ("[a,b]", "[[aa]]", "{}", "\x01"):
            self.put(name, "1,2\n")
            self.assertEqual(self.result(name)["welfare"], "2")
            self.command("solve", EXAMPLE, "--csv", name)
            self.assertIn("Ann", self.text_of(name))
            self.command("test", "--cases", 1, "--", "sh", "-c", 'echo "$0" "$1" >words', name, "solve", status=1)
            self.assertEqual(self.text_of("words"), name + " solve\n")
        self.assertIn("not '[a]'", self.refusal("solve", EXAMPLE, "--learner", "[a]"))

    def test_a_leading_zero_is_not_octal(self):
        self.assertEqual(len(json.loads(self.generated("ties", "010"))["values"]), 10)

    def test_bad_input_leaves_earlier_outputs_alone(self):
        (self.folder / "bad.csv").write_text("1,2\n3,1/0\n")
        (self.folder / "kept").write_text("precious")
        self.assertRegex(self.refusal("solve", "bad.csv", "--certificate", "kept"), r"bad\.csv:2:\d+: .*zero")
        self.assertEqual((self.folder / "kept").read_text(), "precious")
        self.assertEqual(sorted(os.listdir(self.folder)), ["bad.csv", "kept"])

    def test_an_output_never_replaces_an_input_or_another_output(self):
        (self.folder / "t.csv").write_text("1,2\n3,4\n")
        (self.folder / "link").symlink_to("t.csv")
        for clash in ("./t.csv", "link"):
            self.assertIn("is also an input", self.refusal("solve", "t.csv", "--csv", clash))
        self.assertIn("is also an input", self.refusal("solve", EXAMPLE, "--capacities", "t.csv", "--csv", "t.csv"))
        self.assertIn("--certificate", self.refusal("solve", "t.csv", "--certificate", "out", "--trace", "out"))
        self.assertIn("already taken", self.refusal("solve", "t.csv", "--csv", "-", "--trace", "-"))
        self.assertIn("already taken", self.refusal("solve", "t.csv", "--csv", "-", "--json"))
        self.assertEqual((self.folder / "t.csv").read_text(), "1,2\n3,4\n")

    def test_an_output_that_cannot_be_written(self):
        self.assertIn("nowhere/trace", self.refusal("solve", EXAMPLE, "--trace", "nowhere/trace"))
        with open("/dev/full", "w") as full:
            done = subprocess.run([SERIATIM, "solve", EXAMPLE], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 2)

    def test_no_feasible_assignment_exits_1(self):
        self.assertIn("'b'", self.command("solve", "-", given=",a,b\nAnn,1,x\nBo,2,x\n", status=1).stdout)


if __name__ == "__main__":
    unittest.main()
