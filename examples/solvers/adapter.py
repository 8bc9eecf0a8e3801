"""The protocol of `seriatim test --table`, for the adapters in this folder."""
import json
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

# Agents with their items, or None if the library says that there is no full matching.
Pairs = Iterable[tuple[int, int]] | None


class Table:
    def __init__(self, message: dict[str, Any]) -> None:
        # None is a forbidden pair.
        self.rows: list[list[Any]] = message.get("numbers") or [
            [None if value is None else Fraction(value) for value in row] for row in message["values"]]
        self.agents: int = message["agents"]
        self.items: int = message["items"]
        self.minimize: bool = message.get("minimize", False)
        self.seats: list[int] = message.get("capacities", [1] * self.items)
        self.full_size = min(self.agents, sum(self.seats))

    def edges(self) -> list[tuple[int, int, Any]]:
        """Each allowed pair with its value."""
        return [(agent, item, value) for agent, row in enumerate(self.rows) for item, value in enumerate(row)
                if value is not None]


def serve(solve: Callable[[Table], Pairs]) -> None:
    while (message := json.loads(sys.stdin.readline()))["type"] == "instance":
        table = Table(message)
        if (pairs := solve(table)) is None:
            result: dict[str, Any] = {"infeasible": True}
        else:
            items = {int(agent): int(item) for agent, item in pairs}
            result = {"matching": [items.get(agent) for agent in range(table.agents)]}
        print(json.dumps({"type": "result", **result}), flush=True)
