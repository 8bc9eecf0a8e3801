"""The tables of the performance page that `seriatim generate` does not make. All are seeded."""
from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

numpy = import_module("numpy")

Rows = Sequence[Sequence[object]]


def uniform(random: Any, n: int) -> Any:
    return random.random((n, n))


def correlated(random: Any, n: int, items: int = 0) -> Any:
    return random.random(items or n) + 0.3 * random.random((n, items or n))


def distances(random: Any, n: int) -> Any:
    return 2 - numpy.linalg.norm(random.random((n, 1, 2)) - random.random((1, n, 2)), axis=2)


def product(_: Any, n: int) -> Any:
    return numpy.outer(range(1, n + 1), range(1, n + 1))


def same_order(random: Any, n: int) -> Any:
    return 1000 * numpy.arange(n, 0, -1) + random.integers(1000, size=(n, n))


def rank_two(random: Any, n: int) -> Any:
    return random.random((n, 2)) @ random.random((2, n))


def five_values(random: Any, n: int) -> Any:
    return random.integers(5, size=(n, n))


def ratings(random: Any, n: int, items: int) -> Any:
    """0, 0.5 or 1. An item gets more than 0 from 5% to 35% of the agents, and 1 from two fifths of those."""
    liked, draws = 0.05 + 0.3 * random.random(items), random.random((n, items))
    return 0.5 * (draws < liked) + 0.5 * (draws < 0.4 * liked)


def drawn(family: Callable[..., Any], *size: int, seed: int = 1) -> Any:
    return family(numpy.random.default_rng(seed), *size)


def in_millionths(doubles: Any) -> Any:
    return (doubles * 1e6).astype(numpy.int64)


def write(path: Path, rows: Iterable[Iterable[object]]) -> Path:
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")
    return path


def write_with_seats(folder: Path, rows: Rows, seats: Sequence[int]) -> tuple[Path, Path]:
    names = [f"p{item}" for item in range(len(seats))]
    table = write(folder / "table.csv", [["who", *names], *([f"s{agent}", *row] for agent, row in enumerate(rows))])
    return table, write(folder / "seats.csv", zip(names, seats))


def students(data: Path, copies: int) -> tuple[Rows, list[int]]:
    def cells(name: str) -> list[list[str]]:
        lines = (data / f"wpi/2017-2018_{name}.csv").read_text(encoding="utf-8").splitlines()
        return [line.split(",")[1:] for line in lines[1:]]
    return cells("student_preference") * copies, [int(seats) * copies for seats, in cells("project_capacity")]
