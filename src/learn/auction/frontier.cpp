#include "learn/auction/frontier.hpp"

#include <algorithm>
#include <tuple>

namespace seriatim::auction {
namespace {

using Kind = Lead::Kind;

// First come, first served among equals, which keeps the tree's paths short.
constexpr auto kLater = [](const auto& left, const auto& right) {
  if (left.tight_at != right.tight_at) return left.tight_at > right.tight_at;
  return std::tie(left.kind, left.ticket) > std::tie(right.kind, right.ticket);
};

}  // namespace

Frontier::Frontier(const Market& market, const Interview& interview, const Holdings& holdings)
    : market_(market), interview_(interview), holdings_(holdings), shortlists_(market.matching.size()) {}

// An unowned item costs 0 and is bounded by no less than her floor, so no item without a stored bound can beat that.
void Frontier::review(Agent agent) {
  const Knowledge& known = interview_.about(agent);
  const Value& utility = market_.base.utilities[agent];
  struct Bid {
    Value surplus;
    Kind kind = Kind::kFloor;
    const Bound* bound = nullptr;
  };
  std::array<Bid, kShortlist> best;
  best.fill({known.floor(), expect_ties_ || known.tied_at_floor() ? Kind::kTiedFloor : Kind::kFloor});
  const std::span<const Value> prices(market_.base.prices.begin(), market_.base.prices.end());
  const std::span<const std::uint8_t> in_tree(market_.item_in_tree.begin(), market_.item_in_tree.end());
  for (const Bound& bound : known.bounds()) {
    Value surplus = bound.value - prices[bound.item.index()];
    // One branch for both tests: each alone is hard to predict, but together they nearly always skip.
    if ((static_cast<int>(surplus < best.back().surplus) | in_tree[bound.item.index()]) != 0) continue;
    Kind kind = Kind::kUnseen;
    if (bound.seen != nullptr) kind = holdings_[bound.item] == nullptr ? Kind::kSeenUnowned : Kind::kSeenOwned;
    std::size_t place = kShortlist;
    for (; place > 0 && std::tie(surplus, best[place - 1].kind) > std::tie(best[place - 1].surplus, kind); --place) {
      if (place < kShortlist) best[place] = std::move(best[place - 1]);
    }
    if (place < kShortlist) best[place] = {std::move(surplus), kind, &bound};
  }
  std::ranges::transform(best, shortlists_[agent].leads.begin(), [&](const Bid& bid) {
    Lead lead{utility - bid.surplus, bid.kind, agent};
    if (bid.bound != nullptr) std::tie(lead.item, lead.seen) = std::tie(bid.bound->item, bid.bound->seen);
    return lead;
  });
  shortlists_[agent].next = 0;
  enter(agent);
}

void Frontier::enter(Agent agent) {
  Shortlist& list = shortlists_[agent];
  list.ticket = ++tickets_;
  heap_.push_back({list.leads[list.next].tight_at, list.ticket, list.leads[list.next].kind, agent});
  std::ranges::push_heap(heap_, kLater);
}

bool Frontier::swallowed(const Lead& lead) const {
  return lead.kind != Kind::kFloor && lead.kind != Kind::kTiedFloor && market_.item_in_tree[lead.item] != 0;
}

Lead Frontier::tightest() {
  while (true) {
    const Agent agent = heap_.front().agent;
    Shortlist& list = shortlists_[agent];
    const bool counts = heap_.front().ticket == list.ticket;
    if (counts && !swallowed(list.leads[list.next])) return list.leads[list.next];
    std::ranges::pop_heap(heap_, kLater);
    heap_.pop_back();
    if (!counts) continue;
    while (list.next < kShortlist && swallowed(list.leads[list.next])) ++list.next;
    if (list.next < kShortlist) {
      enter(agent);
    } else {
      review(agent);
    }
  }
}

}  // namespace seriatim::auction
