"""The wire protocol for Python, for `seriatim test`, `fuzz` and `prove`. Copy it next to your learner or solver.

Values are Fractions on an ordinary instance, and Unknowns in a proof. Both add, scale and compare alike.
"""
from __future__ import annotations

import ast
import contextlib
import itertools
import json
import linecache
import math
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cache
from numbers import Integral
from operator import add, sub
from types import CodeType, FrameType
from typing import Any, NoReturn

# The coefficient of each unknown, then the constant. They are ints where they can be, since those are much faster.
Term = tuple[int | Fraction, ...]

DIGITS = "the digits of a value, as in float(), int(), //, round() or .denominator; compare whole values instead"
TEXT = "a value as text, other than inside a call of print() or a logger; compare the values themselves"
KEY = "a value as a key or in a set; key by (agent, item), or keep the values in a list and use `in`"
FLOAT = "arithmetic with the float {0}, which rounds; write an int, or Fraction('{0}')"
PRODUCT = "a product or a quotient of unknowns; compare sums of values, scaled by constants"
KEPT = "a value that was kept from an earlier instance; empty all caches for each instance"


def _caller() -> FrameType:
    """The innermost frame of the user's own code."""
    frame = sys._getframe()
    inner = __name__, "fractions", "numbers", "pprint", "reprlib"
    while frame.f_back and (frame.f_globals.get("__name__") in inner or frame.f_code.co_name == "__repr__"):
        frame = frame.f_back
    return frame


@cache
def _nodes_around(code: CodeType, offset: int) -> list[ast.expr | ast.stmt]:
    """The syntax that holds an instruction, the outermost first; none if the source or the place is unknown."""
    try:
        line, last_line, column, last_column = next(itertools.islice(code.co_positions(), offset // 2, None))
        tree = ast.parse("".join(linecache.getlines(code.co_filename)))
        return [node for node in ast.walk(tree) if isinstance(node, (ast.expr, ast.stmt))
                and (node.lineno, node.col_offset) <= (line, column)
                and (last_line, last_column) <= (node.end_lineno, node.end_col_offset)]
    except (AttributeError, SyntaxError, TypeError):
        return []


@cache
def _only_prints(code: CodeType, offset: int) -> bool:
    """Whether the statement does nothing but show text, so that no step of the program can depend on it."""
    statements = [node for node in _nodes_around(code, offset) if isinstance(node, ast.stmt)]
    if not (statements and isinstance(statements[-1], ast.Expr) and isinstance(call := statements[-1].value, ast.Call)):
        return False
    name = ast.unparse(call.func)
    streams = [ast.unparse(word.value) for word in call.keywords if word.arg in ("file", "stream")]
    return ((name in ("print", "pprint") or name.endswith((".pprint", ".debug", ".info", ".warning", "stderr.write")))
            and all(stream.endswith(("stderr", "stdout")) for stream in streams)
            and not any(isinstance(node, ast.NamedExpr) for node in ast.walk(call)))


def _asks_if_finite(frame: FrameType) -> bool:
    """Whether the frame is calling math.isinf() or its like, which say the same of every value."""
    nodes = _nodes_around(frame.f_code, frame.f_lasti)
    if not (nodes and isinstance(nodes[-1], ast.Call)):
        return False
    first, *attributes = ast.unparse(nodes[-1].func).split(".")
    function = frame.f_locals.get(first, frame.f_globals.get(first))
    for attribute in attributes:
        function = getattr(function, attribute, None)
    return any(function is test for test in (math.isinf, math.isfinite, math.isnan))


class Run:
    """One symbolic instance. `compare(term, op)` asks the prover, and `give_up(operation)` tells it."""

    def __init__(self, cells: int, compare: Callable[[Term, str], bool], give_up: Callable[[str], None]) -> None:
        self.zeros = (0,) * cells
        self.compare, self.give_up = compare, give_up
        self.truths: dict[tuple[Term, str], bool] = {}
        self.over = False

    def value(self, term: Term) -> Unknown:
        unknown = object.__new__(Unknown)
        unknown.term, unknown.run = term, self
        return unknown

    def unknown(self, number: int) -> Unknown:
        return self.value((*self.zeros[:number], 1, *self.zeros[number:]))

    def term_of(self, number: Any) -> Term:
        if type(number) is not Unknown:
            return self.zeros + (self.constant(number),)
        if number.run is not self:
            (number.run if self.over else self).refuse(KEPT)
        return number.term

    def constant(self, number: Any) -> int | Fraction:
        if type(number) is int:
            return number
        if isinstance(number, Unknown):
            self.refuse(PRODUCT)
        if isinstance(number, Integral):
            return int(number)
        if not isinstance(number, Fraction):
            kind = type(number).__name__
            self.refuse(FLOAT.format(number) if isinstance(number, float) else f"a {kind}; write an int or a Fraction")
        return number.numerator if number.denominator == 1 else number

    def holds(self, term: Term, op: str) -> bool:
        if self.over:
            self.refuse(KEPT)
        truth = self.truths.get((term, op))
        if truth is None:
            truth = self.truths[term, op] = self.compare(term, op)
        return truth

    def refuse(self, operation: str) -> NoReturn:
        """Tells the prover first, so that catching the exception does not hide it."""
        frame = _caller()
        file, line = frame.f_code.co_filename, frame.f_lineno
        self.give_up(f"{operation}, at {file}:{line}: {linecache.getline(file, line).strip()}")
        raise TypeError(f"a proof cannot follow {operation}")


def _foreign(other: Any) -> bool:
    """What a Fraction would leave to the other operand, such as a NumPy array."""
    return not hasattr(other, "__float__") or getattr(other, "ndim", 0) > 0


def _sum(combine: Callable[[Any, Any], Any], reflected: bool = False) -> Any:
    def method(self: Unknown, other: Any) -> Any:
        if type(other) is not Unknown and type(other) is not int:
            if isinstance(other, float) and not math.isfinite(other):
                return combine(other, 0) if reflected else combine(0, other)
            if _foreign(other):
                return NotImplemented
        term = self.run.term_of(other)
        return self.run.value(tuple(map(combine, term, self.term) if reflected else map(combine, self.term, term)))
    return method


def _relation(op: str, reflected: bool = False) -> Any:
    def method(self: Unknown, other: Any) -> Any:
        if type(other) is not Unknown and type(other) is not int:
            # A Fraction compares with a float exactly, and with infinity or NaN as 0 does.
            if isinstance(other, float) and not math.isfinite(other):
                return op != "==" and (other > 0 if reflected else other < 0)
            if _foreign(other):
                return NotImplemented
            other = Fraction(other) if isinstance(other, float) else other
        term = self.run.term_of(other)
        return self.run.holds(tuple(map(sub, term, self.term) if reflected else map(sub, self.term, term)), op)
    return method


class Unknown(Fraction):
    """A linear term. All that it inherits reads the numerator, so whatever is not defined here is refused."""

    __slots__ = ("term", "run")
    term: Term
    run: Run

    __add__, __radd__, __sub__, __rsub__ = _sum(add), _sum(add, True), _sum(sub), _sum(sub, True)
    __gt__, __lt__, __ge__, __le__ = _relation(">"), _relation(">", True), _relation(">="), _relation(">=", True)
    __eq__ = _relation("==")

    def __mul__(self, other: Any) -> Any:
        if _foreign(other):
            return NotImplemented
        factor = self.run.constant(other)
        return self.run.value(tuple(part and part * factor for part in self.term))

    def __rmul__(self, other: Any) -> Any:
        return self.__mul__(other)

    def __truediv__(self, other: Any) -> Any:
        return NotImplemented if _foreign(other) else self * Fraction(1, self.run.constant(other))

    def __rtruediv__(self, other: Any) -> Any:
        self.run.refuse(PRODUCT)

    def __neg__(self) -> Any:
        return self.run.value(tuple(-part for part in self.term))

    def __abs__(self) -> Any:
        return self if self >= 0 else -self

    def __bool__(self) -> bool:
        return not self == 0

    def __hash__(self) -> NoReturn:
        self.run.refuse(KEY)

    def __float__(self) -> float:
        if not _asks_if_finite(_caller()):
            self.run.refuse(DIGITS)
        return 0.0

    def __repr__(self) -> str:
        frame = _caller()
        if frame.f_globals.get("__name__") != "logging" and not _only_prints(frame.f_code, frame.f_lasti):
            self.run.refuse(TEXT)
        parts = [f"{part}*x{number}" for number, part in enumerate(self.term[:-1]) if part]
        return " + ".join([*parts, str(self.term[-1])])

    def __str__(self) -> str:
        return repr(self)

    def __format__(self, _: str) -> str:
        return repr(self)

    def __pos__(self) -> Any:
        return self

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, memo: Any) -> Any:
        return self

    def _digits(self) -> NoReturn:
        self.run.refuse(DIGITS)

    _numerator = _denominator = property(_digits)


_PLAIN_NEW = Fraction.__new__
_following: list[object] = []
_following_lock = threading.Lock()


def _new_fraction(cls: Any, numerator: Any = 0, denominator: Any = None, **private: Any) -> Any:
    if type(numerator) is Unknown:
        return numerator if denominator is None else numerator / denominator
    return _PLAIN_NEW(cls, numerator, denominator, **private)


@contextlib.contextmanager
def following_fractions() -> Iterator[None]:
    """Meanwhile Fraction(value) gives an Unknown back, which no method of a subclass can bring about."""
    with _following_lock:
        _following.append(None)
        setattr(Fraction, "__new__", staticmethod(_new_fraction))
    try:
        yield
    finally:
        with _following_lock:
            _following.pop()
            if not _following:
                setattr(Fraction, "__new__", staticmethod(_PLAIN_NEW))


# The rest speaks the protocol.

_wire = sys.stdout
_run: Run | None = None


def _send(**message: Any) -> None:
    _wire.write(json.dumps(message) + "\n")
    _wire.flush()


def _ask(**message: Any) -> Any:
    _send(**message)
    return json.loads(sys.stdin.readline())


def _spelled(term: Term) -> dict[str, Any]:
    return {"terms": {number: str(part) for number, part in enumerate(term[:-1]) if part}, "constant": str(term[-1])}


def query(agent: int, after: Iterable[int]) -> tuple[int, Fraction]:
    """The item that `agent` takes once those in `after` have picked, and its value to her."""
    answer = _ask(type="query", agent=agent, after=list(after))
    return answer["item"], _run.unknown(answer["unknown"]) if _run else Fraction(answer["value"])


def _serve(answer: Callable[[dict[str, Any]], Any], key: str) -> None:
    global _run
    # What the learner prints goes to standard error, so that it cannot spoil the protocol.
    with contextlib.redirect_stdout(sys.stderr), following_fractions():
        while (line := sys.stdin.readline()) and (message := json.loads(line))["type"] == "instance":
            _run = Run(message["agents"] * message["items"],
                       lambda term, op: bool(_ask(type="compare", **_spelled(term), op=op)["holds"]),
                       lambda what: _send(type="unfollowable", operation=what)) if message.get("symbolic") else None
            returned = answer(message)
            result = dict(returned) if isinstance(returned, Mapping) else {key: returned}
            for part in {"sequence", "matching"} & set(result):
                result[part] = [None if index is None else int(index) for index in result[part]]
            if "payments" in result:
                result["payments"] = [_spelled(_run.term_of(paid)) if _run else str(paid)
                                      for paid in result["payments"]]
            _send(type="result", **result)
            if _run:
                _run.over = True


def serve(learn: Callable[[int, int], Any]) -> None:
    """Calls learn(agents, items) on each instance. It returns a sequence, or a dict with "sequence" and "payments"."""
    _serve(lambda message: learn(message["agents"], message["items"]), "sequence")


def serve_tables(solve: Callable[[list[list[Any]], dict[str, Any]], Any]) -> None:
    """Calls solve(rows, message) on each table, where a forbidden pair is None and `message` is the instance line.

    It returns each agent's item or None, or a dict with any of "matching", "sequence", "payments" and "infeasible".
    """
    def rows_in(message: dict[str, Any]) -> list[list[Any]]:
        if not _run:
            return [[None if cell is None else Fraction(cell) for cell in row] for row in message["values"]]
        items, forbidden = message["items"], message.get("forbidden", [])
        return [[None if [agent, item] in forbidden else _run.unknown(agent * items + item) for item in range(items)]
                for agent in range(message["agents"])]
    _serve(lambda message: solve(rows_in(message), message), "matching")
