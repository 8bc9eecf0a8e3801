"""The solvers of the survey, and what each is run on."""
from dataclasses import dataclass

from alone import Program


@dataclass(frozen=True)
class Solver:
    """`runs` has the kit's options for all that the solver's own manual claims, and then any narrower ones."""
    name: str
    package: str
    version: str
    command: str
    runs: list[str]
    alone: Program | None = None

    @property
    def is_from_npm(self) -> bool:
        return self.command.startswith("node ")


def both_ways(options: str) -> list[str]:
    return [options, f"{options} --minimize"]


def npm(name: str, version: str, runs: list[str], call: str = "") -> Solver:
    """`call` gives the pairs. It may use `library`, `table`, and `edges`, which lists agent, item and value."""
    source = f"""import * as library from "{name}";
const table = TABLE;
const edges = table.flatMap((row, i) => row.map((value, j) => [i, j, value])).filter((edge) => edge[2] !== null);
console.log(JSON.stringify({call}));"""
    return Solver(f"npm's {name}", name, version, f"node npm_solver.mjs {name}", runs,
                  Program("mjs", source, "null") if call else None)


DOUBLE, INT32, INT64 = "--numbers double", "--numbers int32", "--numbers int64"
ALL_BUT_SEATS = "--with negative,forbidden,more-agents"

SOLVERS = [
    Solver("SciPy `linear_sum_assignment`", "python3-scipy", "1.10.1", "python3 scipy_solver.py",
           both_ways(f"{DOUBLE} {ALL_BUT_SEATS}")),
    Solver("SciPy `min_weight_full_bipartite_matching`", "python3-scipy", "1.10.1", "python3 scipy_sparse_solver.py",
           [*both_ways(f"{DOUBLE} {ALL_BUT_SEATS}"), DOUBLE, f"{INT32} {ALL_BUT_SEATS}"], Program("py", """
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import min_weight_full_bipartite_matching
rows, columns = min_weight_full_bipartite_matching(csr_matrix(TABLE), maximize=bool(MAXIMIZE))
print([[int(row), int(column)] for row, column in zip(rows, columns)])""", "0")),
    Solver("NetworkX `max_weight_matching`", "python3-networkx", "2.8.8", "python3 networkx_solver.py",
           [f"{DOUBLE} {ALL_BUT_SEATS}"]),
    Solver("NetworkX `min_weight_matching`", "python3-networkx", "2.8.8", "python3 networkx_solver.py",
           [f"{DOUBLE} {ALL_BUT_SEATS} --minimize", f"{INT64} {ALL_BUT_SEATS} --minimize"], Program("py", """
import networkx
table = TABLE
graph = networkx.Graph([((0, i), (1, j), {"weight": cost})
                        for i, row in enumerate(table) for j, cost in enumerate(row) if cost is not None])
print([[min(edge)[1], max(edge)[1]] for edge in networkx.min_weight_matching(graph)])""", "None")),
    Solver("NetworkX `network_simplex`", "python3-networkx", "2.8.8", "python3 networkx_solver.py network_simplex",
           [f"{INT64} --with all --minimize"]),
    Solver("NetworkX `capacity_scaling`", "python3-networkx", "2.8.8", "python3 networkx_solver.py capacity_scaling",
           [f"{INT64} --with all --minimize"]),
    Solver("igraph `maximum_bipartite_matching`", "python3-igraph", "0.10.2", "python3 igraph_solver.py",
           [f"{DOUBLE} --with more-agents", f"{INT32} --with more-agents"], Program("py", """
from igraph import Graph
table = TABLE
n, m = len(table), len(table[0])
graph = Graph.Bipartite([0] * n + [1] * m, [(i, n + j) for i in range(n) for j in range(m)])
found = graph.maximum_bipartite_matching(weights=[value for row in table for value in row])
print([[i, found.match_of(i) - n] for i in range(n) if found.is_matched(i)])""", may_be_short=True)),
    Solver("Python's munkres", "python3-munkres", "1.1.4", "python3 munkres_solver.py",
           [f"{DOUBLE} --with {shapes} --minimize" for shapes in ("forbidden,more-agents", "more-agents")],
           Program("py", """
from munkres import DISALLOWED, Munkres
print([list(pair) for pair in Munkres().compute(TABLE)])""", "DISALLOWED")),
    Solver("Boost.Graph `maximum_weighted_matching`", "libboost-dev", "1.74", "./boost_solver matching",
           [f"{DOUBLE} --with more-agents", f"{INT32} --with more-agents"], Program("cpp", """
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/maximum_weighted_matching.hpp>
#include <iostream>
using namespace boost;
int main() {
  const std::vector<std::vector<double>> table = TABLE;
  const std::size_t n = table.size(), m = table[0].size();
  adjacency_list<vecS, vecS, undirectedS, no_property, property<edge_weight_t, double>> graph(n + m);
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t j = 0; j < m; ++j) add_edge(i, n + j, table[i][j], graph);
  std::vector<std::size_t> mates(n + m);
  maximum_weighted_matching(graph, mates.data());
  for (std::size_t i = 0; i < n; ++i)
    if (mates[i] < n + m) std::cout << i << ' ' << mates[i] - n << '\\n';
}""", may_be_short=True)),
    Solver("Boost.Graph `successive_shortest_path_nonnegative_weights`", "libboost-dev", "1.74", "./boost_solver flow",
           [f"{numbers} --with forbidden,more-agents,seats --minimize" for numbers in (DOUBLE, INT32)],
           Program("cpp", """
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/successive_shortest_path_nonnegative_weights.hpp>
#include <iostream>
using namespace boost;
using Arc = adjacency_list_traits<vecS, vecS, directedS>::edge_descriptor;
int main() {
  const std::vector<std::vector<double>> table = TABLE;
  const std::vector<long> seats = SEATS;
  const int n = table.size(), m = seats.size(), source = n + m, sink = source + 1;
  adjacency_list<vecS, vecS, directedS, no_property, property<edge_capacity_t, long, property<edge_residual_capacity_t,
                 long, property<edge_reverse_t, Arc, property<edge_weight_t, double>>>>> graph(sink + 1);
  const auto link = [&](int from, int to, long capacity, double cost) {
    const Arc forth = add_edge(from, to, capacity, graph).first, back = add_edge(to, from, 0, graph).first;
    put(edge_reverse, graph, forth, back), put(edge_weight, graph, forth, cost);
    put(edge_reverse, graph, back, forth), put(edge_weight, graph, back, -cost);
  };
  for (int i = 0; i < n; ++i)
    for (int j = 0; j < m; ++j)
      if (table[i][j] >= 0) link(i, n + j, 1, table[i][j]);
  for (int i = 0; i < n; ++i) link(source, i, 1, 0);
  for (int j = 0; j < m; ++j) link(n + j, sink, seats[j], 0);
  successive_shortest_path_nonnegative_weights(graph, source, sink);
  for (int i = 0; i < n; ++i)
    for (int j = 0; j < m; ++j)
      if (table[i][j] >= 0 && get(edge_residual_capacity, graph, edge(i, n + j, graph).first) == 0)
        std::cout << i << ' ' << j << '\\n';
}""", "-1")),
    Solver("LEMON `NetworkSimplex`", "liblemon-dev", "1.3.1", "./lemon_solver NetworkSimplex",
           [f"{numbers} --with all --minimize" for numbers in (INT64, INT32)], Program("cpp", """
#include <lemon/list_graph.h>
#include <lemon/network_simplex.h>
#include <optional>
using Graph = lemon::ListDigraph;
int main() {
  const std::vector<std::vector<std::optional<long>>> table = TABLE;
  const std::vector<long> seats = SEATS;
  const int n = table.size(), m = seats.size(), source = n + m, sink = source + 1;
  Graph graph;
  Graph::ArcMap<long> capacities(graph), costs(graph);
  for (int node = 0; node <= sink; ++node) graph.addNode();
  const auto link = [&](int from, int to, long capacity, long cost) {
    const Graph::Arc arc = graph.addArc(graph.nodeFromId(from), graph.nodeFromId(to));
    capacities[arc] = capacity, costs[arc] = cost;
  };
  long all_seats = 0;
  for (int i = 0; i < n; ++i)
    for (int j = 0; j < m; ++j)
      if (table[i][j]) link(i, n + j, 1, *table[i][j]);
  for (int i = 0; i < n; ++i) link(source, i, 1, 0);
  for (int j = 0; j < m; ++j) link(n + j, sink, seats[j], 0), all_seats += seats[j];
  lemon::NetworkSimplex<Graph, long> simplex(graph);
  simplex.upperMap(capacities).costMap(costs);
  simplex.stSupply(graph.nodeFromId(source), graph.nodeFromId(sink), std::min<long>(n, all_seats));
  if (simplex.run() == simplex.INFEASIBLE) return 0;
  for (Graph::ArcIt arc(graph); arc != lemon::INVALID; ++arc)
    if (const int from = graph.id(graph.source(arc)); from < n && simplex.flow(arc) > 0)
      std::cout << from << ' ' << graph.id(graph.target(arc)) - n << '\\n';
}""", "std::nullopt")),
    Solver("LEMON `CapacityScaling`", "liblemon-dev", "1.3.1", "./lemon_solver CapacityScaling",
           [f"{DOUBLE} --with all --minimize"]),
    Solver("LEMON `MaxWeightedPerfectMatching`", "liblemon-dev", "1.3.1", "./lemon_solver MaxWeightedPerfectMatching",
           [f"{DOUBLE} --with negative,forbidden --extra-items 0"]),
    Solver("dlib `max_cost_assignment`", "libdlib-dev", "19.24", "./dlib_solver",
           [f"{INT64} --with negative --extra-items 0"]),
    Solver("Perl's Algorithm::Munkres", "libalgorithm-munkres-perl", "0.08", "perl munkres_solver.pl",
           [f"{DOUBLE} --with more-agents --minimize"], Program("pl", """
use Algorithm::Munkres;
my $table = TABLE;
my ($rows, $columns) = (scalar @$table, scalar @{$table->[0]});
assign($table, \\my @items);
print "$_ $items[$_]\\n" for grep { $items[$_] < $columns } 0 .. $rows - 1;""")),
    Solver("R's clue, `solve_LSAP`", "r-cran-clue", "0.3-64", "Rscript r_solver.R clue", both_ways(DOUBLE),
           Program("R", """
items <- clue::solve_LSAP(TABLE, maximum = as.logical(MAXIMIZE))
cat(rbind(seq_along(items), items) - 1)""")),
    Solver("R's lpSolve, `lp.assign`", "r-cran-lpsolve", "5.6.18", "Rscript r_solver.R lpSolve",
           [*both_ways(f"{DOUBLE} --extra-items 0"), "--numbers int32 --small-integers --extra-items 0"],
           Program("R", """
found <- lpSolve::lp.assign(TABLE, if (MAXIMIZE) "max" else "min")
if (found$status != 0) stop("the status is ", found$status)
cat(t(which(found$solution > 0.5, arr.ind = TRUE)) - 1)""")),
    npm("edmonds-blossom", "1.0.0", [f"{DOUBLE} {ALL_BUT_SEATS}"]),
    npm("hungarian-on3", "0.3.1",
        [*both_ways(f"{DOUBLE} --with more-agents"), f"{INT32} --small-integers --minimize"],
        "library.default(table, Boolean(MAXIMIZE)).filter(([, item]) => item >= 0)"),
    npm("linear-sum-assignment", "1.0.9", both_ways(f"{DOUBLE} --with more-agents"),
        "[...library.linearSumAssignment(table, { maximaze: Boolean(MAXIMIZE) }).rowAssignments.entries()]"
        ".filter(([, item]) => item >= 0)"),
    npm("min-cost-flow", "2.1.0",
        [f"{DOUBLE} --with forbidden,more-agents --minimize", f"{INT32} --with forbidden,more-agents --minimize",
         f"{INT32} --with more-agents --minimize"],
        "library.minimumWeightBipartiteMatch(edges.map(([i, j, weight]) => ({left: `a${i}`, right: `b${j}`, weight})))"
        ".map(({ left, right }) => [left, right])"),
    npm("munkres", "2.0.4", both_ways(f"{DOUBLE} {ALL_BUT_SEATS}")),
    npm("munkres-algorithm", "1.0.2",
        [*both_ways(f"{DOUBLE} --with forbidden,more-agents"), f"{INT32} --with forbidden,more-agents"],
        "[...(MAXIMIZE ? library.maxWeightAssign : library.minWeightAssign)"
        "(table.map((row) => row.map((value) => value ?? (MAXIMIZE ? -Infinity : Infinity)))).assignments.entries()]"
        ".filter(([, item]) => item !== null)"),
    npm("munkres-js", "1.2.2", [f"{numbers} --with more-agents --minimize" for numbers in (DOUBLE, INT32)],
        "library.default(table)"),
]
