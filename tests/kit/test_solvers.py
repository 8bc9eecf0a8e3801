"""Shapes, costs and doubles through the command: what is sent, saved, replayed and reported."""
import json
import sys
import unittest
from xml.etree import ElementTree

from harness import HERE, SERIATIM, KitTest, validate

ALL = ["--table", "--with", "all", "--max-agents", 4, "--cases", 300]


def solver(quirk):
    return [sys.executable, "-ES", str(HERE / "shaped_solver.py"), quirk]


class Shapes(KitTest):
    def test_every_line_follows_the_schema(self):
        report = self.assert_passes(solver("log"), *ALL, "--minimize", "--numbers", "double")
        validate(report, "report")
        self.assertEqual(report["tested"]["with"], "negative,forbidden,more-agents,seats")
        self.assertGreater(min(report["tested"]["infeasible"], report["tested"]["rounding"]), 5)
        self.assertIn("--minimize --with all --numbers double", report["further"])
        for message in map(json.loads, (self.folder / "lines").read_text().splitlines()[:60]):
            validate(message, "message")
            self.assertEqual(message["protocol"], 2 if "capacities" in message else 1)
            self.assertTrue(all(cell is None or type(cell) is float for row in message["numbers"] for cell in row))

    def test_a_failure_is_shrunk_saved_and_replayed(self):
        failure = self.failure(solver("zeros"), *ALL, "--minimize", "--junit", "out.xml")
        self.assertEqual((failure["verdict"], failure["instance"]["values"]), ("invalid-matching", [[None]]))
        self.assertEqual((failure["best"], failure["instance"]["minimize"]), ({"infeasible": True}, True))
        validate(json.loads((self.folder / failure["saved"]).read_text()), "failure")
        self.assertIn("x is a forbidden pair", ElementTree.parse(self.folder / "out.xml").find(".//failure").text)
        self.assertEqual(self.failure(solver("zeros"), "--replay", failure["saved"])["verdict"], "invalid-matching")
        self.assert_passes(solver("none"), "--replay", failure["saved"])

    def test_minus_one_is_explained(self):
        self.assertIn("null", self.failure(solver("minus"), *ALL, "--shrink-time", 0)["cause"])

    def test_both_learners_take_seats(self):
        for learner in ["paper", "--states"], ["auction"]:
            report = self.assert_passes([SERIATIM, "learn", "--learner", *learner], "--with", "seats",
                                        "--cases", 200, "--max-agents", 5, "--numbers", "double")
            self.assertEqual(report["tested"]["with"], "seats")

    def test_a_query_needs_an_instance(self):
        self.assertIn("no oracle", self.failure([SERIATIM, "learn"], "--table", "--minimize")["cause"])

    def test_options_that_do_not_fit_are_refused(self):
        (self.folder / "gap.json").write_text('{"values": [[1, null]]}')
        for words, hint in ((["--with", "forbidden"], "--table"), (["--minimize"], "--table"),
                            (["--with", "holes"], "more-agents"), (["--tolerance", "1e-6"], "--numbers double"),
                            (["--numbers", "double", "--tolerance=-1"], "--tolerance"),
                            (["--replay", "gap.json"], "--table")):
            self.assertIn(hint, self.seriatim("test", *words, "--", *solver("none"), status=2).stderr)


class Doubles(KitTest):
    def test_a_hang_fails_and_is_shown_in_decimals(self):
        shown = self.seriatim("test", "--table", "--numbers", "double", "--max-agents", 3, "--timeout", 0.5, "--",
                              *solver("tenths"), status=1).stdout
        self.assertRegex(shown, r"^timeout: (.*\n)*  agent \d .* 0\.1\s")
        self.assertNotRegex(shown, r"\d{18}")

    def test_a_decimal_in_a_file_stands_for_its_double(self):
        (self.folder / "typed.json").write_text('{"values": [[0.03, 0.1], [0.02, 1e30]]}')
        self.assert_passes(solver("log"), "--table", "--numbers", "double", "--minimize", "--replay", "typed.json")
        sent = json.loads((self.folder / "lines").read_text())
        self.assertEqual((sent["numbers"], sent["minimize"]), ([[0.03, 0.1], [0.02, 1e30]], True))

    def test_expected_failures_say_whether_they_cover_rounding(self):
        options = ["--table", "--numbers", "double", "--max-agents", 3, "--cases", 60]
        known = self.folder / "known.json"
        self.assert_passes(solver("none"), *options, "--write-expected", known)
        listed = json.loads(known.read_text())
        validate(listed, "expected-failures")
        report = self.assert_passes(solver("none"), *options, "--expected-failures", known)
        self.assertTrue(report["tested"]["rounding"])
        del listed["rounding"]
        known.write_text(json.dumps(listed))
        report = self.assert_passes(solver("tenths"), *options, "--expected-failures", known)
        self.assertIn("doubles whose sums round", report["left_out"])


class Messages(KitTest):
    def test_a_flaky_solver_is_called_flaky_however_short_the_time(self):
        shown = self.seriatim("test", *ALL, "--shrink-time", 0.001, "--", *solver("once"), status=1).stdout
        self.assertIn("does not always fail", shown)
        self.assertRegex(shown, "flaky\n$")
        self.assertNotIn("earlier instance", shown)

    def test_over_budget_names_the_option(self):
        self.assertIn("--budget", self.failure([SERIATIM, "learn"], "--budget", 2)["cause"])

    def test_a_message_above_a_long_stack_is_kept(self):
        script = "Error.stackTraceLimit = 400; (function dive(n) { n ? dive(n - 1) : null.rows; })(300)"
        self.assertIn("TypeError: Cannot read", self.seriatim("test", "--max-failures", 1, "--", "node", "-e", script,
                                                              status=1).stdout)


if __name__ == "__main__":
    unittest.main()
