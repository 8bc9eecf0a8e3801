"""An obligation, and the three solver calls that discharge it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from logic import Not, Term, Undecided, solve


class Claim(NamedTuple):
    premises: Sequence[Term]
    conclusion: Term


# Takes n, and whether to build the broken twin.
Builder = Callable[[int, bool], Claim]


class Obligation(NamedTuple):
    name: str
    build: Builder
    flaw: str  # What the broken twin does wrong.
    quick: int  # The largest n of an ordinary run,
    deep: int  # and of a run with --deep.


def failure(obligation: Obligation, n: int, effort: int = 0) -> str | None:
    """Why the obligation is not discharged for this n, or None if it is."""
    claim, twin = obligation.build(n, False), obligation.build(n, True)
    try:
        if solve(claim.premises, effort) is None:
            return "its premises contradict each other"
        model = solve([*claim.premises, Not(claim.conclusion)], effort)
        if model is not None:
            return f"it has the counterexample {model}"
        if solve([*twin.premises, Not(twin.conclusion)], effort) is None:
            return f"it still holds when {obligation.flaw}"
    except Undecided as reason:
        return f"Z3 answered unknown ({reason})"
    return None
