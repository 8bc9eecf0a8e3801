"""What release 0.1.0 wrote still opens, and its command lines still work. Usage: test_release.py SERIATIM SCHEMAS"""
import csv
import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import jsonschema

HERE = Path(__file__).resolve().parent
SERIATIM, SCHEMAS = (Path(argument).resolve() for argument in sys.argv[1:3])
JSON_TYPES = {dict: "object", list: "array", str: "string", int: "number", float: "number", bool: "boolean",
              type(None): "null"}
PATIENT = "--timeout 60 --startup 60"


def read(path):
    return json.loads((HERE / path).read_text(encoding="utf-8"))


def read_lines(path):
    return [json.loads(line) for line in (HERE / path).read_text(encoding="utf-8").splitlines()]


def json_lines(messages):
    return "".join(json.dumps(message) + "\n" for message in messages)


def python(script, *arguments):
    return [sys.executable, "-B", HERE / "learners" / script, *arguments]


def typed_keys(document, path=""):
    """The path and the JSON type of every part. The elements of an array share one path."""
    found = {(path, JSON_TYPES[type(document)])}
    if isinstance(document, dict):
        found = found.union(*(typed_keys(part, f"{path}.{key}") for key, part in document.items()))
    if isinstance(document, list):
        found = found.union(*(typed_keys(part, f"{path}[]") for part in document))
    return found


def play(instance, sequence):
    """Each agent's item and its value, in the order of the sequence."""
    items = []
    for agent in sequence:
        items.append(next(item for item in instance["rankings"][agent] if item not in items))
    return [(item, Fraction(instance["values"][agent][item])) for agent, item in zip(sequence, items)]


def welfare(instance, sequence):
    return sum(value for _, value in play(instance, sequence))


class ReleaseTest(unittest.TestCase):
    """Commands run in a scratch folder that holds copies of the stored files."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        for path in [*(HERE / "inputs").iterdir(), *(HERE / "kit").iterdir()]:
            shutil.copyfile(path, self.folder / path.name)

    def run_text(self, line, *more, status=0, stdin=""):
        done = subprocess.run([SERIATIM, *line.split(), *more], cwd=self.folder, input=stdin.encode(),
                              capture_output=True, timeout=300)
        output = done.stdout.decode()
        self.assertEqual(done.returncode, status, f"{line}\n{output}{done.stderr.decode(errors='replace')}")
        return output

    def run_json(self, line, *more, **options):
        return json.loads(self.run_text(line, *more, **options))

    def assert_keeps(self, stored, fresh, *same):
        """Every stored key is still there with its type, and those named also have the same value."""
        before, now = typed_keys(stored), typed_keys(fresh)
        paths = {path for path, _ in before}
        self.assertEqual(before, {(path, kind) for path, kind in now if path in paths})
        for key in same:
            if key in stored:
                self.assertEqual(stored[key], fresh[key], key)

    def assert_valid(self, document, name):
        schema = json.loads((SCHEMAS / f"{name}.schema.json").read_text(encoding="utf-8"))
        jsonschema.validators.validator_for(schema)(schema).validate(document)


class Folder(unittest.TestCase):
    def test_no_file_has_changed(self):
        listed = dict(line.split()[::-1] for line in (HERE / "SHA256SUMS").read_text(encoding="utf-8").splitlines())
        found = {path.relative_to(HERE).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
                 for path in HERE.rglob("*") if path.is_file() and "__pycache__" not in path.parts
                 and path.name not in ("SHA256SUMS", "meson.build", ".DS_Store")}
        self.assertEqual(listed, found)


class Solve(ReleaseTest):
    def test_each_command_line_gives_its_total_and_keys(self):
        for case in read("results/solve.json"):
            with self.subTest(case["line"]):
                fresh = self.run_json(case["line"])
                self.assert_keeps(case["result"], fresh, "welfare", "payments", "z3", "agents", "items")
                self.assertEqual(sorted(fresh["sequence"]), sorted(case["result"]["sequence"]))
                if "--learner paper" in case["line"] or "--learner auction" in case["line"]:
                    self.assertEqual(fresh["learner"], case["result"]["learner"])

    def test_solve_and_verify_take_each_reading_option(self):
        for case in read("results/reading.json"):
            with self.subTest(case["reading"]):
                solved = self.run_json(f"solve {case['reading']} --json --certificate fresh.jsonl")
                self.assertEqual(solved["welfare"], case["welfare"])
                verified = self.run_json(f"verify fresh.jsonl --json --instance {case['reading']}")
                self.assertEqual((verified["welfare"], verified["matching"]), (case["welfare"], solved["matching"]))

    def test_no_feasible_assignment(self):
        self.assert_keeps(read("results/infeasible.json"), self.run_json("solve infeasible.csv --json", status=1))
        self.run_text("solve infeasible.csv", status=1)

    def test_output_files(self):
        self.assertIn("17", self.run_text("solve two-agents.json --payments --csv r.csv --report r.html"))
        self.assertIn("<html", (self.folder / "r.html").read_text(encoding="utf-8").lower())
        stored, fresh = (list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
                         for path in (HERE / "results/two-agents.csv", self.folder / "r.csv"))
        self.assertEqual(len(stored), len(fresh))
        for before, now in zip(stored, fresh):
            self.assertEqual(before, {key: now[key] for key in before})
        costs = csv.DictReader(self.run_text("solve jobs.csv --minimize --csv -").splitlines())
        self.assertEqual(sum(int(row["cost"]) for row in costs), 10)

    def test_standard_streams(self):
        certificate = self.run_text("solve - --certificate -", stdin="[[9, 1], [10, 8]]")
        self.assertEqual(self.run_json("verify - --json", stdin=certificate)["welfare"], "17")

    def test_bad_usage_and_input_exit_2(self):
        for line in "solve absent.csv", "solve rooms.csv --learner none", "verify rooms.csv", "generate ties":
            self.run_text(line, status=2)

    def test_help_and_version(self):
        self.assertIn("seriatim", self.run_text("--version"))
        for command in "", "solve", "verify", "test", "learn", "generate":
            for flag in "-h", "--help":
                self.assertTrue(self.run_text(f"{command} {flag}"))


class Certificates(ReleaseTest):
    SAME = ("verdict", "sequence", "matching", "welfare", "duals", "instance_checked", "reason", "line")

    def test_each_verifies_alone_and_with_its_instance(self):
        for case in read("results/verify.json"):
            with self.subTest(case["certificate"]):
                path = HERE / "certificates" / case["certificate"]
                self.assert_keeps(case["alone"], self.run_json("verify --json", path), *self.SAME)
                fresh = self.run_json("verify", path, "--json", "--instance", *case["reading"].split())
                self.assert_keeps(case["with_instance"], fresh, *self.SAME)

    def test_another_instance_is_rejected(self):
        path = HERE / "certificates/plain-paper.jsonl"
        fresh = self.run_json("verify --instance contested.json --json", path, status=1)
        self.assert_keeps(read("results/rejected.json"), fresh, *self.SAME)
        self.run_text("verify --instance contested.json", path, status=1)
        self.run_text("verify --instance rooms.csv", path)


class Traces(ReleaseTest):
    def test_each_type_of_line_keeps_its_keys(self):
        for learner in "paper", "auction":
            self.run_text(f"solve contested.json --learner {learner} --trace fresh.jsonl")
            stored, fresh = read_lines(f"traces/{learner}.jsonl"), read_lines(self.folder / "fresh.jsonl")
            self.assert_keeps(stored[0], fresh[0], "type", "version", "learner", "agents", "items")
            self.assert_keeps(stored[-1], fresh[-1], "type", "welfare")
            for kind in {line["type"] for line in stored}:
                with self.subTest(learner=learner, type=kind):
                    self.assert_keeps(*([line for line in lines if line["type"] == kind] for lines in (stored, fresh)))

    def test_the_stored_queries_still_prove_the_result(self):
        for learner in "paper", "auction":
            head, *steps, result = read_lines(f"traces/{learner}.jsonl")
            lines = [{"type": "instance", "protocol": 1, "agents": head["agents"], "items": head["items"]}]
            for step in steps:
                if step["type"] == "query":
                    lines += [{"type": "query", "agent": step["agent"], "after": step["after"]},
                              {"type": "answer", "item": step["item"], "value": step["value"]}]
            lines.append({"type": "result", "sequence": result["sequence"]})
            verified = self.run_json("verify - --json --instance contested.json", stdin=json_lines(lines))
            self.assertEqual(verified["welfare"], result["welfare"])


class Generate(ReleaseTest):
    def test_the_same_arguments_give_the_same_instance(self):
        for case in read("results/generate.json"):
            with self.subTest(case["line"]):
                self.assert_keeps(case["result"], self.run_json(case["line"]), "values", "rankings")
                solved = self.run_json("solve - --json", stdin=json.dumps(case["result"]))
                self.assertEqual(solved["welfare"], case["welfare"])


class Wire(ReleaseTest):
    def test_the_stored_conversation(self):
        path = self.folder / "conversation.jsonl"
        for message in read_lines(path):
            self.assert_valid(message, "message")
        self.assertEqual(self.run_json("verify conversation.jsonl --json --instance two-agents.json")["welfare"], "17")
        self.run_text(f"test --replay two-agents.json {PATIENT} --", *python("scripted.py", path))

    def serve(self, learner, instance):
        """Plays the oracle for one instance, and returns the learner's messages."""
        def send(**message):
            print(json.dumps(message), file=learner.stdin, flush=True)

        send(type="instance", protocol=1, agents=len(instance["values"]), items=len(instance["values"][0]))
        heard = []
        while not heard or heard[-1]["type"] != "result":
            heard.append(message := json.loads(learner.stdout.readline()))
            if message["type"] == "query":
                item, value = play(instance, [*message["after"], message["agent"]])[-1]
                send(type="answer", item=item, value=str(value))
        return heard

    def test_learn_serves_an_outside_oracle(self):
        stored = {message["type"]: message for message in read_lines("kit/conversation.jsonl")}
        for options in ("", "--learner auto --checks full", "--learner paper --checks off", "--learner auction",
                        "--learner paper --states"):
            with self.subTest(options), subprocess.Popen([SERIATIM, "learn", *options.split()], text=True,
                                                         stdin=subprocess.PIPE, stdout=subprocess.PIPE) as learner:
                heard = []
                for vector in read("kit/vectors.json")["cases"]:
                    heard += self.serve(learner, vector["instance"])
                    self.assertEqual(str(welfare(vector["instance"], heard[-1]["sequence"])), vector["best"]["welfare"])
                kinds = {"query", "result", "state"} if "--states" in options else {"query", "result"}
                self.assertEqual({message["type"] for message in heard}, kinds)
                for kind in kinds:
                    self.assert_keeps([stored[kind]], [message for message in heard if message["type"] == kind])
                learner.communicate('{"type":"end"}\n', timeout=300)
                self.assertEqual(learner.returncode, 0)


class Kit(ReleaseTest):
    FEW = f"--cases 30 --max-agents 3 {PATIENT}"
    # More cases than the corpus has at this size, so that seeded ids are among the failures.
    LISTED = f"--cases 200 --max-agents 3 --extra-items 1 --seed 5 --shrink-time 0 {PATIENT}"

    def test_the_example_learners_pass(self):
        for script in "brute_force.py", "algorithm_1.py":
            report = self.run_json(f"test {self.FEW} --json --", *python(script))
            self.assert_keeps(read("kit/report-pass.json"), report, "format", "version", "verdict", "failures")

    @unittest.skipUnless(shutil.which("node"), "needs Node.js")
    def test_the_javascript_learner_passes(self):
        self.run_text(f"test {self.FEW} -- node", HERE / "learners/search.mjs")

    def test_the_planted_bug_is_found_and_saved(self):
        report = self.run_json(f"test {self.FEW} --max-failures 1 --examples 1 --shrink-time 60 --save kept --json "
                               "--junit r.xml --", *python("planted_bug.py"), status=1)
        self.assert_keeps(read("kit/report-fail.json"), report, "format", "version", "verdict")
        [saved] = (self.folder / "kept").glob("*.json")
        self.assert_keeps(read("kit/failure-planted.json"), read(saved), "format", "version", "verdict")
        self.assertIsNotNone(ElementTree.parse(self.folder / "r.xml").find(".//testcase/failure"))

    def test_the_other_flags(self):
        learner = python("brute_force.py")
        for options in ("--seed 18446744073709551615 --small-integers --extra-items 2", "--shard 2/3 --jobs 2",
                        "--budget 500", "--budget 3n^3", "--budget max(10,n^3)"):
            self.run_text(f"test {self.FEW} {options} --", *learner)
        self.run_text("test --replay fractions.json --timeout 60.5 --startup 60.5 --", *learner)
        report = self.run_json(f"test {self.FEW} --budget 1 --max-failures 1 --shrink-time 0 --json --", *learner,
                               status=1)
        self.assertEqual(report["failures"][0]["verdict"], "over-budget")
        self.assertTrue(list((self.folder / "seriatim-failures").glob("*.json")))

    def test_each_saved_failure_replays(self):
        for name in ("planted", "suboptimal", "later", "unjustified", "illegal-query", "over-budget", "lemma-violated",
                     "protocol-error", "timeout", "crash"):
            with self.subTest(name):
                stored = read(f"kit/failure-{name}.json")
                self.assert_valid(stored, "failure")
                learner = python("planted_bug.py") if name == "planted" else python("faulty.py", name)
                [failure] = self.run_json(f"test --replay failure-{name}.json --json --", *learner,
                                          status=1)["failures"]
                self.assertEqual(failure["verdict"], stored["verdict"])
                self.assert_keeps(stored["instance"], failure["instance"], "values", "rankings")
                optional = stored.keys() & {"earlier", "twin", "returned"}
                self.assert_keeps({key: stored[key] for key in optional}, failure)
        self.run_text("test --replay failure-planted.json --", *python("brute_force.py"))

    def test_the_expected_failures_keep_their_meaning(self):
        stored = read("kit/expected-failures.json")
        self.assert_valid(stored, "expected-failures")
        faulty, line = python("faulty.py", "suboptimal"), f"test {self.LISTED} --json"
        report = self.run_json(f"{line} --expected-failures expected-failures.json --", *faulty)
        self.assertEqual(report["expected_failures"], len(stored["failures"]))
        self.run_text(f"{line} --expected-failures expected-failures.json --", *python("brute_force.py"), status=1)
        self.run_text(f"{line} --write-expected fresh.json --", *faulty, status=1)
        fresh = read(self.folder / "fresh.json")
        self.assert_keeps(stored, fresh, "format", "version")
        self.assertLessEqual(stored["failures"].items(), fresh["failures"].items())

    def test_the_stored_reports_follow_the_schema(self):
        for verdict in "pass", "fail":
            self.assert_valid(read(f"kit/report-{verdict}.json"), "report")

    def test_a_vector_id_stands_for_the_same_instance(self):
        stored = read("kit/vectors.json")
        self.assert_valid(stored, "vectors")
        self.run_text("test --export-corpus fresh.json")
        fresh = read(self.folder / "fresh.json")
        self.assert_keeps(stored, fresh, "format", "version")
        by_id = {vector["id"]: vector for vector in fresh["cases"]}
        for vector in stored["cases"]:
            self.assert_keeps(vector["instance"], by_id[vector["id"]]["instance"], "values", "rankings")
            self.assert_keeps(vector["best"], by_id[vector["id"]]["best"], "welfare")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[3:])
