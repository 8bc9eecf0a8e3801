"""Instances of the model, and the generators."""
import operator
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Literal, Protocol, SupportsIndex

from seriatim import _core
from seriatim._errors import InputError

Number = int | Fraction | Decimal | float | str


def natural(number: SupportsIndex, name: str, least: int = 0, most: int = 2**32 - 1) -> int:
    whole = operator.index(number)
    if not least <= whole <= most:
        raise InputError(f"{name} must be from {least} to {most}")
    return whole


def literal(value: object) -> object:
    """A Fraction in a form that can be pasted without an import."""
    if not isinstance(value, Fraction):
        return value
    return value.numerator if value.denominator == 1 else str(value)


class Oracle(Protocol):
    """All that a learner may know."""

    @property
    def agents(self) -> int:
        """How many agents there are."""

    @property
    def items(self) -> int:
        """How many items there are."""

    def query(self, agent: int, after: Sequence[int], /) -> tuple[int, Fraction]:
        """What `agent` picks once the agents in `after` have picked, in that order, and what it is worth to her."""


class TableOracle:
    """The oracle of a known instance. It counts queries, and raises IllegalQuery for a bad one."""

    def __init__(self, instance: "Instance") -> None:
        self.agents = instance.agents
        self.items = instance.items
        self.capacities = instance.capacities
        self._core = _core.TableOracle(instance._core)

    def query(self, agent: int, after: Iterable[int] = ()) -> tuple[int, Fraction]:
        """What `agent` picks once the agents in `after` have picked, and what it is worth to her."""
        return self._core.query(agent, after)

    @property
    def queries(self) -> int:
        """How many queries were answered, repeats included."""
        return self._core.queries


class Instance:
    """The hidden truth: a row of values of at least 0 for each agent, and a seat for each agent.

    `rankings` lists each agent's items best first, which settles her ties; by default they go to the earlier item.
    `capacities` gives each item's seats; by default it has one.
    An instance never changes, and it can be indexed and iterated as its rows are.
    """

    def __init__(self, values: Iterable[Iterable[Number]], rankings: Iterable[Iterable[int]] | None = None,
                 capacities: Iterable[int] | None = None) -> None:
        seats = [] if capacities is None else [natural(count, "a capacity", 1) for count in capacities]
        self._core = _core.Instance(values, () if rankings is None else rankings, seats)

    @classmethod
    def _around(cls, core: _core.Instance) -> "Instance":
        instance = cls.__new__(cls)
        instance._core = core
        return instance

    @property
    def agents(self) -> int:
        """How many agents there are."""
        return self._core.agents

    @property
    def items(self) -> int:
        """How many items there are."""
        return self._core.items

    @property
    def values(self) -> list[list[Fraction]]:
        """A copy of the rows."""
        return list(self)

    @property
    def rankings(self) -> list[list[int]]:
        """Each agent's items, best first."""
        return self._core.rankings()

    @property
    def capacities(self) -> list[int]:
        """How many agents each item takes."""
        return list(map(self._core.capacity, range(self.items)))

    def oracle(self) -> TableOracle:
        """A fresh oracle that answers for this instance."""
        return TableOracle(self)

    def play(self, sequence: Iterable[int]) -> list[int]:
        """Each agent's item when they pick in this order."""
        return self._core.play(sequence)

    def welfare(self, matching: Iterable[int]) -> Fraction:
        """The total value when each agent gets her entry of `matching`."""
        return self._core.welfare(matching)

    def __len__(self) -> int:
        return self.agents

    def __getitem__(self, agent: int) -> list[Fraction]:
        return self._core.row(range(self.agents)[agent])

    def __iter__(self) -> Iterator[list[Fraction]]:
        return map(self._core.row, range(self.agents))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._core.same_as(other._core)

    def __hash__(self) -> int:
        return hash(tuple(tuple(row) for row in self))

    def __reduce__(self) -> tuple[type["Instance"], tuple[object, object, object]]:
        return Instance, (self.values, self.rankings, self.capacities)

    def __repr__(self) -> str:
        seats = f", capacities={self.capacities}" if max(self.capacities) > 1 else ""
        return f"seriatim.Instance({[list(map(literal, row)) for row in self]}, rankings={self.rankings}{seats})"


def generate(family: str, n: int, m: int | None = None, *, seed: int = 0,
             ties: Literal["random", "item"] = "random") -> Instance:
    """The instance that `seriatim generate` prints, with n agents and m items (by default n).

    The families are uniform, ties, correlated, same-order, product, drift, shuffled-drift and turning.
    `ties` says how an agent ranks equal items.
    """
    if family not in _core.families:
        raise InputError(f"there is no family {family!r}: choose one of {', '.join(_core.families)}")
    if ties not in ("random", "item"):
        raise InputError(f"ties is 'random' or 'item', not {ties!r}")
    return Instance._around(_core.generate(_core.families[family], natural(n, "n", 1),
                                           natural(n if m is None else m, "m", 1), natural(seed, "seed", 0, 2**64 - 1),
                                           ties == "random"))
