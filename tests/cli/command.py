"""Runs the seriatim program that is the test's first argument, in a fresh folder."""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SERIATIM = os.path.abspath(sys.argv.pop(1))


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def command(self, *words, status=0, given=None):
        done = subprocess.run([SERIATIM, *map(str, words)], input=given, capture_output=True, text=True,
                              cwd=self.folder)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def result(self, *words, given=None):
        return json.loads(self.command("solve", *words, "--json", given=given).stdout)

    def generated(self, family, agents):
        return self.command("generate", family, "-n", agents, "--seed", 1).stdout

    def shell(self, line, status=0):
        """For redirections and limits. In the line, $S is the program."""
        done = subprocess.run(["bash", "-c", line], capture_output=True, text=True, cwd=self.folder,
                              env=os.environ | {"S": SERIATIM}, stdin=subprocess.DEVNULL)
        if status is not None:
            self.assertEqual(done.returncode, status, done.stderr)
        return done

    def put(self, name, text):
        (self.folder / name).write_text(text)

    def text_of(self, name):
        return (self.folder / name).read_text()
