"""Other people's files, from the folder that SERIATIM_DATA names, against the optima in its expected.tsv."""
import csv
import json
import os
import sys
import unittest
from fractions import Fraction
from pathlib import Path

from solving import result_of, solve

SKIPPED = 77


class Data(unittest.TestCase):
    def test_every_file_gives_its_optimum(self):
        folder = Path(os.environ["SERIATIM_DATA"])
        with open(folder / "expected.tsv", encoding="utf-8") as listing:
            rows = list(csv.DictReader(listing, delimiter="\t"))
        self.assertGreaterEqual(len(rows), 40)
        for row in rows:
            with self.subTest(row["file"]):
                arguments = [row["file"], *row["options"].split()]
                if row["welfare"] == "infeasible":
                    run = solve("--json", *arguments, cwd=folder)
                    self.assertEqual(run.returncode, 1, run.stderr)
                    fault = json.loads(run.stdout)["infeasible"]
                    self.assertNotEqual(len(fault["agents"]), len(fault["items"]))
                else:
                    self.assertEqual(result_of(*arguments, cwd=folder)["welfare"], Fraction(row["welfare"]))


if __name__ == "__main__":
    if not os.environ.get("SERIATIM_DATA"):
        print("skipped: SERIATIM_DATA names no folder")
        sys.exit(SKIPPED)
    unittest.main()
