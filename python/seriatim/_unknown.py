"""The number that a learner gets during a proof. The library does its arithmetic."""
import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from seriatim import _core


def _exact(self: "Unknown", other: object) -> bool:
    """False for what a Fraction would leave to the other operand."""
    if not isinstance(other, (int, Fraction)) and hasattr(other, "__float__"):
        self._symbol.refuse(f"arithmetic with a {type(other).__name__}")
    return isinstance(other, (int, Fraction))


def _arithmetic(sign: str, reflected: bool = False) -> Any:
    def method(self: "Unknown", other: Any) -> Any:
        if not _exact(self, other):
            return NotImplemented
        if sign == "/" and not reflected and type(other) is not Unknown and other == 0:
            raise ZeroDivisionError("division by zero")
        return self._symbol.combine(sign, other, self) if reflected else self._symbol.combine(sign, self, other)
    return method


def _relation(plain: Callable[[Any, Any], bool], sign: str, swapped: bool = False, negated: bool = False) -> Any:
    def method(self: "Unknown", other: Any) -> Any:
        if isinstance(other, float):
            # A Fraction is compared with a float's binary value, and with infinity or NaN as 0 is.
            if not math.isfinite(other):
                return plain(0, other)
            other = Fraction(other)
        if not _exact(self, other):
            return NotImplemented
        return negated != (self._symbol.holds(sign, other, self) if swapped else self._symbol.holds(sign, self, other))
    return method


class Unknown(Fraction):
    """Stands for any Fraction. All that it inherits reads the numerator, so whatever is not defined here is refused."""

    __slots__ = ("_symbol",)
    _symbol: _core.Symbol

    __add__, __radd__ = _arithmetic("+"), _arithmetic("+", reflected=True)
    __sub__, __rsub__ = _arithmetic("-"), _arithmetic("-", reflected=True)
    __mul__, __rmul__ = _arithmetic("*"), _arithmetic("*", reflected=True)
    __truediv__, __rtruediv__ = _arithmetic("/"), _arithmetic("/", reflected=True)
    __lt__, __ge__ = _relation(operator.lt, "<"), _relation(operator.ge, "<", negated=True)
    __gt__, __le__ = _relation(operator.gt, "<", True), _relation(operator.le, "<", True, negated=True)
    __eq__ = _relation(operator.eq, "=")

    def __neg__(self) -> Any:
        return 0 - self

    def __abs__(self) -> Any:
        return -self if self < 0 else self

    def __bool__(self) -> bool:
        return not self == 0

    def __hash__(self) -> int:
        self._symbol.refuse("a value as a key or in a set")

    def __pos__(self) -> Any:
        return self

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, memo: object) -> Any:
        return self

    def _digits(self) -> int:
        self._symbol.refuse("the digits of a value, as in float(), int(), str(), //, round() or .denominator")

    _numerator = _denominator = property(_digits)


def unknown_of(symbol: _core.Symbol) -> Unknown:
    unknown = object.__new__(Unknown)
    unknown._symbol = symbol
    return unknown
