"""Runs `prove` on published solvers in pure Python, unchanged, and prints each report. Any arguments are their names.

It needs the Python package, python3-munkres and python3-networkx, and takes a few minutes.
"""
import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any

import seriatim

munkres, networkx = import_module("munkres"), import_module("networkx")
Solve = Callable[[Any], Any]


def graph_of(table: Any, graph: Any) -> Any:
    """The items' nodes come after the agents'."""
    graph.add_weighted_edges_from((agent, len(table) + item, value)
                                  for agent, row in enumerate(table) for item, value in enumerate(row))
    return graph


def by_matching(find: Solve) -> Solve:
    return lambda table: {min(pair): max(pair) - len(table) for pair in find(graph_of(table, networkx.Graph()))}


def by_flow(find: Solve) -> Solve:
    def solve(table: Any) -> list[int]:
        graph = graph_of(table, networkx.DiGraph())
        for node in graph:
            graph.nodes[node]["demand"] = -1 if node < len(table) else 1
        flows = find(graph)[1]
        return [max(flows[agent], key=flows[agent].get) - len(table) for agent in range(len(table))]
    return solve


# Each with whether it takes costs.
SOLVERS: dict[str, tuple[Solve, bool]] = {
    "munkres": (lambda table: dict(munkres.Munkres().compute([list(row) for row in table])), True),
    "max_weight_matching": (by_matching(lambda graph: networkx.max_weight_matching(graph, maxcardinality=True)), False),
    "min_weight_matching": (by_matching(networkx.min_weight_matching), True),
    "network_simplex": (by_flow(networkx.network_simplex), True),
    "capacity_scaling": (by_flow(networkx.capacity_scaling), True),
}

for name in sys.argv[1:] or SOLVERS:
    solver, minimize = SOLVERS[name]
    try:
        report = str(seriatim.testing.prove(solver, table=True, minimize=minimize, timeout=2))
    except AssertionError as failure:
        report = str(failure)
    print(f"== {name}\n{report}\n", flush=True)
