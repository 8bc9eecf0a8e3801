"""solve, learn and verify."""
import io
import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, Protocol

from seriatim import _core
from seriatim._errors import InconsistentOracle, InputError, SeriatimWarning
from seriatim._instance import Number, natural
from seriatim._results import Result, Solution, Verification
from seriatim._tables import pose, require_size, seat_count

Path = str | os.PathLike[str]
LearnerName = Literal["auto", "paper", "auction", "direct"]


class AnyOracle(Protocol):
    """An oracle whose values may be any kind of number."""

    @property
    def agents(self) -> int: ...

    @property
    def items(self) -> int: ...

    def query(self, agent: int, after: list[int], /) -> tuple[int, Number]: ...


def output(path: Path | None) -> bytes | None:
    if path is not None and "\0" in os.fsdecode(path):
        raise InputError("a file's name cannot hold a NUL")
    return None if path is None else os.fsencode(path)


def solve(table: Any, minimize: bool | None = None, capacities: Mapping[Any, int] | Iterable[int] | Path | None = None,
          payments: bool = False, *, forbidden: Iterable[Sequence[Hashable]] | None = None,
          missing: Number | None = None, rankings: Mapping[Any, Iterable[Any]] | Iterable[Iterable[Any]] | None = None,
          agents: Iterable[Hashable] | None = None, items: Iterable[Hashable] | None = None, partial: bool = False,
          seed: int | None = None, learner: LearnerName = "auto", checks: bool = True, z3: bool = False,
          certificate: Path | None = None, trace: Path | None = None, report: Path | None = None,
          csv: Path | None = None, seats: int | Literal["even"] | None = None, **reading: Any) -> Result:
    """Finds a best order of the agents, and checks it, as `seriatim solve` does.

    By default it hides the table behind an oracle and asks queries. learner="direct" reads the table, and is fastest.

    `table` has a row for each agent: lists, a NumPy array, a pandas frame, a dict of dicts, an Instance, or the path
    of a file. An int, a Fraction, a Decimal or a string such as "1/3" is exact. A float is read as the decimal that
    Python prints for it, so 0.1 is 1/10.

    minimize       the numbers are costs; False says that more is better even if a file's own words suggest otherwise
    capacities     the seats of each item, as a dict, or as a list for a table and a path for a file. An item that
                   a dict leaves out has one seat, or as many as `seats` says
    seats          the seats of each item that is given none: a number, or "even" for the least that seats everyone
    payments       also find the VCG payments
    forbidden      pairs of an agent and an item, by name or index; an infinitely bad cell forbids its pair too
    missing        what None, NaN or an absent key means: a number, or "forbid"
    rankings       each agent's items, best first, to settle her ties
    agents, items  names, for a table that has none
    partial, seed  seat as many as possible if not all can be; draw lots among equally good results
    learner, checks, z3                  as the command's options
    certificate, trace, report, csv      paths to write to

    Further keywords are the command's reading options, such as layout="choices" or skip_lines=2.
    Raises InputError, or Infeasible if there is no full assignment. Warns if a file was probably misread.
    """
    posed = pose(table, dict(reading, minimize=minimize, capacities=capacities, forbidden=forbidden, missing=missing,
                             rankings=rankings, agents=agents, items=items, partial=partial, seed=seed, seats=seats))
    job = _core.Job(learner, bool(checks), bool(payments), output(certificate), output(trace))
    files = list(map(os.fsencode, posed.files))
    title = os.path.basename(files[0]) if files else b"Allocation"
    found = _core.allocate(posed.problem, job, bool(z3), output(report), output(csv), title, files)
    if z3 and "optimal" not in found["z3"].values():
        warnings.warn("Z3 did not confirm this result", SeriatimWarning, stacklevel=2)
    return Result(**found, agents=posed.agents, items=posed.items, minimize=posed.problem.minimizes,
                  notes=posed.problem.summary + posed.problem.notes)


def learn(oracle: AnyOracle, *, learner: LearnerName = "auto", checks: bool = True, payments: bool = False,
          certificate: Path | None = None, trace: Path | None = None) -> Solution:
    """Finds a best order by queries alone.

    `oracle` has the counts `agents` and `items`, and `query(agent, after)`, which returns her pick and its value.
    It may have `capacities`, a list with the seats of each item. Where queries are dear, choose learner="auction".
    Raises InconsistentOracle if no instance gives the answers. What the oracle raises passes through unchanged.
    """
    agents, items = natural(oracle.agents, "agents", 1, 10**6), natural(oracle.items, "items", 1, 10**6)
    require_size(agents, items)
    given = getattr(oracle, "capacities", None)
    capacities = [1] * items if given is None else list(map(seat_count, given))
    if len(capacities) != items:
        raise InputError(f"there are {len(capacities)} capacities for {items} items")

    def ask(agent: int, after: list[int]) -> tuple[int, Number]:
        answer: object = oracle.query(agent, after)
        if not isinstance(answer, (tuple, list)) or len(answer) != 2 or not hasattr(answer[0], "__index__"):
            raise InconsistentOracle(f"an answer is an item's index and a value, not {answer!r}")
        return answer[0], answer[1]

    job = _core.Job(learner, bool(checks), bool(payments), output(certificate), output(trace))
    return Solution(**_core.learn(agents, capacities, ask, job))


def verify(certificate: Path | bytes, instance: Any = None, **options: Any) -> Verification:
    """Checks that a certificate, given as a path or as its bytes, proves its sequence optimal.

    With `instance`, which is any table that `solve` takes, every answer must be that table's, and the result is in
    its units. Give it the options that `solve` was given. Raises InputError if the text is no certificate.
    """
    if instance is None and options:
        raise TypeError(f"{min(options)!r} needs an instance")
    problem = None if instance is None else pose(instance, options).problem
    if isinstance(certificate, bytes):
        return Verification(**_core.verify(io.BytesIO(certificate), b"certificate", problem))
    with open(os.fspath(certificate), "rb") as file:
        return Verification(**_core.verify(file, os.fsencode(certificate), problem))
