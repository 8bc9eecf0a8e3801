"""Each tutorial runs from start to end, and prints what it says. The first argument is the program.

A block after "Save this as `NAME`" becomes that file. A block of `sh` is run. The lines of a `text` block right after
it must be in its output, in that order; without one, it must succeed.
"""
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = Path(sys.argv.pop(1)).resolve()
DOCS = Path(__file__).resolve().parents[2] / "docs"


def faults(page):
    blocks = re.findall(r"(.*?)^```(\w+)\n(.*?)^```$", page, re.M | re.S)
    with tempfile.TemporaryDirectory() as folder:
        for (before, kind, body), (_, next_kind, printed) in zip(blocks, [*blocks[1:], ("", "", "")]):
            if name := re.search(r"Save this as `(.*?)`", before):
                Path(folder, name[1]).write_text(body, encoding="utf-8")
            if kind != "sh":
                continue
            done = subprocess.run(["bash", "-ec", body], cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                  text=True, env=os.environ | {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"})
            expected = ".*".join(map(re.escape, printed.splitlines()))
            if not (re.search(expected, done.stdout, re.S) if next_kind == "text" else done.returncode == 0):
                yield body + done.stdout


class Tutorials(unittest.TestCase):
    def test_each_does_what_it_says(self):
        for name in "check", "paper", "allocate":
            page = (DOCS / f"tutorial-{name}.md").read_text(encoding="utf-8")
            self.assertIn("```sh\n", page)
            self.assertEqual("\n".join(faults(page)), "")

    def test_a_failing_command_and_other_output_are_noticed(self):
        self.assertEqual(len(list(faults("```sh\nfalse\n```\n```sh\necho a\n```\n```text\nb\n```\n"))), 2)


if __name__ == "__main__":
    unittest.main()
