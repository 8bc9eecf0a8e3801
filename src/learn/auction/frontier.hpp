// The edges that leave the tree, by slack.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "learn/auction/holdings.hpp"
#include "learn/auction/interview.hpp"

namespace seriatim::auction {

/// An edge from an agent in the tree to an item outside it.
struct Lead {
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

/// A heap with one entry for each agent of the tree: the best on her shortlist, which is refilled from her bounds only
/// when the tree has swallowed all of it or she has answered again.
class Frontier {
 public:
  Frontier(const Market& market, const Interview& interview, const Holdings& holdings);

  /// Looks afresh at the edges of an agent of the tree.
  void review(Agent agent);
  /// The edge of least slack. It stays until its item joins the tree or its agent is reviewed.
  Lead tightest();
  void clear() { heap_.clear(); }

  /// Whether to take every floor for tied, without waiting to see two items there.
  void expect_ties(bool expect) { expect_ties_ = expect; }

 private:
  static constexpr std::size_t kShortlist = 4;

  struct Shortlist {
    std::array<Lead, kShortlist> leads;  // best first
    std::size_t next = 0;
    std::uint64_t ticket = 0;  // of her one heap entry that counts
  };
  struct Entry {
    Value tight_at;
    std::uint64_t ticket = 0;
    Lead::Kind kind = Lead::Kind::kFloor;
    Agent agent;
  };

  [[nodiscard]] bool swallowed(const Lead& lead) const;
  void enter(Agent agent);

  const Market& market_;
  const Interview& interview_;
  const Holdings& holdings_;
  bool expect_ties_ = false;
  ByAgent<Shortlist> shortlists_;
  std::vector<Entry> heap_;
  std::uint64_t tickets_ = 0;
};

}  // namespace seriatim::auction
