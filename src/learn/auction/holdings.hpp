#pragma once

#include <vector>

#include "learn/auction/knowledge.hpp"
#include "model/auction_events.hpp"

namespace seriatim::auction {

/// The matching, as the edge by which each item is held. A change is a thought until it is committed to the market.
class Holdings {
 public:
  explicit Holdings(Market& market) : market_(market), edges_(market.base.prices.size()) {}

  /// Null if the item is unowned.
  const Edge* operator[](Item item) const { return edges_[item]; }
  [[nodiscard]] IdRange<Item> items() const { return edges_.ids(); }

  /// Null makes it unowned.
  void give(Item item, const Edge* edge) {
    thoughts_.push_back({item, edges_[item]});
    edges_[item] = edge;
  }
  void give(const Edge& edge) { give(edge.item, &edge); }

  void commit() {
    for (const Change& thought : thoughts_) {
      if (const Edge* edge = edges_[thought.item]) market_.matching[edge->agent] = edge->item;
    }
    thoughts_.clear();
  }
  void roll_back() {
    for (; !thoughts_.empty(); thoughts_.pop_back()) edges_[thoughts_.back().item] = thoughts_.back().before;
  }

 private:
  struct Change {
    Item item;
    const Edge* before;
  };

  Market& market_;
  ByItem<const Edge*> edges_;
  std::vector<Change> thoughts_;
};

}  // namespace seriatim::auction
