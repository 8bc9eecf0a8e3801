// Three solvers of LEMON. The flows only minimise, and the matching only maximises, on square tables. Build it with
// c++ -std=c++17 lemon_solver.cpp -llemon, and test one with:
// seriatim test --table --numbers int64 --minimize --with all -- ./a.out NetworkSimplex
#include <lemon/capacity_scaling.h>
#include <lemon/list_graph.h>
#include <lemon/matching.h>
#include <lemon/network_simplex.h>

#include "adapter.hpp"

namespace {

using Digraph = lemon::ListDigraph;
using Graph = lemon::ListGraph;

// In both graphs the nodes are the agents and then the items, and the first arcs or edges are the table's.

template <typename Flow, typename Cost = typename Flow::Cost>
adapter::Result by_flow(const adapter::Table<Cost>& table) {
  Digraph graph;
  Digraph::ArcMap<std::int64_t> capacities(graph);
  Digraph::ArcMap<Cost> costs(graph);
  const auto link = [&](int from, int to, std::int64_t capacity, Cost cost) {
    const Digraph::Arc arc = graph.addArc(Digraph::nodeFromId(from), Digraph::nodeFromId(to));
    capacities[arc] = capacity;
    costs[arc] = cost;
  };
  const int source = table.agents + table.items;
  const int sink = source + 1;
  for (int node = 0; node <= sink; ++node) graph.addNode();
  for (const auto& [agent, item, cost] : table.edges) link(agent, table.agents + item, 1, cost);
  for (int agent = 0; agent < table.agents; ++agent) link(source, agent, 1, 0);
  for (int item = 0; item < table.items; ++item) link(table.agents + item, sink, table.seats[item], 0);

  Flow flow(graph);
  flow.upperMap(capacities).costMap(costs);
  flow.stSupply(Digraph::nodeFromId(source), Digraph::nodeFromId(sink), table.full_size());
  if (flow.run() == Flow::INFEASIBLE) return std::nullopt;
  adapter::Matching matching(table.agents, adapter::kNothing);
  int arc = 0;
  for (const auto& edge : table.edges) {
    if (flow.flow(Digraph::arcFromId(arc++)) > 0) matching[edge.agent] = edge.item;
  }
  return matching;
}

adapter::Result by_matching(const adapter::Table<double>& table) {
  Graph graph;
  Graph::EdgeMap<double> weights(graph);
  for (int node = 0; node < table.agents + table.items; ++node) graph.addNode();
  for (const auto& [agent, item, value] : table.edges) {
    weights.set(graph.addEdge(Graph::nodeFromId(agent), Graph::nodeFromId(table.agents + item)), value);
  }
  lemon::MaxWeightedPerfectMatching<Graph, Graph::EdgeMap<double>> perfect(graph, weights);
  if (!perfect.run()) return std::nullopt;
  adapter::Matching matching(table.agents);
  for (int agent = 0; agent < table.agents; ++agent) {
    matching[agent] = Graph::id(perfect.mate(Graph::nodeFromId(agent))) - table.agents;
  }
  return matching;
}

}  // namespace

int main(int count, char** arguments) {
  const std::string name = count == 2 ? arguments[1] : "";
  if (name == "NetworkSimplex") {
    adapter::serve(by_flow<lemon::NetworkSimplex<Digraph, std::int64_t>>);
  } else if (name == "CapacityScaling") {
    adapter::serve(by_flow<lemon::CapacityScaling<Digraph, std::int64_t, double>>);
  } else if (name == "MaxWeightedPerfectMatching") {
    adapter::serve(by_matching);
  } else {
    std::cerr << "name NetworkSimplex, CapacityScaling or MaxWeightedPerfectMatching\n";
    return 2;
  }
}
