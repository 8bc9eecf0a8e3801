"""The Hungarian method, to find the duals that the proved checkers ask for. They check what it finds."""

from fractions import Fraction
from typing import Any, NamedTuple, Optional, Sequence

from instances import Line, exact

Weights = Sequence[Sequence[Optional[Fraction]]]  # None marks an absent edge


class Optimum(NamedTuple):
    matching: list[int]
    utilities: list[Fraction]
    prices: list[Fraction]


def optimum(weights: Weights, items: int) -> Optimum:
    """A heaviest matching of all agents with its duals, or zeros if there is no such matching."""
    agents = len(weights)
    best = Optimum([0] * agents, [Fraction(0)] * agents, [Fraction(0)] * items)
    owner: dict[int, int] = {}
    for root in range(agents):
        tree = [root]
        reached_from: dict[int, int] = {}
        while True:
            edges = [(best.utilities[i] + best.prices[j] - weight, i, j)
                     for i in tree for j, weight in enumerate(weights[i])
                     if weight is not None and j not in reached_from]
            if not edges:
                return Optimum([0] * agents, [Fraction(0)] * agents, [Fraction(0)] * items)
            slack, agent, item = min(edges)
            for i in tree:
                best.utilities[i] -= slack
            for j in reached_from:
                best.prices[j] += slack
            reached_from[item] = agent
            if item not in owner:
                break
            tree.append(owner[item])
        while True:
            agent = owner[item] = reached_from[item]
            item, best.matching[agent] = best.matching[agent], item
            if agent == root:
                break
    return best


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
