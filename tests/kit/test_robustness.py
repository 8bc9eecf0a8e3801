"""However a learner's process behaves, the kit gives a verdict and leaves nothing running."""
import os
import signal
import subprocess
import unittest
from pathlib import Path

from harness import FEW, SERIATIM, KitTest, misbehave, wait_until

BRISK = [*FEW, "--timeout", "0.4", "--startup", "60", "--shrink-time", "0"]


class Verdicts(KitTest):
    def expect(self, verdict, causes, *options):
        for mode, cause in causes.items():
            with self.subTest(mode):
                failure = self.failure(misbehave(mode), *options)
                self.assertEqual(failure["verdict"], verdict, failure)
                self.assertIn(cause, failure["cause"])
                self.assertEqual(len(failure["instance"]["values"]), 2)

    def test_crashes(self):
        self.expect("crash", {"exit": "status 0", "raise": "status 1", "kill": "signal 9", "half-line": "status 3"},
                    *FEW)
        self.expect("crash", {"close-output": "closed its standard output"}, *BRISK)
        self.assertIn("ZeroDivisionError", self.failure(misbehave("raise"), *FEW)["stderr"])

    def test_protocol_errors(self):
        self.expect("protocol-error", {"garbage": "the learner's output:", "wrong-type": "only the oracle",
                                       "endless-line": "longer than", "short-result": "each agent once"}, *FEW)

    def test_fouls(self):
        self.expect("illegal-query", {"negative-agent": "-1", "repeated-agent": "twice"}, *FEW)
        self.expect("over-budget", {"never-reads": "past the budget of 32"}, *FEW)
        self.expect("lemma-violated", {"bad-state": "over-estimation"}, *FEW)

    def test_timeouts(self):
        self.expect("timeout", {"hang": "within 0.4 s", "close-input": "", "no-line-feed": "no line feed",
                                "blank-lines": "", "drip": "no line feed", "stderr-forever": ""}, *BRISK)
        self.expect("timeout", {"never-reads": "not reading"}, *BRISK, "--budget", 10 ** 12)

    def test_a_missing_flush_is_named(self):
        failure = self.failure(misbehave("no-flush"), "--timeout", "1", "--startup", "1", "--shrink-time", "0")
        self.assertEqual(failure["verdict"], "timeout")
        self.assertIn("flush", failure["cause"])

    def test_a_hang_is_shrunk_and_ends_the_run(self):
        (self.folder / "big.json").write_text('{"values": [[5, 1, 2], [3, 3, 0], [7, 8, 9]]}')
        failure = self.failure(misbehave("hang"), "--replay", "big.json", "--timeout", "1", "--startup", "0",
                               "--shrink-time", "60")
        self.assertEqual(failure["instance"]["values"], [["0", "0"], ["0", "0"]])
        report = self.report(misbehave("hang"), *BRISK)
        self.assertEqual(len(report["unexpected"]), 1)

    def test_floods_on_standard_error_are_absorbed(self):
        self.assert_passes(misbehave("stderr-flood"), *FEW)
        failure = self.failure(misbehave("stderr-forever"), *BRISK)
        self.assertLessEqual(len(failure["stderr"]), 2000)

    def test_queries_may_run_ahead_of_their_answers(self):
        report = self.assert_passes(misbehave("pipelined"), "--cases", 2, "--budget", 4000)
        self.assertEqual(report["queries"][0]["total"], 3001)

    def test_a_slow_start_is_no_timeout(self):
        self.assert_passes(misbehave("slow-start"), *FEW, "--timeout", "1", "--startup", "60")

    def test_a_bad_ending_is_only_remarked_on(self):
        for mode, remark in {"linger": "did not exit", "bad-exit": "status 7"}.items():
            self.assertIn(remark, self.seriatim("test", *FEW, "--", *misbehave(mode), status=0).stderr)

    def test_a_command_that_cannot_start_is_bad_usage(self):
        (self.folder / "plain").write_text("")
        for command, cause in {"./missing": "No such file", "./plain": "Permission denied", "": "No such file"}.items():
            done = self.seriatim("test", "--jobs", 2, "--junit", "out.xml", "--", command, status=2)
            self.assertIn(cause, done.stderr)
            self.assertEqual(os.listdir(self.folder), ["plain"])

    def test_a_fault_that_needs_earlier_instances_replays(self):
        for mode, least in {"serves-one": 1, "serves-three": 3}.items():
            failure = self.failure(misbehave(mode), *FEW, "--shrink-time", "60")
            self.assertEqual((failure["verdict"], len(failure["earlier"])), ("crash", least))
            self.assertEqual(self.failure(misbehave(mode), "--replay", failure["saved"])["verdict"], "crash")

    def test_a_failure_that_does_not_come_back_says_so(self):
        self.assertEqual(self.failure(misbehave("once"), *FEW, "--shrink-time", "60")["shrinking"], "unrepeated")


class Descendants(KitTest):
    def recorded(self):
        file = self.folder / "pids"
        return file.read_text().split() if file.exists() else []

    def survivors(self):
        self.assertGreaterEqual(len(self.recorded()), 3)
        return [pid for pid in self.recorded() if Path("/proc", pid).exists()]

    def test_none_outlives_a_run(self):
        for mode, verdict in {"correct": None, "raise": "crash", "hang": "timeout"}.items():
            failures = self.report(misbehave(mode, "family"), *BRISK, "--max-failures", 1)["failures"]
            self.assertEqual([failure["verdict"] for failure in failures], [verdict] if verdict else [])
            self.assertEqual(self.survivors(), [])

    def test_none_outlives_a_signal(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            (self.folder / "pids").write_text("")
            kit = subprocess.Popen([SERIATIM, "test", "--timeout", "600", "--jobs", "2", "--junit", "out.xml", "--",
                                    *misbehave("hang", "family")], cwd=self.folder, stdout=subprocess.DEVNULL)
            self.addCleanup(kit.kill)
            wait_until(lambda: len(self.recorded()) == 6)
            kit.send_signal(number)
            self.assertEqual(kit.wait(60), -number)
            if number == signal.SIGKILL:
                wait_until(lambda: not self.survivors())
            else:
                self.assertEqual(sorted(os.listdir(self.folder)), ["out.xml", "pids"])
            self.assertEqual(self.survivors(), [])


if __name__ == "__main__":
    unittest.main()
