"""A user's function as the core calls it."""
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, get_args

from seriatim._errors import Infeasible, InputError, RunEnded
from seriatim._instance import literal

NumberType = Literal["exact", "double", "int64", "int32"]
Signals = type[Exception] | tuple[type[Exception], ...]
RESULT_PARTS = ("sequence", "matching", "payments", "infeasible")


class Table(list[list[Any]]):
    """What a function of a whole table is given: a list of rows, with None for a forbidden pair.

    `capacities` has each item's seats, `minimize` says that the values are costs, and `rankings` has each agent's
    items, best first.
    """

    def __init__(self, rows: Iterable[list[Any]] = (), capacities: Iterable[int] = (), minimize: bool = False,
                 rankings: Iterable[list[int]] = ()) -> None:
        super().__init__(rows)
        self.capacities, self.minimize, self.rankings = list(capacities), minimize, list(rankings)

    def filled(self, forbidden: Any) -> list[list[Any]]:
        """The rows, with this in place of each None."""
        return [[forbidden if cell is None else cell for cell in row] for row in self]

    def parts(self) -> tuple[Any, Any, bool, Any]:
        """The arguments that make it."""
        return list(self), self.capacities, self.minimize, self.rankings

    def source(self) -> str:
        """An expression for it, to paste into a test."""
        words = [repr([list(map(literal, row)) for row in self])]
        words += [f"capacities={self.capacities}"] if max(self.capacities, default=1) > 1 else []
        words += ["minimize=True"] if self.minimize else []
        return f"seriatim.testing.Table({', '.join(words)}, rankings={self.rankings})"


class Contestant:
    """Calls the function, and turns what it returns into a sequence, a matching, payments and "infeasible"."""

    def __init__(self, function: Callable[[Any], Any], table: bool, numbers: NumberType, signals: Signals = ()) -> None:
        if not callable(function):
            raise TypeError(f"a learner is a function, not {type(function).__name__}")
        if numbers not in get_args(NumberType):
            raise InputError(f"numbers is one of {', '.join(get_args(NumberType))}, not {numbers!r}")
        self.function, self.table = function, bool(table)
        self.signals = signals if isinstance(signals, tuple) else (signals,)
        if not all(isinstance(signal, type) and issubclass(signal, Exception) for signal in self.signals):
            raise TypeError("infeasible is a class of exceptions, or a tuple of them")
        self.last_error: BaseException | None = None

    def __call__(self, given: Any) -> tuple[Any, Any, Any, bool]:
        __tracebackhide__ = True  # pytest's sign for a frame that is not the user's
        try:
            if not self.table:
                return self.parts_of(self.function(given), 0)
            return self.parts_of(self.function(Table(*given)), len(given[0]))
        except (Exception, RunEnded) as error:
            self.last_error = error
            if self.table and isinstance(error, (Infeasible, *self.signals)):
                return None, None, None, True
            raise

    def parts_of(self, result: Any, agents: int) -> tuple[Any, Any, Any, bool]:
        if isinstance(result, Mapping) and result and set(result) <= set(RESULT_PARTS):
            sequence, matching, payments, infeasible = map(result.get, RESULT_PARTS)
        elif hasattr(result, "sequence") or hasattr(result, "matching"):
            sequence, matching, payments, infeasible = (getattr(result, part, None) for part in RESULT_PARTS)
        elif self.table:
            sequence, matching, payments, infeasible = None, self.matching_in(result, agents), None, None
        else:
            sequence, matching, payments, infeasible = result, None, None, None
        if self.table and infeasible is True:
            return sequence, matching, payments, True
        if not self.table:
            matching = None
        if (sequence is None and matching is None) or isinstance(sequence, (Mapping, set, frozenset)):
            wanted = "each agent's item" if self.table else "the agents in order"
            raise TypeError(f"the function must return {wanted}, not {type(result).__name__}")
        return sequence, matching, payments, False

    @staticmethod
    def matching_in(result: Any, agents: int) -> Any:
        """SciPy returns the rows and their columns apart. An agent who is not named gets nothing."""
        if isinstance(result, tuple) and len(result) == 2 and all(hasattr(part, "__len__") for part in result):
            rows, result = result[0], dict(zip(result[0], result[1], strict=True))
            if len(result) < len(rows):
                raise ValueError(f"an agent gets two items: the rows are {list(rows)}")
        if not isinstance(result, Mapping):
            return result
        if strangers := set(result) - set(range(agents)):
            raise ValueError(f"there is no agent {strangers.pop()!r}")
        return [result.get(agent) for agent in range(agents)]
