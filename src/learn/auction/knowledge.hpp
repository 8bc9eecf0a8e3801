// What one agent's answers show, by the rules that certificates are checked with and no stronger ones.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "model/item_set.hpp"
#include "seriatim/oracle.hpp"

namespace seriatim::auction {

/// A cell that its agent was seen to pick.
struct Edge {
  Agent agent;
  Item item;
  Value value;
  /// The items that she does not surely rank below this one. Once they are gone, she picks this one if it is free.
  ItemSet rivals;
  /// Unseen items whose bound is this value. Items at her floor are not listed.
  std::vector<Item> capped;
};

/// bound(j) is the least value that she answered while j was free. For most items that is her floor, the least value
/// that she ever answered, so only the exceptions are stored.
class Knowledge {
 public:
  Knowledge(Agent agent, std::size_t items) : agent_(agent), listed_(items) {}

  /// By falling value. Edges never move in memory.
  [[nodiscard]] std::span<const std::unique_ptr<Edge>> seen() const { return seen_; }
  /// She must have answered once.
  [[nodiscard]] const Value& floor() const { return seen_.back()->value; }
  /// Null if she was never seen to pick the item.
  [[nodiscard]] const Edge* find(Item item) const;
  /// What she surely picks when `taken` is gone, or null if only she can tell.
  [[nodiscard]] const Edge* sure_pick(const ItemSet& taken) const;

  /// Adds an answer that agrees with the earlier ones.
  const Edge& record(const Answer& answer, const ItemSet& taken);

 private:
  Edge& add_edge(const Answer& answer, const ItemSet& taken);

  Agent agent_;
  std::vector<std::unique_ptr<Edge>> seen_;
  ItemSet listed_;  ///< seen or capped
};

}  // namespace seriatim::auction
