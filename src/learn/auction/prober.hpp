// Tests a tight edge that is not seen yet, and chooses the query to do that with.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "learn/auction/frontier.hpp"
#include "learn/auction/ladder.hpp"
#include "learn/auction/lineup.hpp"
#include "learn/auction/volunteers.hpp"

namespace seriatim::auction {

/// The edge's agent is asked while its item is free and her *blockers* are gone, which are her seen items worth at
/// least the edge's bound. So she shows a new edge, or the bound falls. What else is gone changes only the number of
/// queries.
class Prober {
 public:
  Prober(const Market& market, Interview& interview, Holdings& holdings, const Ladder& ladder);

  /// The holdings must be shifted so that the edge's agent holds nothing.
  void probe(const Lead& edge);

 private:
  /// How many queries a probe of this agent may spend on volunteers. It is 0 unless she crawls.
  [[nodiscard]] std::size_t allowance(Agent agent) const;
  void gather_or_widen(Agent agent, std::span<const Bound> blockers, const Amount& spared);
  [[nodiscard]] std::size_t fewest_drawn_in(std::span<const Bound> blockers, const Amount& spared) const;
  [[nodiscard]] Amount least_price(Agent agent, std::span<const Bound> seen) const;

  const Market& market_;
  Interview& interview_;
  const Holdings& holdings_;
  const Ladder& ladder_;
  Lineup lineup_;
  Volunteers volunteers_;
  ByAgent<std::size_t> repeats_;  ///< how often she was probed and named an item that was seen already
  std::vector<Item> by_price_;
};

}  // namespace seriatim::auction
