"""The runner fails on every kind of non-proof."""

import contextlib
import io
import unittest

from logic import Real
from obligation import Builder, Claim, Obligation, failure
from prove import prove
from round_lemmas import cases_are_exhaustive

X = Real("x")


def toy(build: Builder) -> Obligation:
    return Obligation("toy", build, "the step is broken", quick=2, deep=3)


class Runner(unittest.TestCase):
    def test_accepts_a_proof_with_both_twins(self) -> None:
        self.assertIsNone(failure(toy(lambda n, broken: Claim([X > n], X > n + broken)), 2))

    def test_rejects_a_false_claim(self) -> None:
        self.assertIn("counterexample", str(failure(toy(lambda n, _: Claim([X > 0], X > n)), 2)))

    def test_rejects_contradictory_premises(self) -> None:
        self.assertIn("contradict", str(failure(toy(lambda n, broken: Claim([X > n, broken or X < n], X < 0)), 2)))

    def test_rejects_a_claim_that_survives_the_broken_step(self) -> None:
        self.assertIn("still holds", str(failure(toy(lambda n, _: Claim([X > n], X > 0)), 2)))

    def test_rejects_unknown(self) -> None:
        self.assertIn("unknown", str(failure(toy(cases_are_exhaustive), 3, effort=1)))

    def test_one_failing_size_fails_the_run(self) -> None:
        true_for_two = toy(lambda n, broken: Claim([X > 2], X > n + broken))
        with contextlib.redirect_stdout(io.StringIO()) as output:
            self.assertTrue(prove([true_for_two]))
            self.assertFalse(prove([true_for_two], deep=True))
        self.assertEqual(output.getvalue().count("FAILED"), 1)


if __name__ == "__main__":
    unittest.main()
