#include "learn/auction/frontier.hpp"

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>

namespace seriatim::auction {

// Among equals the bidder who came first goes first, which keeps the tree's paths short. The amounts are compared only
// once, so that `prove` need not follow a tie between them as a path of its own.
bool Frontier::Later::operator()(const Entry& one, const Entry& other) const {
  const bool loses_tie = std::tie(one.kind, one.ticket) > std::tie(other.kind, other.ticket);
  return loses_tie ? one.tight_at >= other.tight_at : one.tight_at > other.tight_at;
}

Frontier::Frontier(const Market& market, const Holdings& holdings, BidBook& book)
    : market_(market),
      holdings_(holdings),
      book_(book),
      bidder_of_(market.seats.size()),
      least_prices_(market.seats.size()) {}

void Frontier::plant() {
  for (const Bidder& bidder : bidders_) {
    if (bidder.held) least_prices_[*bidder.held] = market_.base_prices[*bidder.held].at_least();
  }
  queue_ = {};
  bidders_.assign(1, {});
  renew(0);
}

void Frontier::add(Item item) {
  bidder_of_[item] = static_cast<std::uint32_t>(bidders_.size());
  least_prices_[item] = Amount::kFar;
  bidders_.push_back({.held = item});
  renew(bidder_of_[item]);
}

void Frontier::review(Agent agent) {
  const std::optional<Item>& held = market_.matching[agent];
  renew(held ? bidder_of_[*held] : 0);
}

void Frontier::renew(std::uint32_t bidder) {
  bidders_[bidder].ticket = ++tickets_;
  read_bids(bidders_[bidder]);
  enqueue(bidder);
}

Lead Frontier::tightest() {
  while (true) {
    const std::uint32_t index = queue_.top().bidder;
    Bidder& bidder = bidders_[index];
    const bool is_latest = queue_.top().ticket == bidder.ticket;
    if (Lead& lead = bidder.shortlist[bidder.next]; is_latest && !is_in_tree(lead)) {
      if (lead.source != nullptr) lead.agent = lead.source->agent;
      return lead;
    }
    const Lead::Kind kind = queue_.top().kind;
    queue_.pop();
    if (!is_latest) continue;
    while (bidder.next < kShortlist && is_in_tree(bidder.shortlist[bidder.next])) ++bidder.next;
    if (bidder.next == kShortlist) read_bids(bidder);
    // She keeps her place among leads of one kind. Otherwise each item of a long tie would send all bidders round.
    if (bidder.shortlist[bidder.next].kind != kind) bidder.ticket = ++tickets_;
    enqueue(index);
  }
}

bool Frontier::is_in_tree(const Lead& lead) const {
  return lead.source != nullptr && market_.item_in_tree[lead.item] != 0;
}

Lead::Kind Frontier::kind_of(const Bids& bids, const Bound* bound) const {
  if (bound == nullptr) return expect_ties_ || bids.tied_at_floor ? Lead::Kind::kTiedFloor : Lead::Kind::kFloor;
  if (!ItemSet::contains(bids.seen, bound->item)) return Lead::Kind::kUnseen;
  return holdings_.full().contains(bound->item) ? Lead::Kind::kSeenFull : Lead::Kind::kSeenOpen;
}

// The best leads are those whose bound, less the item's price, leaves the greatest surplus. The floor fills the list at
// first. It stands for the items with no bound of their own, since an open item costs 0 and so does as well as any.
void Frontier::read_bids(Bidder& bidder) {
  struct Offer {
    Amount surplus;
    const Bound* bound = nullptr;  // null for the floor
  };
  const Bids bids = bidder.held ? book_.of(*bidder.held) : book_.of(market_.root.value());
  const auto beats = [&](const Offer& one, const Offer& other) {
    if (one.surplus > other.surplus) return true;
    return one.surplus == other.surplus && kind_of(bids, one.bound) < kind_of(bids, other.bound);
  };
  std::array<Offer, kShortlist> best;
  best.fill({bids.floor});
  std::int64_t to_beat = bids.floor.at_least();
  const std::span<const std::int64_t> least_prices(least_prices_.begin(), least_prices_.end());
  const std::span<const std::int64_t> limits = bids.limits;
  for (const Bound& bound : bids.bounds) {
    if (limits[bound.source] - least_prices[bound.item.index()] < to_beat) [[likely]]
      continue;
    if (market_.item_in_tree[bound.item] != 0) continue;
    Offer offer = {bids.values[bound.source] - market_.base_prices[bound.item], &bound};
    std::size_t place = kShortlist;
    for (; place > 0 && beats(offer, best[place - 1]); --place) {
      if (place < kShortlist) best[place] = std::move(best[place - 1]);
    }
    if (place < kShortlist) best[place] = std::move(offer);
    to_beat = best.back().surplus.at_least();
  }

  const Amount utility = bidder.held ? bids.worth - market_.base_prices[*bidder.held] : bids.worth;
  std::ranges::transform(best, bidder.shortlist.begin(), [&](const Offer& offer) {
    Lead lead = {utility - offer.surplus, kind_of(bids, offer.bound), bids.at_floor};
    if (offer.bound == nullptr) return lead;
    lead.item = offer.bound->item;
    lead.source = bids.edges[offer.bound->source];
    return lead;
  });
  bidder.next = 0;
}

void Frontier::enqueue(std::uint32_t bidder) {
  const Lead& lead = bidders_[bidder].shortlist[bidders_[bidder].next];
  queue_.push({lead.tight_at, lead.kind, bidder, bidders_[bidder].ticket});
}

}  // namespace seriatim::auction
