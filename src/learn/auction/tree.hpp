// The alternating tree of the Hungarian method, on the bounds in place of the values.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "learn/auction/interview.hpp"

namespace seriatim::auction {

/// A matching, as the edge by which each item is held: null if it is unowned.
using Holdings = ByItem<const Edge*>;

/// An edge from an agent in the tree to an item outside it.
struct Frontier {
  /// Among edges of equal slack, the earlier kind goes first.
  enum class Kind : std::uint8_t { kSeenUnowned, kSeenOwned, kFloor, kCapped };

  Value tight_at;  ///< the tree's rise at which it has no slack
  Kind kind = Kind::kFloor;
  Agent agent;
  /// The seen edge itself, or else the one whose value is the bound.
  const Edge* edge = nullptr;
  /// Not set for kFloor, which stands for all unowned items.
  Item item;
};

class Tree {
 public:
  Tree(Market& market, const Interview& interview, const Holdings& holdings);

  /// Starts a tree at an agent who has answered and holds nothing.
  void plant(Agent root);
  /// Takes the frontier edge of least slack. Its agent is out of the running until review().
  Frontier pop_tightest();
  /// Looks afresh at the edges of an agent, if she is in the tree.
  void review(Agent agent);
  /// Adds the edge's item and that item's holder.
  void grow(const Edge& edge);
  /// Hands the items on the path from the root to the agent one step up, so that she holds nothing.
  void shift(Agent agent, Holdings& holdings) const;
  /// Folds the rise into the market's duals, and leaves no tree.
  void fell();

  [[nodiscard]] std::span<const Item> items() const { return items_; }

 private:
  struct Entry {
    Frontier frontier;
    std::uint64_t ticket = 0;
  };

  void add(Agent agent);
  [[nodiscard]] Frontier tightest_of(Agent agent) const;
  static bool later(const Entry& left, const Entry& right);

  Market& market_;
  const Interview& interview_;
  const Holdings& holdings_;
  std::vector<Agent> agents_;
  std::vector<Item> items_;
  ByItem<const Edge*> reached_by_;
  /// Each agent's tightest edge when she was last reviewed. Only the entry with her latest ticket counts.
  std::vector<Entry> heap_;
  ByAgent<std::uint64_t> latest_ticket_;
  std::uint64_t tickets_ = 0;
};

}  // namespace seriatim::auction
