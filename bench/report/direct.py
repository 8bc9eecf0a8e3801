"""The direct solver beside SciPy, through the command's code and through the Python package."""
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from typing import Any

import measure
import tables

FAMILIES: dict[str, Callable[..., Any]] = {
    "uniform": tables.uniform, "correlated": tables.correlated, "distances": tables.distances,
    "product": tables.product, "same-order": tables.same_order, "rank 2": tables.rank_two,
    "five values": tables.five_values}
SIZES = 500, 2000
# A race has fewer turns once it has taken this long.
ENOUGH_SECONDS = 6


def timed(run: Callable[[], Any]) -> tuple[Any, float]:
    start = time.process_time()
    return run(), time.process_time() - start


def race(build: measure.Build, path: Path, values: Any) -> tuple[float, float, float]:
    """SciPy's seconds, and the times of the solver and of `seriatim.solve` as multiples of them."""
    package = import_module("seriatim")
    costs = -values.astype(float)
    turns: list[tuple[float, float, float]] = []
    with build.solver(tables.write(path, values.tolist()), values=values) as solver:
        while len(turns) < measure.TURNS and sum(turn[0] for turn in turns) < ENOUGH_SECONDS:
            (rows, columns), theirs = timed(lambda: measure.optimize.linear_sum_assignment(costs))
            ours = solver.solve("direct", "full")
            result, in_python = timed(lambda: package.solve(values, learner="direct"))
            measure.require_same_optimum(values[rows, columns], Fraction(ours.welfare), result.welfare)
            turns.append((theirs, ours.seconds / theirs, in_python / theirs))
    seconds, ratio, python_ratio = (statistics.median(turn[part] for turn in turns) for part in range(3))
    return seconds, ratio, python_ratio


def races(build: measure.Build) -> Iterator[list[object]]:
    sys.path.insert(0, str(build.folder / "python"))
    with tempfile.TemporaryDirectory() as folder:
        for name, family in FAMILIES.items():
            for n in SIZES:
                drawn = tables.drawn(family, n)
                kinds = (tables.in_millionths(drawn), drawn) if drawn.dtype == float else (drawn, drawn / 7)
                whole, doubles = (race(build, Path(folder, "table.csv"), values) for values in kinds)
                yield [name, n, whole[0], whole[1], doubles[1], whole[2], doubles[2]]


def crowds(build: measure.Build) -> Iterator[list[object]]:
    """A million agents on 20 items."""
    agents, items = 1_000_000, 20
    correlated = tables.drawn(tables.correlated, agents, items)
    kinds = {"Ratings of 0, 0.5 or 1": tables.drawn(tables.ratings, agents, items),
             "Correlated, whole numbers": tables.in_millionths(correlated), "Correlated, doubles": correlated}
    with tempfile.TemporaryDirectory() as folder:
        for words, values in kinds.items():
            path, seats = tables.write_with_seats(Path(folder), values.tolist(), [agents // items] * items)
            run = build.solve(path, "--capacities", seats, learner="direct")
            yield [words, run.cpu_seconds, run.peak_megabytes]
