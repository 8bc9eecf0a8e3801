"""Traces of the C++ paper learner are runs of the proved transition system; corrupted ones are not."""

import copy
import unittest
from collections import Counter
from random import Random

from corruptions import corruptions, recounted
from duals import hints
from instances import FAMILIES, draw, in_item_order, solve
from proved import Proved

SHAPES = [(1, 1), (1, 3), (2, 2), (2, 4), (3, 3), (3, 5), (4, 4), (4, 6), (5, 5)] * 3 + [(6, 6), (7, 7)]


class Traces(unittest.TestCase):
    def setUp(self) -> None:
        self.proved = Proved()
        self.addCleanup(self.proved.close)

    def test_traces_replay(self) -> None:
        random = Random(1)
        cases: Counter[str] = Counter()
        for family in FAMILIES:
            for agents, items in SHAPES:
                instance = draw(random, family, agents, items)
                trace = solve(instance, "paper", "--trace")
                self.assertTrue(self.proved.replay(instance, hints(trace), trace), instance)
                cases.update(line.get("case", "C1") for line in trace if line["type"] in ("update", "result"))
        print(f"{cases['C1']} traces replayed; rounds by case: {dict(sorted(cases.items()))}")
        for case in ("C1", "C2", "C3", "C4"):
            self.assertGreaterEqual(cases[case], 100, case)

    def test_every_corruption_of_a_trace_is_refused(self) -> None:
        instance = in_item_order([[9, 5, 1], [9, 4, 2], [9, 2, 1]])
        trace = solve(instance, "paper", "--trace")
        self.assertEqual({line["case"] for line in trace if "case" in line}, {"C2", "C3", "C4"})
        good_hints = hints(trace)
        self.assertTrue(self.proved.replay(instance, good_hints, trace))
        refused = 0
        for kind, corrupted in corruptions(trace):
            # A wrong total would give a missing or extra query away without any step being checked.
            forged = corrupted if kind == "result.queries" else recounted(corrupted)
            self.assertFalse(self.proved.replay(instance, good_hints, forged), (kind, forged))
            refused += 1
        print(f"{refused} corrupted traces refused")
        self.assertGreater(refused, 500)

    def test_a_run_cut_short_is_refused(self) -> None:
        instance = in_item_order([[9, 1], [10, 8]])
        trace = solve(instance, "paper", "--trace")
        first_round = next(k for k, line in enumerate(trace) if line["type"] == "round")
        early = recounted([*trace[:first_round + 3], {"type": "result", "sequence": [1, 0], "welfare": "11"}])
        self.assertFalse(self.proved.replay(instance, hints(early), early))

    def test_a_plan_that_is_not_heaviest_is_refused(self) -> None:
        """Every line agrees with the sequence 0, 1, which even exits by C1; but 1, 0 is heavier in the proxy."""
        instance = in_item_order([[9, 1], [10, 8]])
        trace = solve(instance, "paper", "--trace")
        rounds = [k for k, line in enumerate(trace) if line["type"] == "round"]
        lucky = recounted(trace[:rounds[0]] + trace[rounds[-1]:])
        for hint in hints(trace):
            self.assertFalse(self.proved.replay(instance, [hint], lucky))

    def test_another_instance_is_refused(self) -> None:
        instance = in_item_order([[9, 1], [10, 8]])
        trace = solve(instance, "paper", "--trace")
        other = copy.deepcopy(instance)
        other.values[0][1] += 1
        self.assertFalse(self.proved.replay(other, hints(trace), trace))


if __name__ == "__main__":
    unittest.main()
