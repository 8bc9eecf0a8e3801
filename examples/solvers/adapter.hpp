// The protocol of `seriatim test --table --numbers TYPE`, for the C++ adapters in this folder.
#pragma once

#include <algorithm>
#include <cstdint>
#include <iostream>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

namespace adapter {

/// Each agent's item, or kNothing.
using Matching = std::vector<int>;
constexpr int kNothing = -1;
/// Empty if the library says that there is no full matching.
using Result = std::optional<Matching>;

template <typename Number>
struct Table {
  struct Edge {
    int agent;
    int item;
    Number value;
  };

  int agents;
  int items;
  std::vector<std::int64_t> seats;
  /// The allowed pairs.
  std::vector<Edge> edges;

  explicit Table(const nlohmann::json& message)
      : agents(message.at("agents")),
        items(message.at("items")),
        seats(message.value("capacities", std::vector<std::int64_t>(items, 1))) {
    for (int agent = 0; agent < agents; ++agent) {
      for (int item = 0; item < items; ++item) {
        const nlohmann::json& cell = message.at("numbers")[agent][item];
        if (!cell.is_null()) edges.push_back({agent, item, cell.get<Number>()});
      }
    }
  }

  [[nodiscard]] std::int64_t full_size() const {
    return std::min<std::int64_t>(agents, std::reduce(seats.begin(), seats.end()));
  }
};

template <typename Number>
void serve(Result (*solve)(const Table<Number>&)) {
  for (std::string line; std::getline(std::cin, line);) {
    const nlohmann::json message = nlohmann::json::parse(line);
    if (message.at("type") == "end") return;
    nlohmann::json reply = {{"type", "result"}};
    if (const Result result = solve(Table<Number>(message))) {
      for (const int item : *result) reply["matching"].push_back(item == kNothing ? nullptr : nlohmann::json(item));
    } else {
      reply["infeasible"] = true;
    }
    std::cout << reply << '\n' << std::flush;
  }
}

}  // namespace adapter
