"""The small part of Z3 that the proofs use. A call without an answer raises."""

from collections.abc import Iterable, Sequence
from typing import Any

import z3  # type: ignore[import]

# Z3 ships no type information.
Term = Any
Model = Any

If = z3.If
Implies = z3.Implies
Not = z3.Not
Bool = z3.Bool
Int = z3.Int
Real = z3.Real
TRUE = z3.BoolVal(True)
FALSE = z3.BoolVal(False)


class Undecided(Exception):
    """Z3 answered "unknown", which proves nothing either way."""


def every(terms: Iterable[Term]) -> Term:
    return z3.And(list(terms))


def some(terms: Iterable[Term]) -> Term:
    return z3.Or(list(terms))


def both(*terms: Term) -> Term:
    return every(terms)


def either(*terms: Term) -> Term:
    return some(terms)


def exactly_one(terms: Sequence[Term]) -> Term:
    return both(some(terms), *(Not(both(a, b)) for k, a in enumerate(terms) for b in terms[:k]))


def total(terms: Iterable[Term]) -> Term:
    return z3.Sum([z3.IntVal(0), *terms])


def count(terms: Iterable[Term]) -> Term:
    return total(If(term, 1, 0) for term in terms)


def number(value: object) -> Term:
    return z3.RealVal(value)


def truth_value(value: bool) -> Term:
    return TRUE if value else FALSE


def absolute(term: Term) -> Term:
    return If(term >= 0, term, -term)


def solve(constraints: Iterable[Term], effort: int = 0) -> Model | None:
    """A model, or None if there is none. `effort` caps Z3's steps, which unlike seconds ignore the load."""
    solver = z3.Solver()
    solver.set(rlimit=effort)
    solver.add(list(constraints))
    answer = solver.check()
    if answer == z3.sat:
        return solver.model()
    if answer == z3.unsat:
        return None
    raise Undecided(solver.reason_unknown())


def whole_value(model: Model, term: Term) -> int:
    return int(str(model.eval(term, model_completion=True)))
