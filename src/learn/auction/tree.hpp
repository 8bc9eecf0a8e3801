#pragma once

#include <vector>

#include "learn/auction/holdings.hpp"

namespace seriatim::auction {

/// The alternating tree of the Hungarian method: agents, the items that they hold, and seen tight edges between them.
class Tree {
 public:
  Tree(Market& market, Holdings& holdings) : market_(market), holdings_(holdings), links_(market.matching.size()) {}

  /// Starts at an agent who holds nothing.
  void plant(Agent root, const Value& utility);
  /// Adds the edge's item and that item's holder, whom it returns.
  Agent grow(const Edge& edge);
  /// In thought, hands each item on the path from the root to the agent one step up, so that she holds nothing.
  void shift(Agent agent);
  /// Folds the rise into the market's duals, and leaves no tree.
  void fell();

 private:
  /// How an agent's item joined. It repeats the edge's ends, so that a walk to the root stays in one small array.
  struct Link {
    const Edge* edge = nullptr;
    Agent parent;
    Item item;
  };

  Market& market_;
  Holdings& holdings_;
  Agent root_;
  std::vector<Agent> holders_;
  ByAgent<Link> links_;
};

}  // namespace seriatim::auction
