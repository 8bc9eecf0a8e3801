"""The sample files, and each reading option on its way through the command."""
import unittest
from fractions import Fraction
from pathlib import Path

from solving import result_of, solve

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


class Examples(unittest.TestCase):
    def test_samples_give_their_optima(self):
        for arguments, welfare in [
            ("rooms.csv", "33"),
            ("choices.csv --capacities project-seats.csv", "14"),
            ("form.csv --minimize --missing forbid --capacities project-seats.csv", "6"),
            ("two-agents.json", "17"),
            ("shifts.csv --minimize", "360.5"),
            ("projects.csv --capacities project-seats.csv --missing forbid", "25"),
            ("seminars.toi", "18"),
        ]:
            with self.subTest(arguments):
                self.assertEqual(result_of(*arguments.split(), cwd=EXAMPLES)["welfare"], Fraction(welfare))

    def test_options_overrule_every_guess(self):
        options = ("--format csv --layout table --header yes --names yes --separator semicolon --decimal comma "
                   "--skip-lines 1 --encoding utf-8 --missing 0")
        result = result_of("-", *options.split(), input="5;5;5\n0;1;2\n7;1.000;\n8;4;2\n")
        self.assertEqual((result["agents"], result["items"], result["welfare"]), (["7", "8"], ["1", "2"], 1002))
        self.assertEqual(result_of("seminars.toi", "--scores", "1", cwd=EXAMPLES)["welfare"], 3)

    def test_assumptions_and_faults_go_to_standard_error(self):
        self.assertIn("read 4 agents ('Ann', 'Bo', 'Chen', 'Dara') and 4 items", solve(EXAMPLES / "rooms.csv").stderr)
        run = solve("-", input="1,2\n3,NaN\n")
        self.assertEqual((run.returncode, run.stdout), (2, ""))
        self.assertIn("standard input:2:2: 'NaN' is not a number", run.stderr)


if __name__ == "__main__":
    unittest.main()
