#include "learn/auction/frontier.hpp"

#include <algorithm>
#include <tuple>

namespace seriatim::auction {
namespace {

using Kind = Lead::Kind;

// First come, first served among equals, which keeps the tree's paths short.
constexpr auto kLater = [](const auto& left, const auto& right) {
  return std::tie(left.kind, left.ticket) > std::tie(right.kind, right.ticket) ? left.tight_at >= right.tight_at
                                                                               : left.tight_at > right.tight_at;
};

}  // namespace

Frontier::Frontier(const Market& market, const Holdings& holdings, BidBook& book)
    : market_(market),
      holdings_(holdings),
      book_(book),
      list_of_(market.seats.size()),
      in_tree_(market.seats.size()),
      least_prices_(market.seats.size()) {}

void Frontier::plant() {
  heap_.clear();
  in_tree_.clear();
  for (const Shortlist& list : shortlists_) {
    if (list.held) least_prices_[*list.held] = market_.base_prices[*list.held].at_least();
  }
  shortlists_.assign(1, {});
  refill(0);
}

void Frontier::add(Item item) {
  list_of_[item] = static_cast<std::uint32_t>(shortlists_.size());
  shortlists_.emplace_back().held = item;
  in_tree_.insert(item);
  least_prices_[item] = Amount::kFar;
  refill(list_of_[item]);
}

void Frontier::review(Agent agent) {
  const std::optional<Item>& held = market_.matching[agent];
  refill(held ? list_of_[*held] : 0);
}

// When she has just answered, the tree often has all her items but the newest, which come last.
std::span<const Bound> Frontier::worth_reading(const Bids& bids) const {
  constexpr std::size_t kFew = 3;
  std::size_t outside = 0;
  for (std::size_t at = 0; at < bids.items.size(); ++at) {
    for (ItemSet::Word rest = bids.items[at] & ~in_tree_.words()[at]; rest != 0; rest &= rest - 1) {
      if (++outside > kFew) return bids.bounds;
    }
  }
  std::size_t first = bids.bounds.size();
  while (outside > 0) outside -= in_tree_.contains(bids.bounds[--first].item) ? 0 : 1;
  return bids.bounds.subspan(first);
}

// An open item costs 0 and is bounded by no less than the floor, so no item without a stored bound can beat that.
void Frontier::refill(std::uint32_t index) {
  Shortlist& list = shortlists_[index];
  const Bids bids = list.held ? book_.of(*list.held) : book_.of(market_.root.value());
  struct Bid {
    Amount surplus;
    const Bound* bound = nullptr;  // null for the floor
  };
  const auto kind_of = [&](const Bound* bound) {
    if (bound == nullptr) return expect_ties_ || bids.tied_at_floor ? Kind::kTiedFloor : Kind::kFloor;
    if (!ItemSet::contains(bids.seen, bound->item)) return Kind::kUnseen;
    return holdings_.full(bound->item) ? Kind::kSeenFull : Kind::kSeenOpen;
  };
  std::array<Bid, kShortlist> best;
  best.fill({bids.floor});
  std::int64_t to_beat = bids.floor.at_least();
  const std::span<const std::int64_t> least_prices(least_prices_.begin(), least_prices_.end());
  const std::span<const Amount> values = bids.values;
  const std::span<const Bound> bounds = worth_reading(bids);
  if (bounds.size() >= values.size()) prefetch(values);
  for (const Bound& bound : bounds) {
    if (values[bound.source].at_most() - least_prices[bound.item.index()] < to_beat) [[likely]]
      continue;
    if (in_tree_.contains(bound.item)) continue;
    const Amount surplus = values[bound.source] - market_.base_prices[bound.item];
    const auto beats = [&](const Bid& other) {
      return surplus > other.surplus || (surplus == other.surplus && kind_of(&bound) < kind_of(other.bound));
    };
    std::size_t place = kShortlist;
    for (; place > 0 && beats(best[place - 1]); --place) {
      if (place < kShortlist) best[place] = std::move(best[place - 1]);
    }
    if (place < kShortlist) best[place] = {surplus, &bound};
    to_beat = best.back().surplus.at_least();
  }
  const Amount utility = list.held ? bids.worth - market_.base_prices[*list.held] : bids.worth;
  std::ranges::transform(best, list.leads.begin(), [&](const Bid& bid) {
    if (bid.bound == nullptr) return Lead{utility - bid.surplus, kind_of(nullptr), bids.at_floor};
    return Lead{utility - bid.surplus, kind_of(bid.bound), bids.at_floor, bid.bound->item,
                bids.edges[bid.bound->source]};
  });
  list.next = 0;
  enter(index);
}

void Frontier::enter(std::uint32_t index) {
  Shortlist& list = shortlists_[index];
  list.ticket = ++tickets_;
  heap_.push_back({list.leads[list.next].tight_at, list.ticket, list.leads[list.next].kind, index});
  std::ranges::push_heap(heap_, kLater);
}

bool Frontier::swallowed(const Lead& lead) const { return lead.source != nullptr && in_tree_.contains(lead.item); }

Lead Frontier::tightest() {
  while (true) {
    const std::uint32_t index = heap_.front().list;
    Shortlist& list = shortlists_[index];
    const bool counts = heap_.front().ticket == list.ticket;
    if (Lead& lead = list.leads[list.next]; counts && !swallowed(lead)) {
      if (lead.source != nullptr) lead.agent = lead.source->agent;  // only now, as most leads never get this far
      return lead;
    }
    std::ranges::pop_heap(heap_, kLater);
    heap_.pop_back();
    if (!counts) continue;
    while (list.next < kShortlist && swallowed(list.leads[list.next])) ++list.next;
    if (list.next < kShortlist) {
      enter(index);
    } else {
      refill(index);
    }
  }
}

}  // namespace seriatim::auction
