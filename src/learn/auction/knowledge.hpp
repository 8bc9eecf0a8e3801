// What one agent's answers show, by the rules that certificates are checked with and no stronger ones.
#pragma once

#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <span>
#include <vector>

#include "model/amount.hpp"
#include "model/item_set.hpp"

namespace seriatim::auction {

/// A cell that its agent was seen to pick. It never moves in memory, and nor do the words of its rivals.
struct Edge {
  Amount value;
  Agent agent;
  Item item;
  /// The items that she does not surely rank below this one. Once they are gone, she picks this one if it is free.
  ItemSet rivals;
};

/// An item, and the number of the edge whose value bounds it: the least that the agent answered while it was free.
/// For a seen item that is its own edge. It is this small because the time goes into reading long lists of these.
struct Bound {
  Item item;
  std::uint32_t source = 0;
};

/// For most items the bound is the agent's floor, the least value that she ever answered. Only the others are stored.
class Knowledge {
 public:
  Knowledge(Agent agent, std::size_t items) : agent_(agent), listed_(items), is_seen_(items) {}

  /// Her edges in the order in which they were seen, and their values again, side by side.
  [[nodiscard]] std::span<const Edge* const> edges() const { return edges_; }
  [[nodiscard]] std::span<const Amount> values() const { return values_; }
  /// The values by Amount::at_most().
  [[nodiscard]] std::span<const std::int64_t> limits() const { return limits_; }
  /// By falling value.
  [[nodiscard]] std::span<const Bound> seen() const { return seen_; }
  /// The start of seen() that is worth more than the value, or at least as much.
  [[nodiscard]] std::span<const Bound> seen_above(const Amount& value) const;
  [[nodiscard]] std::span<const Bound> seen_from(const Amount& value) const;
  /// The seen items, and the unseen ones whose bound is above her floor.
  [[nodiscard]] std::span<const Bound> bounds() const { return bounds_; }
  [[nodiscard]] const ItemSet& listed() const { return listed_; }
  [[nodiscard]] const ItemSet& is_seen() const { return is_seen_; }
  /// She must have answered once, here and in bound().
  [[nodiscard]] const Amount& floor() const { return floor_; }
  [[nodiscard]] const Amount& bound(Item item) const;
  /// Whether she was seen to value two items at her floor.
  [[nodiscard]] bool tied_at_floor() const { return tied_at_floor_; }
  /// Null if she was never seen to pick the item.
  [[nodiscard]] const Edge* find(Item item) const { return edge_to(item); }
  /// The end of seen(), from the first item that is not gone.
  [[nodiscard]] std::span<const Bound> seen_after(const ItemSet& gone) const;
  /// What she surely picks when these items are gone, or null if only she can tell.
  [[nodiscard]] const Edge* sure_pick(const ItemSet& gone) const;

  /// Adds an answer that agrees with the earlier ones.
  const Edge& record(Item item, const Amount& value, const ItemSet& gone);

 private:
  [[nodiscard]] Edge* edge_to(Item item) const;
  void lower_bounds(Bound answer, const ItemSet& gone);
  void rank(Bound answer);

  Amount floor_;
  Agent agent_;
  bool tied_at_floor_ = false;
  std::vector<Bound> bounds_;
  ItemSet listed_;  ///< the items in bounds_
  std::vector<Bound> seen_;
  ItemSet is_seen_;
  std::vector<Amount> values_;
  std::vector<std::int64_t> limits_;
  std::vector<Edge*> edges_;
  std::forward_list<Edge> store_;
};

}  // namespace seriatim::auction
