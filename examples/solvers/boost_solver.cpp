// Two solvers of Boost.Graph: a matching, which only maximises, and a flow, which only minimises. Build it with
// c++ -std=c++17, and test one with: seriatim test --table --numbers double -- ./a.out matching
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/maximum_weighted_matching.hpp>
#include <boost/graph/successive_shortest_path_nonnegative_weights.hpp>

#include "adapter.hpp"

namespace {

using namespace boost;
using Table = adapter::Table<double>;

// In both graphs the vertices are the agents and then the items.

adapter::Result by_matching(const Table& table) {
  using Graph = adjacency_list<vecS, vecS, undirectedS, no_property, property<edge_weight_t, double>>;
  Graph graph(table.agents + table.items);
  for (const auto& [agent, item, value] : table.edges) add_edge(agent, table.agents + item, value, graph);
  std::vector<Graph::vertex_descriptor> mates(num_vertices(graph));
  maximum_weighted_matching(graph, mates.data());

  // A heaviest matching may leave out pairs that are worth 0.
  adapter::Matching matching(table.agents, adapter::kNothing);
  auto spare = mates.begin() + table.agents;
  for (int agent = 0; agent < table.agents; ++agent) {
    if (mates[agent] != Graph::null_vertex()) {
      matching[agent] = static_cast<int>(mates[agent]) - table.agents;
    } else if (spare = std::find(spare, mates.end(), Graph::null_vertex()); spare != mates.end()) {
      matching[agent] = static_cast<int>(spare++ - mates.begin()) - table.agents;
    }
  }
  return matching;
}

adapter::Result by_flow(const Table& table) {
  using Arc = adjacency_list_traits<vecS, vecS, directedS>::edge_descriptor;
  using Weighted = property<edge_reverse_t, Arc, property<edge_weight_t, double>>;
  using Bounded = property<edge_capacity_t, std::int64_t, property<edge_residual_capacity_t, std::int64_t, Weighted>>;
  const int source = table.agents + table.items;
  const int sink = source + 1;
  adjacency_list<vecS, vecS, directedS, no_property, Bounded> graph(sink + 1);
  const auto link = [&](int from, int to, std::int64_t capacity, double cost) {
    const Arc forth = add_edge(from, to, capacity, graph).first;
    const Arc back = add_edge(to, from, 0, graph).first;
    put(edge_reverse, graph, forth, back);
    put(edge_reverse, graph, back, forth);
    put(edge_weight, graph, forth, cost);
    put(edge_weight, graph, back, -cost);
  };
  for (const auto& [agent, item, cost] : table.edges) link(agent, table.agents + item, 1, cost);
  for (int agent = 0; agent < table.agents; ++agent) link(source, agent, 1, 0);
  for (int item = 0; item < table.items; ++item) link(table.agents + item, sink, table.seats[item], 0);
  successive_shortest_path_nonnegative_weights(graph, source, sink);

  adapter::Matching matching(table.agents, adapter::kNothing);
  for (const auto& pair : table.edges) {
    const Arc arc = edge(pair.agent, table.agents + pair.item, graph).first;
    if (get(edge_residual_capacity, graph, arc) == 0) matching[pair.agent] = pair.item;
  }
  const auto greatest_flow = table.agents - std::count(matching.begin(), matching.end(), adapter::kNothing);
  return greatest_flow == table.full_size() ? adapter::Result(matching) : std::nullopt;
}

}  // namespace

int main(int count, char** arguments) {
  const std::string name = count == 2 ? arguments[1] : "";
  if (name != "matching" && name != "flow") {
    std::cerr << "name matching or flow\n";
    return 2;
  }
  adapter::serve(name == "flow" ? by_flow : by_matching);
}
