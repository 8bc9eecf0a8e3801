"""The compiled part of the package: python/binding."""
from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, BinaryIO, ClassVar, NoReturn

version: str
families: dict[str, int]


class Instance:
    def __init__(self, rows: Iterable[Iterable[object]], rankings: Iterable[Iterable[int]], /) -> None: ...
    @property
    def agents(self) -> int: ...
    @property
    def items(self) -> int: ...
    def row(self, agent: int, /) -> list[Fraction]: ...
    def rankings(self) -> list[list[int]]: ...
    def same_as(self, other: Instance, /) -> bool: ...
    def play(self, sequence: Iterable[int], /) -> list[int]: ...
    def welfare(self, matching: Iterable[int], /) -> Fraction: ...


class TableOracle:
    def __init__(self, instance: Instance, /) -> None: ...
    @property
    def queries(self) -> int: ...
    def query(self, agent: int, after: Iterable[int], /) -> tuple[int, Fraction]: ...


class ProblemTable:
    minimize: bool
    capacities: list[int]
    forbidden: list[tuple[int, int]]
    agent_names: Sequence[bytes]
    item_names: Sequence[bytes]
    rankings: list[list[int]]
    partial: bool
    seed: int | None


class ReadingOptions:
    """An attribute for each member of seriatim::ReadingOptions."""


class Problem:
    def __init__(self, table: ProblemTable, cells: object, missing: object, /) -> None: ...
    @staticmethod
    def read(file: BinaryIO, name: bytes, options: ReadingOptions, /) -> Problem: ...
    @property
    def agents(self) -> list[str]: ...
    @property
    def items(self) -> list[str]: ...
    @property
    def minimizes(self) -> bool: ...
    @property
    def summary(self) -> list[str]: ...
    @property
    def notes(self) -> list[str]: ...
    @property
    def warnings(self) -> list[str]: ...
    @property
    def infeasibility(self) -> tuple[str, list[int], list[int]] | None: ...


class Symbol:
    def combine(self, sign: str, left: int | Fraction, right: int | Fraction, /) -> Fraction: ...
    def holds(self, sign: str, left: int | Fraction, right: int | Fraction, /) -> bool: ...
    def refuse(self, operation: str, /) -> NoReturn: ...


class Job:
    def __init__(self, learner: str, checks: bool, payments: bool, certificate: bytes | None, trace: bytes | None,
                 /) -> None: ...


class Numbers:
    __members__: ClassVar[dict[str, Numbers]]
    @property
    def name(self) -> str: ...


Failure = tuple[str, Instance, str]
Contestant = Callable[[Any], tuple[Any, Any, Any]]


def generate(family: int, agents: int, items: int, seed: int, random_ties: bool, /) -> Instance: ...
def decode_instance(data: bytes, most_agents: int, most_extra_items: int, /) -> Instance: ...
def decimal_text(number: Fraction, /) -> str: ...


def allocate(problem: Problem, job: Job, z3: bool, report: bytes | None, csv: bytes | None, title: bytes,
             inputs: list[bytes], /) -> dict[str, Any]: ...


def learn(agents: int, capacities: list[int], ask: Callable[[int, list[int]], tuple[int, object]], job: Job,
          /) -> dict[str, Any]: ...


def verify(file: BinaryIO, name: bytes, problem: Problem | None, /) -> dict[str, Any]: ...


def check(function: Contestant, table: bool, numbers: Numbers, budget: str | None, cases: int | None, seed: int,
          most_agents: int | None, extra_items: int, small_integers: bool, climb: int | None, seconds: str | None,
          /) -> tuple[bool, Failure | None, str, int, int]: ...


def check_one(function: Contestant, table: bool, numbers: Numbers, budget: str | None, instance: Instance,
              /) -> Failure | None: ...


def prove(function: Contestant, agents: int, items: int | None, budget: str | None, seconds: str | None,
          /) -> tuple[bool, Failure | None, str, list[tuple[int, int, int, int]]]: ...


def serve(function: Contestant, table: bool, input: BinaryIO, output: BinaryIO, /) -> None: ...
