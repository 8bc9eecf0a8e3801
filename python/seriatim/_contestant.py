"""A user's function as the core calls it."""
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, Literal

from seriatim import _core
from seriatim._errors import InputError, RunEnded
from seriatim._instance import Instance

NumberType = Literal["exact", "double", "int64", "int32"]
CELL_TYPES: dict[str, Callable[[Any], Any]] = {"exact": Fraction, "double": float, "int64": int, "int32": int}
RESULT_PARTS = ("sequence", "matching", "payments")


class Table(list[list[Any]]):
    """What a function of a whole table is given: a list of rows, with each agent's items, best first, in `rankings`."""
    rankings: list[list[int]]


class Contestant:
    """Calls the function, and turns what it returns into a sequence, a matching and payments."""

    def __init__(self, function: Callable[[Any], Any], table: bool, numbers: NumberType) -> None:
        if not callable(function):
            raise TypeError(f"a learner is a function, not {type(function).__name__}")
        if numbers not in CELL_TYPES:
            raise InputError(f"numbers is one of {', '.join(CELL_TYPES)}, not {numbers!r}")
        self.function, self.table, self.cell = function, bool(table), CELL_TYPES[numbers]
        self.numbers = _core.Numbers.__members__[numbers]
        self.last_error: BaseException | None = None

    def __call__(self, given: Any) -> tuple[Any, Any, Any]:
        __tracebackhide__ = True  # pytest's sign for a frame that is not the user's
        try:
            return self.parts_of(self.function(self.table_of(given) if self.table else given))
        except (Exception, RunEnded) as error:
            self.last_error = error
            raise

    def table_of(self, given: _core.Instance) -> Table:
        instance = Instance._around(given)
        table = Table([list(map(self.cell, row)) for row in instance])
        table.rankings = instance.rankings
        return table

    def parts_of(self, result: Any) -> tuple[Any, Any, Any]:
        if isinstance(result, Mapping) and set(result) <= set(RESULT_PARTS):
            sequence, matching, payments = map(result.get, RESULT_PARTS)
        elif hasattr(result, "sequence") or hasattr(result, "matching"):
            sequence, matching, payments = (getattr(result, part, None) for part in RESULT_PARTS)
        elif self.table:
            sequence, matching, payments = None, self.matching_in(result), None
        else:
            sequence, matching, payments = result, None, None
        if not self.table:
            matching = None
        if (sequence is None and matching is None) or isinstance(sequence, (Mapping, set, frozenset)):
            wanted = "each agent's item" if self.table else "the agents in order"
            raise TypeError(f"the function must return {wanted}, not {type(result).__name__}")
        return sequence, matching, payments

    @staticmethod
    def matching_in(result: Any) -> Any:
        """SciPy returns the rows and their columns apart."""
        if isinstance(result, tuple) and len(result) == 2 and all(hasattr(part, "__len__") for part in result):
            result = dict(zip(result[0], result[1], strict=True))
        if isinstance(result, Mapping):
            return [result[agent] for agent in range(len(result))]
        return result
