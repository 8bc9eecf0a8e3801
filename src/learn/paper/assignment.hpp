#pragma once

#include <compare>
#include <optional>

#include "seriatim/table.hpp"
#include "seriatim/value.hpp"

namespace seriatim::paper {

/// A weight between two counts. Scores add by parts and compare lexicographically, so no ε is needed. A path changes a
/// count by no more than the size of the table, so none can overflow.
struct Score {
  std::int64_t priority = 0;
  Value weight;
  std::int64_t tie_break = 0;

  friend Score operator+(const Score& a, const Score& b) {
    return {a.priority + b.priority, a.weight + b.weight, a.tie_break + b.tie_break};
  }
  friend Score operator-(const Score& a, const Score& b) {
    return {a.priority - b.priority, a.weight - b.weight, a.tie_break - b.tie_break};
  }
  /// Weights are compared once, so that a proof does not follow ties apart.
  friend bool operator<(const Score& a, const Score& b) {
    if (a.priority != b.priority) return a.priority < b.priority;
    return a.tie_break < b.tie_break ? a.weight <= b.weight : a.weight < b.weight;
  }
};

/// A matching of all agents with the greatest total score, kept up as rows change: the Hungarian method by shortest
/// augmenting paths, one path for each new or changed row.
class Assignment {
 public:
  /// There are no more agents than items.
  explicit Assignment(Table<Score> scores);

  void replace_row(Agent agent, std::span<const Score> scores);

  [[nodiscard]] const Matching& matching() const { return matching_; }
  /// At these prices each agent holds an item of the greatest score less price, and no item is cheaper than a spare
  /// one.
  [[nodiscard]] const ByItem<Score>& prices() const { return prices_; }

 private:
  void place(Agent agent, std::optional<Item> vacated);
  Item settle_nearest(std::optional<Item> goal);
  void settle_spare_items(Item reached, Item vacated);
  void relax(Item through, const Score& base, std::span<const Score> row);

  Table<Score> scores_;
  Matching matching_;
  ByItem<std::optional<Agent>> holders_;
  ByItem<Score> prices_;

  // The search of place(), kept here so that a round allocates nothing.
  std::vector<Score> zero_row_;
  std::vector<Item> open_;
  std::vector<Item> settled_;
  ByItem<Score> distances_;
  ByItem<Item> previous_;  ///< the item whose holder would move here; the item itself at the start of a path
};

}  // namespace seriatim::paper
