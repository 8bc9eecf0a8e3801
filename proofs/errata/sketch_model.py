"""The sketch of Section 3, for distinct values: as printed, and with known edges first among equals."""

from collections.abc import Iterator
from functools import cache
from itertools import permutations
from typing import NamedTuple

from paper_model import (Edge, Graph, Table, Vector, first_surprise, graph, matchings, mwpo, optimum, outcome,
                         sequences_yielding, stable_sort, value_sum, weight, with_entry)


class Sketch(NamedTuple):
    weights: Table
    known: frozenset[Edge]


class Attempt(NamedTuple):
    sequence: Vector
    queries: int
    after: Sketch | None


def first_sketch(truth: Graph) -> Sketch:
    # Outweighs any sum of true values, so it compares as infinity does.
    infinity = value_sum(truth) + 1
    return Sketch(tuple((infinity,) * len(row) for row in truth.weights), frozenset())


def printed_choices(state: Sketch) -> Iterator[tuple[Vector, Vector]]:
    """Any heaviest matching, and any sequence in which each agent takes one of her heaviest free edges."""
    table = state.weights
    for matching in matchings(table):
        if weight(table, matching) == optimum(table):
            for sequence in permutations(range(len(table))):
                if all(table[a][matching[a]] >= table[a][matching[b]]
                       for k, a in enumerate(sequence) for b in sequence[k:]):
                    yield matching, sequence


def repaired_choices(state: Sketch) -> Iterator[tuple[Vector, Vector]]:
    proxy = graph(state.weights, [stable_sort(row, sorted(range(len(row)), key=lambda j: (i, j) not in state.known))
                                  for i, row in enumerate(state.weights)])
    for matching in mwpo(proxy):
        for sequence in sequences_yielding(proxy.rankings, matching):
            yield matching, sequence


def attempts(truth: Graph, state: Sketch, repaired: bool) -> Iterator[Attempt]:
    for matching, sequence in (repaired_choices if repaired else printed_choices)(state):
        picks = outcome(truth.rankings, sequence)
        position = first_surprise(state.known, matching, sequence, picks)
        if position is None:
            yield Attempt(sequence, len(sequence), None)
            continue
        agent = sequence[position]
        pick = picks[agent]
        item = matching[agent] if (agent, pick) in state.known else pick
        weights = with_entry(state.weights, agent, item, truth.weights[agent][pick])
        yield Attempt(sequence, position + 1, Sketch(weights, state.known | {(agent, pick)}))


def all_attempts(truth: Graph, repaired: bool) -> dict[Sketch, list[Attempt]]:
    """Every state that some run reaches, with what may follow it."""
    found: dict[Sketch, list[Attempt]] = {}
    pending = [first_sketch(truth)]
    while pending:
        state = pending.pop()
        if state not in found:
            found[state] = list(attempts(truth, state, repaired))
            pending += [each.after for each in found[state] if each.after]
    return found


def most_sketch_queries(truth: Graph, reached: dict[Sketch, list[Attempt]]) -> int:
    @cache
    def remaining(state: Sketch) -> int:
        return max(each.queries + (remaining(each.after) if each.after else 0) for each in reached[state])
    return remaining(first_sketch(truth))
