// The edges that leave the tree, by slack.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <queue>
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

/// The root is a bidder, and so are the holders of each item in the tree, together. A queue has each bidder's best
/// lead. When the item of that lead joins the tree she needs another. So as not to read all her bids again each time,
/// one reading keeps a shortlist of the best few.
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

  struct Bidder {
    std::optional<Item> held;                ///< nothing for the root
    std::array<Lead, kShortlist> shortlist;  ///< best first
    std::size_t next = 0;                    ///< the earlier leads' items have joined the tree
    std::uint64_t ticket = 0;                ///< her place among equals; an entry with another is out of date
  };
  struct Entry {
    Amount tight_at;
    Lead::Kind kind;
    std::uint32_t bidder;
    std::uint64_t ticket;
  };
  struct Later {
    bool operator()(const Entry& one, const Entry& other) const;
  };

  [[nodiscard]] bool is_in_tree(const Lead& lead) const;
  [[nodiscard]] Lead::Kind kind_of(const Bids& bids, const Bound* bound) const;
  /// Reads her bids, and puts her behind her equals.
  void renew(std::uint32_t bidder);
  void read_bids(Bidder& bidder);
  void enqueue(std::uint32_t bidder);

  const Market& market_;
  const Holdings& holdings_;
  BidBook& book_;
  bool expect_ties_ = false;
  std::vector<Bidder> bidders_;  ///< the root comes first
  ByItem<std::uint32_t> bidder_of_;
  /// The prices by Amount::at_least(), but Amount::kFar in the tree. With these, one test on machine integers rules out
  /// nearly all bids.
  ByItem<std::int64_t> least_prices_;
  std::priority_queue<Entry, std::vector<Entry>, Later> queue_;
  std::uint64_t tickets_ = 0;
};

}  // namespace seriatim::auction
