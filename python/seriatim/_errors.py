"""What the package raises, and how it warns."""
from collections.abc import Hashable, Sequence


class Error(Exception):
    """The base of everything that Seriatim raises on purpose."""


class InputError(Error, ValueError):
    """A table, a file or an argument that cannot be used. The message names the place and the cause."""


class Infeasible(InputError):
    """The forbidden pairs leave no full assignment. `agents` and `items` name those at fault."""

    def __init__(self, message: str, agents: Sequence[Hashable] = (), items: Sequence[Hashable] = ()) -> None:
        super().__init__(message)
        self.agents = list(agents)
        self.items = list(items)


class IllegalQuery(Error):
    """A query that names an unknown agent, or one agent twice."""


class InconsistentOracle(Error):
    """Answers that no instance gives."""


class InvariantViolation(Error):
    """A lemma or an invariant does not hold: a bug in Seriatim."""


class SeriatimWarning(UserWarning):
    """A file was probably misread, or a check that was asked for could not be made."""


class RunEnded(BaseException):
    """Ends a learner's run whose verdict is settled. Like KeyboardInterrupt, it is no Exception."""


for _public in (Error, InputError, Infeasible, IllegalQuery, InconsistentOracle, InvariantViolation, SeriatimWarning):
    _public.__module__ = "seriatim"  # as a traceback should spell it
