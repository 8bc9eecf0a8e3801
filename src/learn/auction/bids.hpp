// What an item's holders would give for other items, as if they were one agent. It does not depend on the prices.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "learn/auction/holdings.hpp"
#include "learn/auction/interview.hpp"

namespace seriatim::auction {

/// For each other item, the bound of the holder who would lose least by moving there; likewise for the floor.
struct Bids {
  Amount worth;  ///< of the item that they hold, on the scale of these bounds
  std::span<const Bound> bounds;
  /// By the bounds' sources.
  std::span<const Amount> values;
  std::span<const std::int64_t> limits;
  std::span<const Edge* const> edges;
  ItemSet::Words items;  ///< those in `bounds`
  ItemSet::Words seen;   ///< those whose bound is their own edge's value
  Amount floor;
  Agent at_floor;
  bool tied_at_floor = false;
};

/// One agent's bids are her own bounds. Those of many are merged in a tournament, so that a new holder or a new answer
/// costs a few merges and not a pass over all of them.
class BidBook {
 public:
  BidBook(const Market& market, const Interview& interview, const Holdings& holdings);

  [[nodiscard]] Bids of(Agent agent) const;
  /// The item must have a holder, and the holdings no tentative change. The result lasts until the next change.
  Bids of(Item item);
  /// The slot has another holder, or its holder has answered.
  void change(Item item, std::uint32_t slot);

 private:
  static constexpr std::size_t kFanBits = 3;

  struct Group {
    std::vector<Bound> bounds;
    std::vector<Amount> values;
    std::vector<std::int64_t> limits;
    std::vector<const Edge*> edges;
    ItemSet items;
    ItemSet seen;
    Bids bids;
    bool stale = true;
  };

  /// Group `index` of level `level` has the slots that give `index` when shifted down by level × kFanBits.
  Bids group(Item item, std::size_t level, std::size_t index);
  void merge(std::span<const Bids> parts, Group& whole);

  const Market& market_;
  const Interview& interview_;
  const Holdings& holdings_;
  ByItem<std::vector<std::vector<Group>>> levels_;  ///< from level 1 up
  ByItem<std::uint32_t> places_;                    ///< in the bounds that are being merged, if the item is there
};

}  // namespace seriatim::auction
