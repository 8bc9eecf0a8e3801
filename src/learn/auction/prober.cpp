#include "learn/auction/prober.hpp"

#include <algorithm>
#include <ranges>

namespace seriatim::auction {

Prober::Prober(const Market& market, Interview& interview, Holdings& holdings, const Ladder& ladder)
    : market_(market),
      interview_(interview),
      holdings_(holdings),
      ladder_(ladder),
      lineup_(market, interview, holdings),
      volunteers_(market, interview, holdings, lineup_.prefix()),
      repeats_(market.matching.size()) {}

void Prober::probe(const Lead& edge) {
  const Knowledge& known = interview_.about(edge.agent);
  const Amount price = edge.kind == Lead::Kind::kFloor ? 0 : market_.price(edge.item);
  const std::span<const Bound> blockers = known.seen_from(market_.utility(edge.agent) + price);
  const std::size_t queries = allowance(edge.agent);
  lineup_.start(price);
  if (queries == 0) {
    gather_or_widen(edge.agent, blockers, price);
  } else {
    // To widen would use up agents who are needed as volunteers.
    for (const Bound blocker : blockers) lineup_.gather(blocker.item);
  }
  // If a holder reaches for a spared item instead, she has shown a new tight edge, which goes first.
  if (!lineup_.settle()) return;
  // At the floor, all her seen items are blockers, and so gone already.
  if (queries > 0 && edge.kind != Lead::Kind::kFloor) volunteers_.clear_way(edge.agent, edge.item, queries);

  const std::size_t seen = known.seen().size();
  interview_.pick(edge.agent, lineup_.prefix());
  if (known.seen().size() == seen) ++repeats_[edge.agent];
}

// A few repeats are normal, and not worth the volunteers' queries. The numbers are tuned on the families.
std::size_t Prober::allowance(Agent agent) const {
  constexpr std::size_t kNormalRepeats = 4;
  constexpr std::size_t kSeenForOneMore = 8;
  constexpr std::size_t kQueriesPerExcess = 2;
  const std::size_t normal = kNormalRepeats + (interview_.about(agent).seen().size() / kSeenForOneMore);
  return kQueriesPerExcess * (repeats_[agent] / normal);
}

// If her blockers draw in a fair share of the items that cost as much as they do, she ranks items much as the market
// does. To widen the line-up to all of those then saves her from naming them one by one. The share is tuned too.
void Prober::gather_or_widen(Agent agent, std::span<const Bound> blockers, const Amount& spared) {
  constexpr std::size_t kWidestFactor = 4;
  const Ladder::Top dear = ladder_.empty() ? Ladder::Top() : ladder_.top(least_price(agent, blockers), spared);
  const std::size_t fair_share = std::max(kFewestToWiden, (dear.size() + kWidestFactor - 1) / kWidestFactor);
  const auto stays_narrow = [&](Bound blocker) { return lineup_.gather(blocker.item, fair_share); };
  if (fewest_drawn_in(blockers, spared) < fair_share && std::ranges::all_of(blockers, stays_narrow)) return;

  const std::size_t untied = ladder_.merge(dear, spared, by_price_);
  lineup_.start(spared);
  lineup_.gather_in_order(std::span(by_price_).first(untied));
  const std::span<Item> tied = std::span(by_price_).subspan(untied);
  if (tied.empty()) return;
  for (const Bound blocker : blockers) lineup_.gather(blocker.item);
  std::ranges::sort(tied);
  for (const Item item : tied) lineup_.gather(item);
}

// A quick count that mostly saves gathering items only to start again. A holder of the last blocker is likely to have
// the most rivals, and unless it has the spared price they must all go.
std::size_t Prober::fewest_drawn_in(std::span<const Bound> blockers, const Amount& spared) const {
  const Item last = blockers.back().item;
  if (ladder_.empty() || market_.price(last) == spared) return blockers.size();
  return std::max(blockers.size(), holdings_[last].front().edge->rivals.size());
}

// Her utility and an item's price cover its value, so only those of least value need a look.
Amount Prober::least_price(Agent agent, std::span<const Bound> seen) const {
  const Amount utility = market_.utility(agent);
  Amount least = market_.price(seen.back().item);
  for (const auto [item, source] : seen | std::views::reverse) {
    if (interview_.about(agent).values()[source] - utility >= least) break;
    least = std::min(least, market_.price(item));
  }
  return least;
}

}  // namespace seriatim::auction
