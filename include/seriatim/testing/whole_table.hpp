// What `seriatim test --table` shows a solver, and what the solver answers.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <vector>

#include "seriatim/instance.hpp"

namespace seriatim::testing {

/// What a solver accepts beyond the paper's model. Only `seats` is also for learners on an oracle.
struct Shapes {
  bool negative = false;
  /// Also tables on which no full matching exists.
  bool forbidden = false;
  /// More agents than seats.
  bool more_agents = false;
  bool seats = false;

  static constexpr Shapes all() { return {true, true, true, true}; }
  bool operator==(const Shapes&) const = default;
};

/// An assignment problem. A matching is full if it seats every agent or, where the seats are fewer, fills every seat.
struct WholeTable {
  /// Nothing stands for a forbidden pair.
  using Cell = std::optional<Value>;

  WholeTable(const Instance& instance);  // NOLINT(google-explicit-constructor): every instance is one
  /// By default each item has one seat, and ties go to the earlier item. Throws InputError if the parts do not fit.
  WholeTable(Table<Cell> cells, bool costs, const std::vector<std::size_t>& seats = {},
             std::vector<Ranking> orders = {});
  /// From plain rows: `WholeTable::from_rows({{9, 1}, {std::nullopt, -8}})`.
  static WholeTable from_rows(const std::vector<std::vector<Cell>>& rows, bool costs = false,
                              const std::vector<std::size_t>& seats = {}, std::vector<Ranking> orders = {});

  [[nodiscard]] std::size_t agent_count() const { return values.agent_count(); }
  [[nodiscard]] std::size_t item_count() const { return values.item_count(); }
  [[nodiscard]] IdRange<Agent> agents() const { return values.agents(); }
  [[nodiscard]] IdRange<Item> items() const { return values.items(); }
  bool operator==(const WholeTable&) const = default;

  Table<Cell> values;
  /// The values are costs.
  bool minimize = false;
  ByItem<std::size_t> capacities;
  /// Each agent's items, best first, with those that are forbidden to her last.
  std::vector<Ranking> rankings;
};

/// Prints the JSON that `seriatim test --replay` reads.
std::ostream& operator<<(std::ostream& out, const WholeTable& table);

/// Each agent's item, or nothing.
using Seating = ByAgent<std::optional<Item>>;

/// A best full matching, or a sequence that yields one, or both; or else that there is none.
struct TableClaim {
  Sequence sequence = {};
  Seating matching = {};
  std::optional<ByAgent<Value>> payments = std::nullopt;
  bool infeasible = false;
};

}  // namespace seriatim::testing
