"""The survey of published solvers confirms a failure only if the library alone shows it."""
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from unittest.mock import patch

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench/solvers"))
import alone  # noqa: E402

CASE = alone.Case([[Fraction(9), Fraction(1)], [Fraction(10), Fraction(8)]], [1, 1], minimize=False, doubles=False)
SOLVERS = {"print(0, 0, 1, 1)": {}, "print(0, 1, 1, 0)": {"suboptimal": "misses the optimum of 17 by 6"},
           "print(0, 0, 1, 0)": {"suboptimal": "returns no valid matching"},
           "print(0, 0)": {"suboptimal": "matches 1 where 2 can be matched"},
           "raise ValueError('no')": {"crash": "stops with `no`"}}


class Confirming(unittest.TestCase):
    def confirm(self, body, verdict, on_one_cell="print(0, 0)"):
        program = alone.Program("py", f"if len(TABLE) == 1:\n    {on_one_cell}\nelse:\n    {body}")
        with tempfile.TemporaryDirectory() as folder:
            return alone.confirm(program, CASE, verdict, Path(folder, "solver"))

    def test_only_the_fault_that_shows_is_confirmed(self):
        for body, faults in SOLVERS.items():
            for verdict in "suboptimal", "crash", "timeout":
                self.assertEqual(self.confirm(body, verdict), faults.get(verdict), (body, verdict))

    def test_a_hang_is_confirmed(self):
        with patch.object(alone, "SECONDS", 1):
            self.assertEqual(self.confirm("while True: pass", "timeout"), "does not return")

    def test_a_program_that_never_works_confirms_nothing(self):
        with self.assertRaises(alone.subprocess.CalledProcessError):
            self.confirm("import absent", "crash", on_one_cell="import absent")


if __name__ == "__main__":
    unittest.main()
