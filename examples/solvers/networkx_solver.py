"""NetworkX's matchings, or with the argument network_simplex or capacity_scaling its flows, which only minimise.

seriatim test --table --numbers int64 --minimize --with all -- python3 networkx_solver.py network_simplex
"""
import sys

import networkx  # type: ignore
from adapter import Pairs, Table, serve


def by_matching(table: Table) -> Pairs:
    graph = networkx.Graph()
    graph.add_weighted_edges_from((agent, table.agents + item, value) for agent, item, value in table.edges())
    if table.minimize:
        largest = networkx.min_weight_matching(graph)
    else:
        largest = networkx.max_weight_matching(graph, maxcardinality=True)
    return [(min(edge), max(edge) - table.agents) for edge in largest] if len(largest) == table.full_size else None


def by_flow(table: Table) -> Pairs:
    graph = networkx.DiGraph()
    graph.add_node("source", demand=-table.full_size)
    graph.add_node("sink", demand=table.full_size)
    graph.add_edges_from(("source", agent, {"capacity": 1}) for agent in range(table.agents))
    graph.add_edges_from((table.agents + item, "sink", {"capacity": seats}) for item, seats in enumerate(table.seats))
    graph.add_weighted_edges_from(((agent, table.agents + item, cost) for agent, item, cost in table.edges()),
                                  capacity=1)
    try:
        _, flow = getattr(networkx, sys.argv[1])(graph)
    except networkx.NetworkXUnfeasible:
        return None
    return [(agent, item) for agent, item, _ in table.edges() if flow[agent][table.agents + item]]


serve(by_flow if sys.argv[1:] else by_matching)
