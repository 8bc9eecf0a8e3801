"""What solve, learn and verify return."""
import html
import importlib
from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from seriatim import _core

MOST_ROWS_SHOWN = 60


@dataclass(frozen=True, kw_only=True)
class Solution:
    """What `learn` finds. Agents and items are indices from 0, and numbers are Fractions.

    sequence         the agents, in the order in which they pick
    matching         each agent's item
    welfare          the total value
    payments         what each agent pays, or None unless payments were asked for
    queries          how many were asked; `payment_queries` more went into the payments
    query_bound      the most that this learner can ask at this size
    learner, checks  which learner ran, and the checks that passed
    """
    sequence: list[int]
    matching: list[int | None]
    welfare: Fraction
    payments: list[Fraction] | None
    queries: int
    payment_queries: int
    query_bound: int
    learner: str
    checks: list[str]


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Solution):
    """What `solve` finds: all that a Solution has, in the table's own units, so costs with `minimize`.

    matching       has None for an agent who gets nothing
    values         what each agent's item is worth to her
    choices        how many got their first choice, their second, and so on
    agents, items  the names behind the indices; `order` and `assignment` use them
    z3             Z3's two opinions, if they were asked for
    notes          what was read from a file, and what was assumed
    """
    values: list[Fraction]
    choices: list[int]
    agents: list[Hashable]
    items: list[Hashable]
    minimize: bool
    z3: dict[str, str] | None
    notes: list[str]
    _text: str = field(compare=False)

    @property
    def order(self) -> list[Hashable]:
        """The sequence, by name."""
        return [self.agents[agent] for agent in self.sequence]

    @property
    def assignment(self) -> dict[Hashable, Hashable | None]:
        """Each agent's item by name, or None."""
        return {agent: None if item is None else self.items[item] for agent, item in zip(self.agents, self.matching)}

    def _columns(self) -> dict[str, list[Any]]:
        gets = self.assignment
        columns: dict[str, list[Any]] = {
            "order": list(range(1, len(self.sequence) + 1)), "agent": self.order,
            "item": [gets[agent] for agent in self.order],
            "cost" if self.minimize else "value": [self.values[agent] for agent in self.sequence]}
        if self.payments is not None:
            columns["payment"] = [self.payments[agent] for agent in self.sequence]
        return columns

    def to_frame(self) -> Any:
        """A pandas frame with a row for each turn, and the columns of `seriatim solve --csv`. Numbers stay exact."""
        pandas = importlib.import_module("pandas")
        return pandas.DataFrame(self._columns(), dtype=object).astype({"order": int})

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_html_(self) -> str:
        columns = self._columns()
        head = "".join(f"<th>{name}</th>" for name in columns)
        turns = list(zip(*columns.values()))
        rows = ["".join(f"<td>{html.escape(shown(cell))}</td>" for cell in turn) for turn in turns[:MOST_ROWS_SHOWN]]
        if len(turns) > len(rows):
            rows.append(f'<td colspan="{len(columns)}">and {len(turns) - len(rows)} more</td>')
        total = f"{'Total cost' if self.minimize else 'Welfare'} {shown(self.welfare)}, after {self.queries} queries"
        return (f"<table><caption>{total}</caption><thead><tr>{head}</tr></thead>"
                f"<tbody>{''.join(f'<tr>{row}</tr>' for row in rows)}</tbody></table>")


def shown(cell: object) -> str:
    if cell is None:
        return "(nothing)"
    return _core.decimal_text(cell) if isinstance(cell, Fraction) else str(cell)


@dataclass(frozen=True, kw_only=True)
class Verification:
    """What `verify` finds. It is true just when the certificate is accepted.

    If accepted, it has the `sequence` with its `matching` and `welfare`, the number of `queries`, and how many of
    those had a prefix that did not follow from earlier answers. If not, it has the `reason`, the `line` and an
    `explanation`; that does not show that the sequence is worse.
    """
    accepted: bool
    sequence: list[int] | None = None
    matching: list[int | None] | None = None
    welfare: Fraction | None = None
    queries: int | None = None
    underived_queries: int | None = None
    reason: str | None = None
    line: int | None = None
    explanation: str | None = None

    def __bool__(self) -> bool:
        return self.accepted
