// What one agent's answers show, by the rules that certificates are checked with and no stronger ones.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "learn/auction/rivals.hpp"
#include "model/item_set.hpp"
#include "seriatim/oracle.hpp"

namespace seriatim::auction {

/// A cell that its agent was seen to pick.
struct Edge {
  Agent agent;
  Item item;
  Value value;
  /// The items that she does not surely rank below this one. Once they are gone, she picks this one if it is free.
  Rivals rivals;
};

/// The least value that an agent answered while the item was free. For a seen item that is its value.
struct Bound {
  Value value;
  Item item;
  const Edge* seen = nullptr;
};

/// For most items the bound is the agent's floor, the least value that she ever answered. Only the others are stored.
class Knowledge {
 public:
  Knowledge(Agent agent, std::size_t items) : agent_(agent), listed_(items) {}

  /// By falling value. Edges never move in memory.
  [[nodiscard]] std::span<const std::unique_ptr<Edge>> seen() const { return seen_; }
  /// The seen items, and the unseen ones whose bound is above her floor.
  [[nodiscard]] std::span<const Bound> bounds() const { return bounds_; }
  /// She must have answered once, here and in bound().
  [[nodiscard]] const Value& floor() const { return floor_; }
  [[nodiscard]] const Value& bound(Item item) const;
  /// Whether she was seen to value two items at her floor.
  [[nodiscard]] bool tied_at_floor() const { return tied_at_floor_; }
  /// Null if she was never seen to pick the item.
  [[nodiscard]] const Edge* find(Item item) const;
  /// What she surely picks when `taken` is gone, or null if only she can tell.
  [[nodiscard]] const Edge* sure_pick(const ItemSet& taken) const;

  /// Adds an answer that agrees with the earlier ones.
  const Edge& record(const Answer& answer, const ItemSet& taken);

 private:
  void lower_bounds(const Value& value, const ItemSet& taken);
  Edge& add_edge(const Answer& answer, const ItemSet& taken);

  Agent agent_;
  Value floor_;
  bool tied_at_floor_ = false;
  std::vector<Bound> bounds_;
  ItemSet listed_;  ///< the items in bounds_
  std::vector<std::unique_ptr<Edge>> seen_;
};

}  // namespace seriatim::auction
