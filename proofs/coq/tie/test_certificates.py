"""`seriatim verify`, `seriatim-proved-verify` and the plain rules in Coq give the same verdicts."""

import os
import subprocess
import tempfile
import unittest
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import Iterator
from unittest.mock import patch

from certificates import OF_DUALS, OF_TRANSCRIPTS, Certificate, Duals, from_learner, from_random_queries
from duals import optimum
from instances import FAMILIES, draw
from proved import Proved

# The agents, and each item's seats.
SHAPES = [*((agents, [1] * items)
            for agents, items in [(1, 1), (1, 3), (2, 2), (2, 3), (3, 3), (3, 5), (4, 4), (5, 5)]),
          (3, [3]), (4, [2, 1, 2]), (5, [3, 2]), (5, [1, 2, 1, 1])]

# Each of these must be the only fault of some certificate, or the C++ could lack it unnoticed.
# ValuesNonnegative is rarely alone by chance, so it has a test of its own.
RULES = ["LegalQueries", "ItemsInRange", "AnswersWereFree", "ValuesWithinBounds", "NoCycle",
         "IsSequence", "Derivable", "DualCounts", "DualsNonnegative", "DualsCover", "NoGap"]


def written(agents: int, items: int, sequence: list[int], *queries: tuple[int, list[int], int, int]) -> Certificate:
    lines = [{"agent": i, "after": after, "item": item, "value": str(value)} for i, after, item, value in queries]
    return Certificate(agents, [1] * items, lines, sequence)


class Agreement(unittest.TestCase):
    def setUp(self) -> None:
        self.proved = Proved()
        self.addCleanup(self.proved.close)
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = Path(folder.name, "certificate.jsonl")

    def best_duals(self, c: Certificate) -> Duals:
        columns = [j for j, seats in enumerate(c.seats) for _ in range(seats)]
        bounds = self.proved.bounds(c.agents, c.seats, c.queries)
        best = optimum([[row[j] for j in columns] for row in bounds], len(columns))
        return best.utilities, [best.prices[columns.index(j)] for j in range(c.items)]

    def agreed_faults(self, c: Certificate) -> list[str]:
        """The rules that the certificate breaks. Fails unless both commands accept exactly when there are none."""
        accepted, broken = self.proved.check(c.agents, c.seats, c.queries, c.sequence,
                                             *(c.duals or self.best_duals(c)))
        self.assertEqual(accepted, not broken)
        self.file.write_text(c.text())
        for command in ([os.environ["SERIATIM"], "verify"], [os.environ["PROVED_VERIFY"]]):
            ran = subprocess.run([*command, self.file], capture_output=True, text=True)
            self.assertEqual(ran.returncode, 0 if accepted else 1,
                             f"\nCoq finds {broken or 'no fault'} in\n{c.text()}{command}: {ran.stdout}{ran.stderr}")
        return broken

    def variants(self, random: Random, honest: Certificate) -> Iterator[Certificate]:
        bare = replace(honest, duals=None)
        full = replace(honest, duals=honest.duals or self.best_duals(honest))
        yield from (bare, full)
        for forge in random.sample(OF_TRANSCRIPTS, 5):
            yield forge(random, random.choice([bare, full]))
        for forge in random.sample(OF_DUALS, 2):
            yield forge(random, full)

    def test_generated_and_forged_certificates(self) -> None:
        random = Random(int(os.environ.get("SEED", "1")))
        verdicts: Counter[str] = Counter()
        only_faults: Counter[str] = Counter()
        for family in FAMILIES:
            for agents, seats in SHAPES:
                instance = draw(random, family, agents, len(seats))._replace(seats=seats)
                learnt = [from_learner(instance, learner) for learner in ("paper", "auction")]
                for certificate in learnt:
                    self.assertEqual(self.agreed_faults(certificate), [])
                for honest in [*learnt, from_random_queries(random, instance)]:
                    for certificate in self.variants(random, honest):
                        faults = self.agreed_faults(certificate)
                        verdicts["rejected" if faults else "accepted"] += 1
                        only_faults.update(faults if len(faults) == 1 else [])
        print(f"agreed: {dict(verdicts)}; rejected for one rule alone: {dict(only_faults)}")
        self.assertGreaterEqual(min(verdicts["accepted"], verdicts["rejected"]), 500)
        self.assertEqual([rule for rule in RULES if not only_faults[rule]], [])

    def test_a_prefix_counts_only_if_earlier_answers_derive_it(self) -> None:
        first, second = (0, [], 0, 9), (1, [0], 1, 8)
        rest = (1, [], 0, 10), (0, [1], 1, 1)
        self.assertEqual(self.agreed_faults(written(2, 2, [0, 1], first, second, *rest)), [])
        self.assertEqual(self.agreed_faults(written(2, 2, [0, 1], second, first, *rest)), [])
        # With a third item, only a derived prefix shows what agent 1 passed over.
        self.assertEqual(self.agreed_faults(written(2, 3, [0, 1], first, second, *rest)), [])
        self.assertIn("Derivable", self.agreed_faults(written(2, 3, [0, 1], second, first, *rest)))

    def test_a_cycle_of_three_items(self) -> None:
        """Agent 0 takes 0 over 1, 1 over 2 and 2 over 0; no two answers contradict each other."""
        favourites = [(i, [], i - 1, 0) for i in (1, 2, 3)]
        chain = [(0, [3], 0, 0), (0, [1], 1, 0)]
        ending = [(0, [1, 2, 3], 3, 0)]
        self.assertEqual(self.agreed_faults(written(4, 4, [1, 2, 3, 0], *favourites, *chain, *ending)), [])
        cyclic = written(4, 4, [1, 2, 3, 0], *favourites, *chain, (0, [2], 2, 0), *ending)
        self.assertEqual(self.agreed_faults(cyclic), ["NoCycle"])

    def test_the_only_free_item_must_be_seen_too(self) -> None:
        first, second, third = (0, [], 0, 9), (1, [0], 0, 8), (2, [0, 1], 0, 7)
        for queries, faults in (([first, second, third], []), ([first, third], ["Derivable", "DualsCover", "NoGap"])):
            certificate = replace(written(3, 1, [0, 1, 2], *queries), seats=[3])
            self.assertEqual(self.agreed_faults(certificate), faults)

    def test_a_negative_value(self) -> None:
        negative = written(2, 2, [0, 1], (0, [], 0, 9), (1, [], 0, 10), (1, [0], 1, 8), (0, [1], 1, -1))
        self.assertEqual(self.agreed_faults(negative), ["ValuesNonnegative"])

    def test_a_verifier_with_a_fixed_verdict_is_caught(self) -> None:
        for verifier, certificate in (("true", written(1, 1, [0])), ("false", written(1, 1, [0], (0, [], 0, 5)))):
            for command in ("SERIATIM", "PROVED_VERIFY"):
                with patch.dict(os.environ, {command: verifier}), self.assertRaisesRegex(AssertionError, "Coq finds"):
                    self.agreed_faults(certificate)

    def test_a_gap_too_small_for_floating_point(self) -> None:
        honest = written(1, 1, [0], (0, [], 0, 10**30))
        loose = [Fraction(10**30)], [Fraction(1, 10**30)]
        self.assertEqual(self.agreed_faults(replace(honest, duals=loose)), ["NoGap"])


if __name__ == "__main__":
    unittest.main()
