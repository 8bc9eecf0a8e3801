"""Welfare-optimal serial dictatorships: exact, and checked at every step.

>>> import seriatim
>>> seriatim.solve({"Ann": {"a": 9, "b": 1}, "Bo": {"a": 10, "b": 8}}).order
['Ann', 'Bo']

`solve` takes a table, and `learn` an oracle. `seriatim.testing` tests and proves your own learner, and
`seriatim.strategies` has instances for Hypothesis.
"""
import importlib
from typing import TYPE_CHECKING

from seriatim._loading import explained

with explained():
    from seriatim import _core

from seriatim import testing
from seriatim._errors import (Error, IllegalQuery, InconsistentOracle, Infeasible, InputError, InvariantViolation,
                              SeriatimWarning)
from seriatim._instance import Instance, Oracle, TableOracle, generate
from seriatim._results import Result, Solution, Verification
from seriatim._solving import learn, solve, verify
from seriatim._wire import serve

__version__ = _core.version
__all__ = ["Error", "IllegalQuery", "InconsistentOracle", "Infeasible", "InputError", "Instance", "InvariantViolation",
           "Oracle", "Result", "SeriatimWarning", "Solution", "TableOracle", "Verification", "generate", "learn",
           "serve", "solve", "testing", "verify"]

if TYPE_CHECKING:
    from seriatim import strategies as strategies  # noqa: F401
else:
    def __getattr__(name: str) -> object:
        # Only those who use it need Hypothesis.
        if name == "strategies":
            return importlib.import_module("seriatim.strategies")
        raise AttributeError(f"module 'seriatim' has no attribute {name!r}")
