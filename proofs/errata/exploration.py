"""All runs of the model on one instance, and all instances up to a size."""

import random
from collections.abc import Callable, Iterator
from functools import cache
from itertools import permutations, product

from paper_model import (REPAIRED, Graph, Reading, Round, State, Vector,
                         graph, phases, rounds, stable_sort)

# Judges a round, given the true instance and the round before it, if any.
Fault = Callable[[Graph, Round | None, Round], bool]


class Runs:
    """The runs that the choices of MWPO allow, as a graph of states."""

    def __init__(self, truth: Graph, reading: Reading = REPAIRED) -> None:
        self.truth = truth
        self.start = phases(truth, reading)
        self.choices = cache(lambda state: rounds(truth, state, reading))

    def steps(self, barred: Fault | None = None
              ) -> Iterator[tuple[Round | None, Round]]:
        """Successive rounds; a run is dropped at a `barred` round."""
        pending: list[tuple[Round | None, State]] = [(None, self.start)]
        seen = set()
        while pending:
            previous, state = pending.pop()
            for current in self.choices(state):
                if barred and barred(self.truth, previous, current):
                    continue
                yield previous, current
                if current.after and current not in seen:
                    seen.add(current)
                    pending.append((current, current.after))

    def some_show(self, fault: Fault) -> bool:
        return any(fault(self.truth, *step) for step in self.steps())

    def all_show(self, fault: Fault) -> bool:
        """The fault occurs, and no run ends without it."""
        return self.some_show(fault) and all(
            current.after for _, current in self.steps(barred=fault))

    def most_queries(self) -> int:
        """The count of the longest run. All runs must end."""
        @cache
        def remaining(state: State) -> int:
            return max(each.queries + (remaining(each.after) if each.after
                                       else 0)
                       for each in self.choices(state))
        return 2 * len(self.truth.weights) - 1 + remaining(self.start)


def splits(total: int, parts: int) -> Iterator[Vector]:
    if parts == 1:
        yield (total,)
        return
    for first in range(total + 1):
        for rest in splits(total - first, parts - 1):
            yield (first, *rest)


def instances(n: int, total: int) -> Iterator[Graph]:
    """Whole values with this sum, under every way of breaking ties."""
    for values in splits(total, n * n):
        rows = [values[i * n:(i + 1) * n] for i in range(n)]
        orders = [sorted({stable_sort(row, each)
                          for each in permutations(range(n))})
                  for row in rows]
        for rankings in product(*orders):
            yield graph(rows, rankings)


def random_instance(source: random.Random, n: int, largest: int,
                    distinct: bool = False) -> Graph:
    draw = range(largest + 1)
    rows = [source.sample(draw, n) if distinct else source.choices(draw, k=n)
            for _ in range(n)]
    return graph(rows, [stable_sort(row, source.sample(range(n), n))
                        for row in rows])


def random_run(source: random.Random, truth: Graph) -> Iterator[Round]:
    """One run of the repaired algorithm."""
    state: State | None = phases(truth)
    while state:
        current = source.choice(rounds(truth, state))
        yield current
        state = current.after
