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
    : market_(market), holdings_(holdings), book_(book), list_of_(market.seats.size()) {}

void Frontier::plant() {
  heap_.clear();
  shortlists_.assign(1, {});
  refill(0);
}

void Frontier::add(Item item) {
  list_of_[item] = static_cast<std::uint32_t>(shortlists_.size());
  shortlists_.emplace_back().held = item;
  refill(list_of_[item]);
}

void Frontier::review(Agent agent) {
  const std::optional<Item>& held = market_.matching[agent];
  refill(held ? list_of_[*held] : 0);
}

// An open item costs 0 and is bounded by no less than the floor, so no item without a stored bound can beat that.
void Frontier::refill(std::uint32_t index) {
  Shortlist& list = shortlists_[index];
  const Bids bids = list.held ? book_.of(*list.held) : book_.of(market_.root.value());
  struct Bid {
    Amount surplus;
    Kind kind = Kind::kFloor;
    const Bound* bound = nullptr;
  };
  std::array<Bid, kShortlist> best;
  best.fill({bids.floor, expect_ties_ || bids.tied_at_floor ? Kind::kTiedFloor : Kind::kFloor});
  const std::span<const Amount> prices(market_.base_prices.begin(), market_.base_prices.end());
  const std::span<const std::uint8_t> in_tree(market_.item_in_tree.begin(), market_.item_in_tree.end());
  for (const Bound& bound : bids.bounds) {
    if (in_tree[bound.item.index()] != 0) continue;
    Amount surplus = bound.value - prices[bound.item.index()];
    if (surplus < best.back().surplus) continue;
    Kind kind = Kind::kUnseen;
    if (bound.seen != nullptr) kind = holdings_.full(bound.item) ? Kind::kSeenFull : Kind::kSeenOpen;
    const auto beats = [&](const Bid& other) {
      return kind < other.kind ? surplus >= other.surplus : surplus > other.surplus;
    };
    std::size_t place = kShortlist;
    for (; place > 0 && beats(best[place - 1]); --place) {
      if (place < kShortlist) best[place] = std::move(best[place - 1]);
    }
    if (place < kShortlist) best[place] = {std::move(surplus), kind, &bound};
  }
  const Amount utility = list.held ? bids.worth - prices[list.held->index()] : bids.worth;
  std::ranges::transform(best, list.leads.begin(), [&](const Bid& bid) {
    if (bid.bound == nullptr) return Lead{utility - bid.surplus, bid.kind, bids.at_floor};
    return Lead{utility - bid.surplus, bid.kind, bid.bound->agent, bid.bound->item, bid.bound->seen};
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

bool Frontier::swallowed(const Lead& lead) const {
  return lead.kind != Kind::kFloor && lead.kind != Kind::kTiedFloor && market_.item_in_tree[lead.item] != 0;
}

Lead Frontier::tightest() {
  while (true) {
    const std::uint32_t index = heap_.front().list;
    Shortlist& list = shortlists_[index];
    const bool counts = heap_.front().ticket == list.ticket;
    if (counts && !swallowed(list.leads[list.next])) return list.leads[list.next];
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
