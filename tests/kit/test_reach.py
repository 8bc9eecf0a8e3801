"""How far a run goes, what it says of that, and how it ends early."""
import json
import shlex
import signal
import subprocess
import sys
import unittest
from xml.etree import ElementTree

from harness import FEW, HERE, ROOT, SERIATIM, KitTest, misbehave, validate, wait_until

LEARN = [SERIATIM, "learn", "--learner", "auction"]


def solver(quirk):
    return [sys.executable, "-ES", str(HERE / "table_learner.py"), quirk]


def answering(*lines):
    return ["sh", "-c", "while read -r line; do printf '%s\\n' \"$@\"; done", "sh", *lines]


class Climb(KitTest):
    def test_a_pass_says_what_was_tested_and_how_to_go_further(self):
        shown = self.seriatim("test", "--", *LEARN, status=0).stdout
        self.assertRegex(shown, r"PASS: \d+ cases, up to 70 agents, values from 1e-400 to 1e400\n$")
        self.assertRegex(shown, r"product .* 70: \d+ +about n\^2")
        self.assertRegex(shown, "Left out:\n(.*\n)*  more than 70 agents")
        report = self.assert_passes(LEARN, *FEW, "--small-integers")
        validate(report, "report")
        self.assertEqual((report["cases"], report["tested"]["agents"]), (40, 3))
        self.assertIn("fractions", report["left_out"][-1])
        further = json.loads(self.seriatim("test", "--json", *shlex.split(report["further"])[2:], status=0).stdout)
        self.assertEqual((further["tested"]["agents"], further["tested"]["most"]), (70, "999999"))

    def test_a_crash_on_a_large_instance_fails_and_replays(self):
        failure = self.failure(solver("array"), "--table", "--shrink-time", 60)
        self.assertEqual((failure["verdict"], failure["instance"]["values"]), ("crash", [["0"] * 8] * 8))
        self.assertEqual(self.failure(solver("array"), "--replay", failure["saved"])["verdict"], "crash")
        self.assert_passes(solver("array"), "--table", "--cases", 1, "--climb", 7)

    def test_running_out_of_room_or_time_is_remarked_on(self):
        for quirk, remark in {"memory": "room", "killed": "room", "recursion": "room", "sleep": "slow"}.items():
            with self.subTest(quirk):
                report = self.assert_passes(solver(quirk), "--table", "--timeout", 0.5, "--startup", 1, "--junit", "r")
                self.assertEqual(report["tested"]["agents"], 7)
                self.assertIn("square", report["left_out"][0])
                self.assertIn(remark + " at 8 agents", report["left_out"][1])
                self.assertRegex(report["summary"], f"; square instances only; excused: .*{remark} at 8 agents")
                self.assertIsNotNone(ElementTree.parse(self.folder / "r").find(".//skipped"))

    def test_what_was_asked_for_counts(self):
        for options in ["--climb", 8], ["--climb", 3, "--extra-items", 1]:
            self.assertEqual(self.failure(solver("memory"), "--table", "--cases", 1, "--shrink-time", 0,
                                          *options)["verdict"], "crash")

    def test_expected_failures_cover_only_the_cases_that_they_were_written_with(self):
        # No sample is uncontested, so the count of failures does not depend on how many there is time for.
        learner, known = solver("uncontested"), self.folder / "known.json"
        options = ["--table", "--expected-failures", known]
        known.write_text('{"format": "seriatim-expected-failures", "version": 1, "failures": {}}')
        report = self.assert_passes(learner, *options)
        self.assertEqual(report["cases"], 1000)
        self.assertIn("--write-expected", report["left_out"][0])

        self.report(learner, "--table", "--cases", 1, "--climb", 7, "--shrink-time", 0, "--write-expected", known)
        listed = json.loads(known.read_text())
        validate(listed, "expected-failures")
        self.assertEqual(self.assert_passes(learner, *options)["expected_failures"], len(listed["failures"]))
        self.assertEqual(self.report(solver("none"), *options)["verdict"], "fail")
        known.write_text(json.dumps({**listed, "further_cases": [[5, 2]]}))
        self.assertIn("ascend", self.seriatim("test", *options, "--", *learner, status=2).stderr)

    def test_the_first_shard_has_the_further_cases(self):
        whole, first, second = (self.assert_passes(LEARN, "--cases", 10, "--climb", 2, *shard)["cases"]
                                for shard in ([], ["--shard", "1/2", "--jobs", 2], ["--shard", "2/2"]))
        self.assertEqual((first, second), (whole - 5, 5))


class Tables(KitTest):
    def test_payments_are_checked(self):
        self.assertEqual(self.assert_passes(solver("payments"), "--table", *FEW)["tested"]["payments"], 40)
        failure = self.failure(solver("bids"), "--table", *FEW)
        self.assertEqual((failure["verdict"], failure["returned"]["matching"]), ("wrong-payments", [0]))
        validate(json.loads((self.folder / failure["saved"]).read_text()), "failure")

    def test_without_the_table_a_result_keeps_its_meaning(self):
        query = '{"type": "query", "agent": 0, "after": []}'
        for extra, verdict in {'"matching": "mine", "payments": {}': "pass", '"payments": [0]': "pass",
                               '"payments": [1]': "fail"}.items():
            learner = ["printf", "%s\\n", query, '{"type": "result", "sequence": [0], ' + extra + "}"]
            self.assertEqual(self.report(learner, "--cases", 1)["verdict"], verdict)
        self.assertIn("--table", self.failure(answering('{"type": "result", "matching": [0]}'))["cause"])

    def test_a_failure_keeps_to_its_numbers(self):
        failure = self.failure(solver("single"), "--table", "--numbers", "int32", "--cases", 300)
        self.assertTrue(all(int(value) < 2 ** 31 for row in failure["instance"]["values"] for value in row))
        self.assertEqual(json.loads((self.folder / failure["saved"]).read_text())["numbers"], "int32")
        (self.folder / "third.json").write_text('{"values": [["1/3"]]}')
        for words in ["--numbers", "float"], ["--numbers", "double", "--replay", "third.json"]:
            self.assertIn("--numbers", self.seriatim("test", *words, "--", *LEARN, status=2).stderr)

    def test_the_python_adapters_work(self):
        for script, numbers in {"scipy_solver.py": "double", "munkres_solver.py": "int64"}.items():
            self.assert_passes([sys.executable, ROOT / "examples" / "solvers" / script], "--table",
                               "--numbers", numbers, "--cases", 200, "--extra-items", 1, "--startup", 60)


class Endings(KitTest):
    def test_time_ends_the_run_with_a_report(self):
        report = self.assert_passes(misbehave("hang"), "--time", 2, "--timeout", 600)
        self.assertEqual((report["cases"], report["ending"]), (1, "out-of-time"))
        self.assertIn("cut short by --time", report["summary"])
        self.assertIn("FAIL: 0 cases", self.seriatim("test", "--time", 0.1, "--", "sleep", 600, status=1).stdout)
        self.assertIn("--time", self.seriatim("test", "--time", 0, "--", *LEARN, status=2).stderr)

    def test_an_interrupted_run_reports_and_ends_by_its_signal(self):
        (self.folder / "known.json").write_text("as it was")
        script = "read -r line; echo '{\"type\": \"result\", \"matching\": [0]}'; read -r line; touch ready; sleep 600"
        kit = subprocess.Popen([SERIATIM, "test", "--table", "--timeout", "600", "--junit", "out.xml",
                                "--write-expected", "known.json", "--", "sh", "-c", script], cwd=self.folder,
                               stdout=subprocess.PIPE, text=True)
        self.addCleanup(kit.kill)
        wait_until((self.folder / "ready").exists)
        kit.send_signal(signal.SIGINT)
        self.assertIn("INTERRUPTED: 1 case of 1000", kit.communicate(timeout=60)[0])
        self.assertEqual(kit.returncode, -signal.SIGINT)
        self.assertEqual(sorted(file.name for file in self.folder.iterdir()), ["known.json", "out.xml", "ready"])
        self.assertEqual((self.folder / "known.json").read_text(), "as it was")
        self.assertEqual(ElementTree.parse(self.folder / "out.xml").getroot().get("errors"), "1")


class Messages(KitTest):
    def test_a_learner_that_never_begins_gets_advice_and_no_table(self):
        for command, advice in ((answering("Welcome!"), "standard error"), ([sys.executable, "no.py"], "no.py"),
                                (["sleep", "600"], "--startup")):
            patience = ["--timeout", 0.1, "--startup", 0.1] if command[0] == "sleep" else []
            shown = self.seriatim("test", "--max-failures", 2, *patience, "--", *command, status=1).stdout
            self.assertIn(advice, shown)
            self.assertNotRegex(shown, "item 0")

    def test_a_wrong_answer_leads_with_its_loss_and_has_no_diagnosis_or_statistics(self):
        shown = self.seriatim("test", *FEW, "--", *misbehave("worst"), status=1).stdout
        self.assertRegex(shown, r"^suboptimal: .* a loss of 1 \(100%\)\n")
        self.assertNotRegex(shown, "it catches|reference mean")

    def test_a_script_alone_gets_its_command(self):
        for name, mode in {"learner.py": 0o644, "bare.py": 0o755, "built": 0o755}.items():
            (self.folder / name).write_text("import json\n")
            (self.folder / name).chmod(mode)
        for given, meant in {"learner.py": "python3 learner.py", "./bare.py": "python3 ./bare.py",
                             "built": "./built", "sh built": "sh built"}.items():
            self.assertIn(f"Try: seriatim test -- {meant}\n", self.seriatim("test", given, status=2).stderr)

    def test_junit_suits_jenkins(self):
        self.report(misbehave("worst"), *FEW, "--shrink-time", 0, "--junit", "out.xml")
        root = ElementTree.parse(self.folder / "out.xml").getroot()
        self.assertEqual(set(root.attrib), {"tests", "failures", "errors", "time"})
        for element in root, *root, *root.iter("testcase"):
            self.assertRegex(element.get("time"), r"^\d+(\.\d{1,3})?$")
        self.assertEqual([bool(failure.text) for failure in root.iter("failure")], [True] * 20)


if __name__ == "__main__":
    unittest.main()
