#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "learn/auction/holdings.hpp"
#include "learn/auction/ladder.hpp"

namespace seriatim::auction {

/// The alternating tree of the Hungarian method: a root, full items with their holders, and seen tight edges to them.
class Tree {
 public:
  Tree(Market& market, Holdings& holdings)
      : market_(market), holdings_(holdings), ladder_(market), links_(market.seats.size()) {}

  [[nodiscard]] const Ladder& ladder() const { return ladder_; }

  /// Starts at an agent who holds nothing.
  void plant(Agent root, const Amount& utility);
  /// Adds the edge's item.
  void grow(const Edge& edge);
  /// Tentatively hands a seat of each item on the path from the root to the agent one step up, so that she holds
  /// nothing.
  void shift(Agent agent);
  /// Folds the rise into the market's prices, and leaves no tree.
  void fell();

 private:
  /// The edge by which an item joined, and where its agent sits, so that a walk to the root stays in one small array.
  struct Link {
    Holder taker;
    std::optional<Item> held;
    std::uint32_t slot = 0;
  };

  Market& market_;
  Holdings& holdings_;
  Ladder ladder_;
  std::vector<Item> items_;
  ByItem<Link> links_;
};

}  // namespace seriatim::auction
