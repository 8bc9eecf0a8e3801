"""The wire protocol for a learner in Python, for both `seriatim test` and `seriatim prove`. Copy it next to yours.

query() gives a Fraction on an ordinary instance, and an Unknown in a proof. Both add, scale and compare alike.
"""
from __future__ import annotations

import json
import math
import operator
import sys
import traceback
from fractions import Fraction
from functools import cache
from typing import Any, Callable, Iterable, NoReturn

# The coefficient of each unknown, then the constant. They are ints where they can be, since those are much faster.
Term = tuple[int | Fraction, ...]
_cells = 0


def _send(**message: Any) -> None:
    sys.stdout.write(json.dumps(message) + "\n")
    sys.stdout.flush()


def _ask(**message: Any) -> Any:
    _send(**message)
    return json.loads(sys.stdin.readline())


def _refuse(operation: str) -> NoReturn:
    """Tells the prover first, so that catching the exception does not hide it."""
    inner = __file__, sys.modules[Fraction.__module__].__file__, sys.modules["numbers"].__file__
    place = [frame for frame in traceback.extract_stack() if frame.filename not in inner][-1]
    _send(type="unfollowable", operation=f"{operation}, at {place.filename}:{place.lineno}: {place.line}")
    raise TypeError(f"a proof cannot follow {operation}")


@cache  # emptied for each instance
def _holds(term: Term, op: str) -> bool:
    terms = {unknown: str(coefficient) for unknown, coefficient in enumerate(term[:-1]) if coefficient}
    return bool(_ask(type="compare", terms=terms, constant=str(term[-1]), op=op)["holds"])


def _exact(number: Any) -> int | Fraction:
    if isinstance(number, Unknown):
        _refuse("a product or a quotient of unknowns")
    if not isinstance(number, (int, Fraction)):
        _refuse(f"arithmetic with a {type(number).__name__}")
    return number.numerator if number.denominator == 1 else number


def _term(number: Any) -> Term:
    return number.term if type(number) is Unknown else (0,) * _cells + (_exact(number),)


def _difference(left: Any, right: Any) -> Term:
    return tuple(map(operator.sub, _term(left), _term(right)))


def _compare(op: str, left: Any, right: Any) -> Any:
    if type(left) is not Unknown or type(right) is not Unknown:
        if not all(isinstance(side, (int, Fraction, float)) for side in (left, right)):
            if any(hasattr(side, "__float__") and type(side) is not Unknown for side in (left, right)):
                _refuse("a comparison with a number that is no int, Fraction or float")
            return NotImplemented
        # A Fraction compares with a float exactly, and with infinity as 0 does.
        if any(isinstance(side, float) and not math.isfinite(side) for side in (left, right)):
            left, right = (0 if type(side) is Unknown else side for side in (left, right))
            return {">": left > right, ">=": left >= right, "==": False}[op]
        left, right = (Fraction(side) if isinstance(side, float) else side for side in (left, right))
    return _holds(_difference(left, right), op)


class Unknown(Fraction):
    """A linear term. All that it inherits reads the numerator, so whatever is not defined here is refused."""

    __slots__ = ("term",)
    term: Term

    def __new__(cls, term: Term) -> Unknown:
        self = object.__new__(cls)
        self.term = term
        return self

    def __add__(self, other: Any) -> Any:
        return Unknown(tuple(map(operator.add, self.term, _term(other))))

    def __radd__(self, other: Any) -> Any:
        return self + other

    def __sub__(self, other: Any) -> Any:
        return Unknown(_difference(self, other))

    def __rsub__(self, other: Any) -> Any:
        return Unknown(_difference(other, self))

    def __mul__(self, other: Any) -> Any:
        factor = _exact(other)
        return Unknown(tuple(part and part * factor for part in self.term))

    def __rmul__(self, other: Any) -> Any:
        return self * other

    def __truediv__(self, other: Any) -> Any:
        return self * Fraction(1, _exact(other))

    def __neg__(self) -> Any:
        return self * -1

    def __abs__(self) -> Any:
        return self if self >= 0 else -self

    def __gt__(self, other: Any) -> Any:
        return _compare(">", self, other)

    def __ge__(self, other: Any) -> Any:
        return _compare(">=", self, other)

    def __lt__(self, other: Any) -> Any:
        return _compare(">", other, self)

    def __le__(self, other: Any) -> Any:
        return _compare(">=", other, self)

    def __eq__(self, other: Any) -> Any:
        return _compare("==", self, other)

    def __bool__(self) -> bool:
        return not self == 0

    def __hash__(self) -> NoReturn:
        _refuse("a value as a key or in a set")

    def __pos__(self) -> Any:
        return self

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, memo: Any) -> Any:
        return self

    def _digits(self) -> NoReturn:
        _refuse("the digits of a value, as in float(), int(), str(), //, round() or .denominator")

    _numerator = _denominator = property(_digits)


def query(agent: int, after: Iterable[int]) -> tuple[int, Fraction]:
    """The item that `agent` takes once those in `after` have picked, and its value to her."""
    answer = _ask(type="query", agent=agent, after=list(after))
    if "unknown" not in answer:
        return answer["item"], Fraction(answer["value"])
    return answer["item"], Unknown(tuple(int(place == answer["unknown"]) for place in range(_cells + 1)))


def serve(learn: Callable[[int, int], Iterable[int]]) -> None:
    """Calls learn(agents, items) on each instance, and sends the sequence that it returns."""
    global _cells
    while (line := sys.stdin.readline()) and (message := json.loads(line))["type"] == "instance":
        _cells = message["agents"] * message["items"]
        _holds.cache_clear()
        _send(type="result", sequence=list(learn(message["agents"], message["items"])))
