"""A function as a learner on the wire protocol."""
import contextlib
import sys
from collections.abc import Callable
from typing import Any

from seriatim import _core
from seriatim._contestant import Contestant, NumberType, Signals
from seriatim._symbolic import following_fractions


def serve(learner: Callable[[Any], Any], *, table: bool = False, numbers: NumberType = "exact",
          infeasible: Signals = ()) -> None:
    """Speaks the wire protocol on standard input and output, for `seriatim test`, `seriatim prove` or any oracle.

    `learner`, `table`, `numbers` and `infeasible` are as for `seriatim.testing.check`. What the learner prints goes to
    standard error, so that it cannot spoil the protocol.
    """
    contestant = Contestant(learner, table, numbers, infeasible)
    output = sys.stdout.buffer
    with contextlib.redirect_stdout(sys.stderr), following_fractions():
        _core.serve(contestant, contestant.table, numbers, sys.stdin.buffer, output)
