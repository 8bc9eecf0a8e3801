// The edges that leave the tree, by slack.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "learn/auction/bids.hpp"

namespace seriatim::auction {

/// An edge from an agent in the tree to an item outside it.
struct Lead {
  /// Among edges of equal slack, the earlier kind goes first. An item is open while it has a seat left.
  enum class Kind : std::uint8_t {
    kSeenOpen,
    kTiedFloor,  ///< as kFloor, but she is likely to value an open item at her floor
    kSeenFull,
    kFloor,  ///< stands for her edges to all open items
    kUnseen,
  };

  Amount tight_at;  ///< the tree's rise at which it has no slack
  Kind kind = Kind::kFloor;
  Agent agent;
  Item item;                     ///< not for a floor
  const Edge* source = nullptr;  ///< whose value is the bound, so the edge itself if that is seen; null for a floor
};

/// A heap with one entry for the root and one for each item of the tree: the best on its shortlist, which is refilled
/// from its bids only when the tree has swallowed all of it or one of its agents has answered again.
class Frontier {
 public:
  Frontier(const Market& market, const Holdings& holdings, BidBook& book);

  /// Starts anew, with the market's root.
  void plant();
  /// The item has joined the tree.
  void add(Item item);
  /// Looks afresh at the edges of an agent of the tree.
  void review(Agent agent);
  /// The edge of least slack. It stays until its item joins the tree or its agent is reviewed.
  Lead tightest();

  /// Whether to take every floor for tied, without waiting to see two items there.
  void expect_ties(bool expect) { expect_ties_ = expect; }

 private:
  static constexpr std::size_t kShortlist = 5;

  struct Shortlist {
    std::optional<Item> held;            // nothing for the root
    std::array<Lead, kShortlist> leads;  // best first
    std::size_t next = 0;
    std::uint64_t order = 0;  // of its one heap entry that counts
  };
  struct Entry {
    Amount tight_at;
    std::uint64_t order = 0;  // its kind, and then a ticket
    std::uint32_t list = 0;
  };

  [[nodiscard]] bool swallowed(const Lead& lead) const;
  /// The end of its bounds that has all those outside the tree.
  [[nodiscard]] std::span<const Bound> worth_reading(const Bids& bids) const;
  void refill(std::uint32_t index);
  void enter(std::uint32_t index);

  const Market& market_;
  const Holdings& holdings_;
  BidBook& book_;
  bool expect_ties_ = false;
  std::vector<Shortlist> shortlists_;  ///< the root's comes first
  ByItem<std::uint32_t> list_of_;
  ItemSet in_tree_;
  /// By Amount::at_least(), but far off in the tree: one test then rules out nearly all bounds, and is easy to predict.
  ByItem<std::int64_t> least_prices_;
  std::vector<Entry> heap_;
  std::uint64_t tickets_ = 0;
};

}  // namespace seriatim::auction
