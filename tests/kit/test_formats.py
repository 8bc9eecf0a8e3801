"""What the kit stores follows its schema, and what it once stored or named stays readable and the same."""
import hashlib
import json
import unittest
from fractions import Fraction
from itertools import permutations

import jsonschema
from harness import FEW, HERE, SERIATIM, KitTest, misbehave, validate

SAMPLES = HERE / "samples"


def play(instance, sequence):
    matching = {}
    for agent in sequence:
        matching[agent] = next(item for item in instance["rankings"][agent] if item not in matching.values())
    welfare = sum(Fraction(instance["values"][agent][item]) for agent, item in matching.items())
    return welfare, [matching[agent] for agent in sorted(matching)]


class Formats(KitTest):
    def vectors(self):
        return json.loads(self.seriatim("test", "--export-corpus", "-", status=0).stdout)

    def test_vectors_carry_true_optima(self):
        vectors = self.vectors()
        validate(vectors, "vectors")
        for case in vectors["cases"]:
            instance, best = case["instance"], case["best"]
            most = max(play(instance, order)[0] for order in permutations(range(len(instance["values"]))))
            self.assertEqual(play(instance, best["sequence"]), (most, best["matching"]), case["id"])
            self.assertEqual(best["welfare"], str(most))
        del vectors["cases"][0]["best"]
        self.assertRaises(jsonschema.ValidationError, validate, vectors, "vectors")

    def test_corpus_ids_are_permanent(self):
        cases = self.vectors()["cases"]
        now = {case["id"]: hashlib.sha256(json.dumps(case["instance"]).encode()).hexdigest()[:8] for case in cases}
        self.assertEqual(len(now), len(cases))
        self.assertEqual(now, dict(line.split() for line in (SAMPLES / "corpus-digests.txt").read_text().splitlines()))
        sample = json.loads((SAMPLES / "vectors-v1.json").read_text())
        validate(sample, "vectors")
        self.assertIn(sample["cases"][0], cases)

    def test_seeded_cases_and_families_keep_their_bytes(self):
        for line in (SAMPLES / "family-digests.txt").read_text().splitlines():
            digest, *words = line.split()
            self.assertEqual(hashlib.sha256(self.seriatim(*words).stdout.encode()).hexdigest()[:16], digest, words)
        # With a budget of 0, each case is reported whole.
        failures = self.report([SERIATIM, "learn"], "--budget", 0, "--shrink-time", 0, "--max-agents", 3, "--seed", 7,
                               "--cases", 160, "--max-failures", 1000, "--examples", 1000)["failures"]
        seeded = {failure["case"]: failure["instance"] for failure in failures}
        sample = json.loads((SAMPLES / "seeded-cases.json").read_text())
        self.assertEqual({name: seeded.get(name) for name in sample}, sample)

    def test_reports_and_saved_failures_follow_their_schemas(self):
        for mode in ("correct", "lazy", "serves-one", "garbage"):
            report = self.report(misbehave(mode), *FEW, "--max-failures", 3, "--write-expected", "known.json")
            validate(report, "report")
            validate(json.loads((self.folder / "known.json").read_text()), "expected-failures")
            for failure in report["failures"]:
                validate(json.loads((self.folder / failure["saved"]).read_text()), "failure")

    def test_messages_follow_their_schema(self):
        for line in (SAMPLES / "conversation.jsonl").read_text().splitlines():
            validate(json.loads(line), "message")
        self.failure(["sh", "-c", "head -n 1 > heard"], "--table", "--shrink-time", 0)
        validate(json.loads((self.folder / "heard").read_text()), "message")
        validate({"type": "result", "matching": [0], "payments": ["0"]}, "message")
        self.assertRaises(jsonschema.ValidationError, validate, {"type": "result"}, "message")
        self.assertRaises(jsonschema.ValidationError, validate, {"type": "query", "agent": 0}, "message")

    def test_version_1_files_still_open(self):
        failure = self.failure(misbehave("worst"), "--replay", SAMPLES / "failure-v1.json")
        self.assertEqual(failure["verdict"], "suboptimal")
        report = self.assert_passes(misbehave("worst"), "--cases", 2, "--expected-failures",
                                    SAMPLES / "expected-failures-v1.json")
        self.assertEqual(report["expected_failures"], 1)

    def test_bad_files_are_refused_with_their_place(self):
        failure = json.loads((SAMPLES / "failure-v1.json").read_text())
        expected = json.loads((SAMPLES / "expected-failures-v1.json").read_text())
        for option, document, cause in (
                ("--replay", {**failure, "version": 2}, "version 2"),
                ("--replay", {**failure, "budget": "lots"}, "budget"),
                ("--replay", expected, "format"),
                ("--replay", {"values": [[1], [2]]}, "item"),
                ("--replay", {"values": [[0] * 258] * 258}, "up to 257 agents"),
                ("--expected-failures", {**expected, "failures": {"no-such-1": "crash"}}, "no case"),
                ("--expected-failures", {**expected, "failures": {"ties/3x3/0": "crash"}}, "no case"),
                ("--expected-failures", {**expected, "failures": {"one-agent-1": "wrong"}}, "no verdict")):
            (self.folder / "bad.json").write_text(json.dumps(document))
            complaint = self.seriatim("test", option, "bad.json", "--", "true", status=2).stderr
            self.assertRegex(complaint, rf"bad\.json:1:\d+: .*{cause}")


if __name__ == "__main__":
    unittest.main()
