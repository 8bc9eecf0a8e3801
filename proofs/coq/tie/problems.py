"""Seeded problems as users pose them, and their models as docs/files.md describes them."""

import math
from fractions import Fraction
from random import Random
from typing import NamedTuple

from instances import Instance, draw


class Layout(NamedTuple):
    stands_for: list[int]  # the problem's item behind each column, or the number of its items for nothing
    shift: Fraction


class Problem(NamedTuple):
    merits: list[list[Fraction]]
    wishes: list[list[int]]
    capacities: list[int]
    as_costs: bool

    def kept_seats(self) -> list[int]:
        """For each item, and then for getting nothing."""
        agents, kept = len(self.merits), self.capacities
        if sum(kept) > agents and set(kept) != {1}:
            reached = [j for wishes in self.wishes for k, j in enumerate(wishes)
                       if sum(self.capacities[better] for better in wishes[:k]) < agents]
            kept = [min(seats, reached.count(j)) for j, seats in enumerate(kept)]
        return [*kept, max(0, agents - sum(kept))]

    def shift(self) -> Fraction:
        allowed = [row[j] for row, wishes in zip(self.merits, self.wishes) for j in wishes]
        if len(allowed) == len(self.merits) * len(self.capacities):
            return max(Fraction(0), -min(allowed))
        pairs = min(len(self.merits), sum(self.capacities))
        return Fraction(math.floor((max(allowed) - min(allowed)) * pairs - min(allowed)) + 1)

    def model(self, column_for_each_seat: bool) -> tuple[Layout, Instance]:
        kept, shift = self.kept_seats(), self.shift()
        columns = [j for j, seats in enumerate(kept) for _ in range(seats if column_for_each_seat else min(seats, 1))]
        values = [[row[j] + shift if j in wishes else Fraction(0) for j in columns]
                  for row, wishes in zip(self.merits, self.wishes)]
        rankings = [sorted(range(len(columns)), key=lambda x: [*wishes, columns[x]].index(columns[x]))
                    for wishes in self.wishes]
        seats = [1 if column_for_each_seat else kept[j] for j in columns]
        return Layout(columns, shift), Instance(values, rankings, seats)


def draw_problem(random: Random, family: str, agents: int, items: int) -> Problem:
    """It may have no full assignment."""
    table = draw(random, family, agents, items)
    offset, forbidden = Fraction(random.choice([0, 0, 9, 10**7]), 3), random.choice([0, 0, 0.25])
    capacities = [random.choice([0, 1, 1, 2, 3, agents]) for _ in range(items)]
    capacities[random.randrange(items)] += 1
    return Problem([[value - offset for value in row] for row in table.values],
                   [[j for j in ranking if random.random() >= forbidden] for ranking in table.rankings],
                   capacities, random.random() < 0.4)
