// Usage: network_simplex FILE CAPACITIES
// Solves the model of a file with LEMON's network simplex, which sees the whole table, and prints a JSON line with the
// welfare and the processor time for building the graph and solving.
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <ctime>
#include <iostream>
#include <string>
#include <vector>

#include "problem/reduction.hpp"
#include "seriatim/read.hpp"

namespace seriatim {
namespace {

using Graph = lemon::SmartDigraph;
using Simplex = lemon::NetworkSimplex<Graph, std::int64_t>;

/// LEMON takes integers only.
Value common_denominator(const Instance& instance) {
  Value common = 1;
  for (const Agent agent : instance.agents()) {
    for (const Value& value : instance.values().row(agent)) common = common * (value * common).denominator();
  }
  return common;
}

std::vector<std::int64_t> costs_of(const Instance& instance, const Value& scale) {
  std::vector<std::int64_t> costs;
  for (const Agent agent : instance.agents()) {
    for (const Value& value : instance.values().row(agent)) costs.push_back((-value * scale).to_int64().value());
  }
  return costs;
}

/// One unit flows from each agent through an item to the sink.
std::int64_t least_cost(const Instance& instance, const std::vector<std::int64_t>& cells) {
  Graph graph;
  Graph::NodeMap<std::int64_t> supply(graph);
  Graph::ArcMap<std::int64_t> room(graph);
  Graph::ArcMap<std::int64_t> cost(graph);
  const auto add_node = [&](std::int64_t units) {
    const Graph::Node node = graph.addNode();
    supply[node] = units;
    return node;
  };
  const auto add_arc = [&](Graph::Node from, Graph::Node to, std::size_t units, std::int64_t price) {
    const Graph::Arc arc = graph.addArc(from, to);
    room[arc] = static_cast<std::int64_t>(units);
    cost[arc] = price;
  };
  const Graph::Node sink = add_node(-static_cast<std::int64_t>(instance.agent_count()));
  std::vector<Graph::Node> items;
  for (const Item item : instance.items())
    add_arc(items.emplace_back(add_node(0)), sink, instance.item_capacity(item), 0);
  for (auto cell = cells.begin(); cell != cells.end();) {
    const Graph::Node agent = add_node(1);
    for (const Graph::Node item : items) add_arc(agent, item, 1, *cell++);
  }
  Simplex simplex(graph);
  if (simplex.upperMap(room).costMap(cost).supplyMap(supply).run() != Simplex::OPTIMAL)
    throw Error("LEMON finds no flow");
  return simplex.totalCost();
}

}  // namespace
}  // namespace seriatim

int main(int argc, char** argv) try {
  using namespace seriatim;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() != 2) throw InputError("usage: network_simplex FILE CAPACITIES");
  const Instance instance = Reduction::of(read_problem(words[0], {.capacities = words[1]})).instance();
  const Value scale = common_denominator(instance);
  const std::vector<std::int64_t> costs = costs_of(instance, scale);
  const std::clock_t start = std::clock();
  const std::int64_t total = least_cost(instance, costs);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::cout << R"({"welfare":")" << -Value(total) / scale << R"(","seconds":)" << seconds << "}\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
