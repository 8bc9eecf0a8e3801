"""igraph's bipartite matching. Test it with: seriatim test --table --numbers double -- python3 igraph_solver.py"""
from adapter import Pairs, Table, serve
from igraph import Graph  # type: ignore


def solve(table: Table) -> Pairs:
    edges = table.edges()
    graph = Graph.Bipartite([0] * table.agents + [1] * table.items,
                            [(agent, table.agents + item) for agent, item, _ in edges])
    found = graph.maximum_bipartite_matching(weights=[float(value) for _, _, value in edges])
    items = {agent: found.match_of(agent) - table.agents for agent in range(table.agents) if found.is_matched(agent)}
    # A heaviest matching may leave out pairs that are worth 0.
    rest = zip(set(range(table.agents)) - set(items), set(range(table.items)) - set(items.values()))
    return [*items.items(), *rest]


serve(solve)
