"""Seeded instances, and the C++ program's runs on them."""

import json
import os
import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import Any, Callable, NamedTuple, Optional, Sequence

Line = dict[str, Any]

# Each family draws one agent's value for item j.
FAMILIES: dict[str, Callable[[Random, int], Fraction]] = {
    "zeros": lambda random, j: Fraction(0),
    "binary": lambda random, j: Fraction(random.randrange(2)),
    "ties": lambda random, j: Fraction(random.randrange(5)),
    "distinct": lambda random, j: Fraction(random.randrange(10**6)),
    "same order": lambda random, j: Fraction(1000 - 10 * j + random.randrange(10)),
    "fractions": lambda random, j: Fraction(random.randrange(12), random.randrange(1, 8)),
    "near 2^63": lambda random, j: Fraction(2**63 - 3 + random.randrange(6)),
    "huge": lambda random, j: 10**30 * random.randrange(3) + Fraction(random.randrange(3), 10**12 + 39),
}


class Instance(NamedTuple):
    values: list[list[Fraction]]
    rankings: list[list[int]]
    seats: list[int]

    def ask(self, agent: int, after: list[int]) -> Line:
        taken: list[int] = []
        for i in [*after, agent]:
            taken.append(next(j for j in self.rankings[i] if taken.count(j) < self.seats[j]))
        return {"agent": agent, "after": after, "item": taken[-1], "value": str(self.values[agent][taken[-1]])}

    def run(self, sequence: list[int]) -> list[Line]:
        return [self.ask(agent, sequence[:k]) for k, agent in enumerate(sequence)]

    def welfare(self, sequence: list[int]) -> Fraction:
        return sum((Fraction(query["value"]) for query in self.run(sequence)), Fraction(0))


def draw(random: Random, family: str, agents: int, items: int) -> Instance:
    values = [[FAMILIES[family](random, j) for j in range(items)] for _ in range(agents)]
    shared_ties = random.random() < 0.3
    rankings = []
    for row in values:
        tie_order = list(range(items)) if shared_ties else random.sample(range(items), items)
        rankings.append(sorted(tie_order, key=row.__getitem__, reverse=True))
    return Instance(values, rankings, [1] * items)


def drift(random: Random, agents: int, quality: int, seats: int) -> Instance:
    """Odd agents want only the first half of the items, and the even ones drift from the second half to the first."""
    items = agents // seats
    shared = [2 * quality + random.randrange(quality) for _ in range(items)]
    values = [[Fraction(value if j < items // 2 else 0 if i % 2 else value + quality - 2 * quality * i // agents)
               for j, value in enumerate(shared)] for i in range(agents)]
    rankings = [sorted(range(items), key=row.__getitem__, reverse=True) for row in values]
    return Instance(values, rankings, [seats] * items)


def in_item_order(values: list[list[int]]) -> Instance:
    items = len(values[0])
    return Instance([[Fraction(value) for value in row] for row in values], [list(range(items))] * len(values),
                    [1] * items)


def exact(texts: list[str]) -> list[Fraction]:
    return [Fraction(text) for text in texts]


def seats_of(header: Line) -> list[int]:
    seats: list[int] = header.get("capacities", [1] * header["items"])
    return seats


def run_solve(values: Sequence[Sequence[object]], rankings: list[list[int]], seats: list[int],
              *options: str) -> Optional[tuple[Line, list[Line]]]:
    """The result of `seriatim solve`, and the file that its last option writes. None if no assignment exists."""
    with tempfile.TemporaryDirectory() as folder:
        table, capacities, output = (Path(folder, name) for name in ("table.json", "seats.csv", "output.jsonl"))
        table.write_text(json.dumps({"values": values, "rankings": rankings}, default=str))
        capacities.write_text("".join(f"item {j},{count}\n" for j, count in enumerate(seats)))
        ran = subprocess.run([os.environ["SERIATIM"], "solve", table, "--capacities", capacities, "--json",
                              *options, output], capture_output=True)
        if ran.returncode == 1 and "infeasible" in json.loads(ran.stdout):
            return None
        assert ran.returncode == 0, (values, rankings, seats, options, ran.stderr)
        return json.loads(ran.stdout), [json.loads(line) for line in output.read_text().splitlines()]


def solve(instance: Instance, learner: str, output_flag: str) -> list[Line]:
    """The lines of the file that `seriatim solve` writes for --trace or --certificate."""
    solved = run_solve(*instance, "--learner", learner, output_flag)
    assert solved
    return solved[1]
