"""A function as a learner on the wire protocol."""
import contextlib
import sys
from collections.abc import Callable
from typing import Any

from seriatim import _core
from seriatim._contestant import Contestant, NumberType


def serve(learner: Callable[[Any], Any], *, table: bool = False, numbers: NumberType = "exact") -> None:
    """Speaks the wire protocol on standard input and output, for `seriatim test`, `seriatim prove` or any oracle.

    `learner`, `table` and `numbers` are as for `seriatim.testing.check`. What the learner prints goes to standard
    error, so that it cannot spoil the protocol.
    """
    contestant = Contestant(learner, table, numbers)
    output = sys.stdout.buffer
    with contextlib.redirect_stdout(sys.stderr):
        _core.serve(contestant, contestant.table, sys.stdin.buffer, output)
