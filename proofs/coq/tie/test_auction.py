"""Traces of the C++ auction are runs of the proved transition system; corrupted ones are not."""

import unittest
from collections import Counter
from fractions import Fraction
from random import Random
from typing import Any

from corruptions import corruptions, recounted
from instances import FAMILIES, Instance, Line, draw, drift, in_item_order, solve
from proved import Proved

SHAPES = [(1, 1), (1, 3), (2, 2), (3, 3), (3, 5), (4, 4), (4, 6), (5, 5), (6, 6), (6, 8), (8, 8)] * 2 + [(16, 16)]


def is_a_free_choice(instance: Instance, trace: list[Line], changed: list[Line]) -> bool:
    """Whether that is another true run: its prefixes take the same items, and its sequence gives the same picks."""
    def effect(line: Line) -> Any:
        order = line.get("after", line.get("sequence", []))
        if line.get("agent") in order or not set(order) <= set(range(len(instance.values))):
            return line
        picks = sorted((query["item"], "sequence" in line and query["agent"]) for query in instance.run(order))
        return {**line, "after": len(set(order)), "sequence": picks}

    return list(map(effect, trace)) == list(map(effect, changed))


class Auction(unittest.TestCase):
    def setUp(self) -> None:
        self.proved = Proved()
        self.addCleanup(self.proved.close)

    def test_traces_replay(self) -> None:
        random = Random(1)
        lines: Counter[str] = Counter()
        for family in FAMILIES:
            for agents, items in SHAPES:
                instance = draw(random, family, agents, items)
                trace = solve(instance, "auction", "--trace")
                self.assertTrue(self.proved.replay_auction(instance, trace), instance)
                lines.update(line["type"] for line in trace)
        print(f"{lines['result']} traces replayed; lines by type: {dict(lines)}")
        for kind in ("query", "enter", "raise", "grow", "match"):
            self.assertGreaterEqual(lines[kind], 100, kind)

    def test_traces_with_volunteers_replay(self) -> None:
        """Only a volunteer is asked for more than her favourite before she has entered."""
        random = Random(2)
        early = 0
        for quality, seats in (1000, 1), (12, 1), (1000, 2):
            instance = drift(random, 24, quality, seats)
            trace = solve(instance, "auction", "--trace")
            self.assertTrue(self.proved.replay_auction(instance, trace), instance)
            entered = 0
            for line in trace:
                entered += line["type"] == "enter"
                early += line["type"] == "query" and line["agent"] >= entered > 0
        self.assertGreater(early, 10)

    def test_every_corruption_of_a_trace_is_refused(self) -> None:
        refused = 0
        for instance in (in_item_order([[19, 15, 3, 1], [29, 14, 7, 2], [39, 22, 11, 0], [23, 17, 16, 4]]),
                         in_item_order([[19, 15, 3], [29, 14, 7], [39, 22, 11], [23, 17, 16], [31, 10, 2]])
                         ._replace(seats=[2, 1, 2])):
            trace = solve(instance, "auction", "--trace")
            self.assertLessEqual({"raise", "grow"}, {line["type"] for line in trace})
            self.assertTrue(self.proved.replay_auction(instance, trace))
            for kind, corrupted in corruptions(trace):
                forged = corrupted if kind == "result.queries" else recounted(corrupted)
                if not is_a_free_choice(instance, trace, forged):
                    self.assertFalse(self.proved.replay_auction(instance, forged), (kind, forged))
                    refused += 1
        print(f"{refused} corrupted traces refused")
        self.assertGreater(refused, 300)

    def test_a_raise_must_be_the_least_slack(self) -> None:
        """Two half raises end at the same prices, but a run that may stop short of a tight edge need not end."""
        instance = in_item_order([[9, 1], [10, 8]])
        trace = solve(instance, "auction", "--trace")
        k = next(k for k, line in enumerate(trace) if line["type"] == "raise")
        half = {**trace[k], "amount": str(Fraction(trace[k]["amount"]) / 2)}
        self.assertFalse(self.proved.replay_auction(instance, [*trace[:k], half, half, *trace[k + 1:]]))

    def test_a_run_cut_short_is_refused(self) -> None:
        instance = in_item_order([[9, 1], [10, 8]])
        trace = solve(instance, "auction", "--trace")
        last_match = max(k for k, line in enumerate(trace) if line["type"] == "match")
        self.assertFalse(self.proved.replay_auction(instance, [*trace[:last_match], *trace[last_match + 1:]]))

    def test_another_instance_is_refused(self) -> None:
        trace = solve(in_item_order([[9, 1], [10, 8]]), "auction", "--trace")
        self.assertFalse(self.proved.replay_auction(in_item_order([[9, 1], [10, 7]]), trace))


if __name__ == "__main__":
    unittest.main()
