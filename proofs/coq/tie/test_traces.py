"""Traces of the C++ paper learner are runs of the proved transition system; corrupted ones are not."""

import copy
import unittest
from collections import Counter
from fractions import Fraction
from random import Random
from typing import Any, Iterator

from duals import optimum
from instances import FAMILIES, Instance, Line, draw, solve
from proved import Proved, exact

SHAPES = [(1, 1), (1, 3), (2, 2), (2, 4), (3, 3), (3, 5), (4, 4), (4, 6), (5, 5)] * 3 + [(6, 6), (7, 7)]


def hints(trace: list[Line]) -> list[Any]:
    """For each round: M*, duals that bound every matching, and duals that bound the known ones."""
    items = trace[0]["items"]
    weights: list[list[Fraction]] = []
    known: set[tuple[int, int]] = set()
    found = []
    for line in trace:
        if line["type"] == "state":
            weights = [exact(row) for row in line["weights"]]
            known = {(i, j) for i, j in line["known"]}
        elif line["type"] == "update":
            weights[line["agent"]] = exact(line["weights"])
            known.add((line["agent"], line["item"]))
        elif line["type"] == "round":
            upper = optimum(weights, items)
            lower = optimum([[weight if (i, j) in known else None for j, weight in enumerate(row)]
                             for i, row in enumerate(weights)], items)
            found.append((lower.matching, upper.utilities, upper.prices, lower.utilities, lower.prices))
    return found


def altered(field: Any) -> Iterator[Any]:
    """The field with one number or case changed, or two neighbours exchanged, in every way."""
    if isinstance(field, list):
        for k, element in enumerate(field):
            for other in altered(element):
                yield [*field[:k], other, *field[k + 1:]]
            if k and element != field[k - 1]:
                yield [*field[:k - 1], element, field[k - 1], *field[k + 1:]]
    elif isinstance(field, int):
        yield field ^ 1
    elif field.startswith("C"):
        yield from sorted({"C2", "C3", "C4"} - {field})
    else:
        yield str(Fraction(field) + Fraction(1, 10**20))


def corruptions(trace: list[Line]) -> Iterator[tuple[str, list[Line]]]:
    for k, line in enumerate(trace[1:], 1):
        if k < len(trace) - 1:
            yield f"{line['type']} dropped", trace[:k] + trace[k + 1:]
            yield f"{line['type']} repeated", trace[:k + 1] + trace[k:]
        for key in sorted(line.keys() - {"type", "round", "known"}):
            for field in altered(line[key]):
                yield f"{line['type']}.{key}", [*trace[:k], {**line, key: field}, *trace[k + 1:]]
        for edge in line.get("known", []):
            yield "state.known", [*trace[:k], {**line, "known": [e for e in line["known"] if e != edge]},
                                  *trace[k + 1:]]


def recounted(trace: list[Line]) -> list[Line]:
    return [*trace[:-1], {**trace[-1], "queries": sum(line["type"] == "query" for line in trace)}]


def in_item_order(values: list[list[int]]) -> Instance:
    return Instance([[Fraction(value) for value in row] for row in values], [list(range(len(row))) for row in values])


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
