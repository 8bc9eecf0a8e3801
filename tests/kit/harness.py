"""What the tests of `seriatim test` share. The path of the command is each program's first argument."""
import json
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import jsonschema

SERIATIM = str(Path(sys.argv.pop(1)).resolve())
HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
FEW = ["--max-agents", "3", "--cases", "40"]


def misbehave(*words):
    return [sys.executable, "-ES", str(HERE / "misbehave.py"), *words]


def validate(document, name):
    schema = json.loads((ROOT / "schemas" / f"{name}.schema.json").read_text())
    jsonschema.Draft7Validator.check_schema(schema)
    jsonschema.Draft7Validator(schema).validate(document)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.01)


class KitTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def seriatim(self, *words, status=None, text_in=""):
        done = subprocess.run([SERIATIM, *map(str, words)], cwd=self.folder, input=text_in, capture_output=True,
                              encoding="utf-8", timeout=300)
        if status is not None:
            self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def report(self, command, *options):
        done = self.seriatim("test", "--json", *options, "--", *command)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        report = json.loads(done.stdout)
        self.assertEqual(report["verdict"], ("pass", "fail")[done.returncode])
        return report

    def failure(self, command, *options):
        failures = self.report(command, "--max-failures", 1, *options)["failures"]
        self.assertEqual(len(failures), 1)
        return failures[0]

    def assert_passes(self, command, *options):
        report = self.report(command, *options)
        self.assertEqual(report["verdict"], "pass", report)
        return report
