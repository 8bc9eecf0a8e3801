// The alternating tree of the Hungarian method, on the bounds in place of the values.
#pragma once

#include <cstdint>
#include <vector>

#include "learn/auction/holdings.hpp"
#include "learn/auction/interview.hpp"

namespace seriatim::auction {

/// An edge from an agent in the tree to an item outside it.
struct Frontier {
  /// Among edges of equal slack, the earlier kind goes first.
  enum class Kind : std::uint8_t {
    kSeenUnowned,
    kTiedFloor,  ///< as kFloor, but she is likely to value an unowned item at her floor
    kSeenOwned,
    kFloor,  ///< stands for her edges to all unowned items
    kUnseen,
  };

  Value tight_at;  ///< the tree's rise at which it has no slack
  Kind kind = Kind::kFloor;
  Agent agent;
  Item item;                   ///< not for a floor
  const Edge* seen = nullptr;  ///< for the seen kinds
};

class Tree {
 public:
  Tree(Market& market, const Interview& interview, Holdings& holdings);

  /// Starts a tree at an agent who has answered and holds nothing.
  void plant(Agent root);
  /// Takes the frontier edge of least slack. Its agent is out of the running until grow() or review().
  Frontier pop_tightest();
  /// Adds the edge's item and that item's holder.
  void grow(const Frontier& edge);
  /// Looks afresh at the edges of an agent, if she is in the tree.
  void review(Agent agent);
  /// In thought, hands each item on the path from the root to the agent one step up, so that she holds nothing.
  void shift(Agent agent);
  /// Folds the rise into the market's duals, and leaves no tree.
  void fell();

  /// Whether to take every floor for tied, without waiting to see two items there.
  void expect_ties(bool expect) { expect_ties_ = expect; }

 private:
  struct Entry {
    Frontier frontier;
    std::uint64_t ticket = 0;
  };

  /// How an agent's item joined. It repeats the edge's ends, so that a walk to the root stays in one small array.
  struct Link {
    const Edge* edge = nullptr;
    Agent parent;
    Item item;
  };

  void add(Agent agent);
  [[nodiscard]] Frontier tightest_of(Agent agent) const;

  Market& market_;
  const Interview& interview_;
  Holdings& holdings_;
  bool expect_ties_ = false;
  std::vector<Agent> agents_;
  std::vector<Item> items_;
  ByAgent<Link> links_;
  /// Each agent's tightest edge when she was last reviewed. Only the entry with her latest ticket counts.
  std::vector<Entry> heap_;
  ByAgent<std::uint64_t> latest_ticket_;
  std::uint64_t tickets_ = 0;
};

}  // namespace seriatim::auction
