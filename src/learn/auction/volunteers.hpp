// Deepens a probe, for an agent who keeps naming items that she has named before.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "learn/auction/holdings.hpp"
#include "learn/auction/interview.hpp"

namespace seriatim::auction {

/// A line-up takes away only items that cost more than the probed one. Each time that another of her seen items passes
/// that price she is probed again, and names just the next. So volunteers take her cheaper items away too, and her
/// answer then holds at prices that are still to come. Anybody may volunteer, whatever she holds and whether or not she
/// has entered, since nothing that happens in a query changes the matching.
class Volunteers {
 public:
  /// They act at the end of this prefix.
  Volunteers(const Market& market, Interview& interview, const Holdings& holdings, Prefix& prefix)
      : market_(market), interview_(interview), holdings_(holdings), prefix_(prefix) {}

  /// Takes away the agent's seen items, best first, until one cannot go while the probed item stays free, or
  /// until it has asked so many queries.
  void clear_way(Agent agent, Item probed, std::size_t queries);

 private:
  [[nodiscard]] bool take_away(Item item);
  [[nodiscard]] bool is_idle(Agent agent) const { return agent != probed_agent_ && !prefix_.has(agent); }
  /// Lets those act who surely pick the item, until it is gone. True if it is.
  bool enlist_sure(Item item);
  /// Somebody to ask in the hope that she takes the item.
  std::optional<Agent> candidate(Item item);

  const Market& market_;
  Interview& interview_;
  const Holdings& holdings_;
  Prefix& prefix_;
  Agent probed_agent_;
  Item probed_item_;
  std::uint64_t last_query_ = 0;  ///< the number of the last one that is allowed
  std::vector<Item> wanted_;      ///< an item to take away, one that its candidate would rather have, and so on
  Agent in_turn_;                 ///< where the last search for a candidate ended
};

}  // namespace seriatim::auction
