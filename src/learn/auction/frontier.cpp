#include "learn/auction/frontier.hpp"

#include <algorithm>
#include <utility>

namespace seriatim::auction {
namespace {

using Kind = Lead::Kind;

// First come, first served among equals, which keeps the tree's paths short.
// It makes one comparison of amounts, and no branch, since a heap's are hard to predict.
constexpr auto kLater = [](const auto& left, const auto& right) {
  const bool behind = left.order > right.order;
  return ((behind ? left : right).tight_at < (behind ? right : left).tight_at) != behind;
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
  if (bids.bounds.size() < 4 * bids.items.size()) return bids.bounds;  // as quick to read as the set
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
  const std::span<const std::int64_t> limits = bids.limits;
  for (const Bound& bound : worth_reading(bids)) {
    if (limits[bound.source] - least_prices[bound.item.index()] < to_beat) [[likely]]
      continue;
    if (in_tree_.contains(bound.item)) continue;
    const Amount surplus = bids.values[bound.source] - market_.base_prices[bound.item];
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
  constexpr int kTicketBits = 60;
  Shortlist& list = shortlists_[index];
  const Lead& lead = list.leads[list.next];
  list.order = (std::uint64_t{static_cast<std::uint8_t>(lead.kind)} << kTicketBits) | ++tickets_;
  Entry entry = {lead.tight_at, list.order, index};
  if (heap_.empty() || heap_.front().list != index) {
    heap_.push_back(std::move(entry));
    std::ranges::push_heap(heap_, kLater);
    return;
  }
  // Mostly its last entry is on top. The new one then sinks from there, which is half the work of a pop and a push.
  std::size_t hole = 0;
  for (std::size_t child = 1; child < heap_.size(); hole = std::exchange(child, (2 * child) + 1)) {
    child += child + 1 < heap_.size() && kLater(heap_[child], heap_[child + 1]) ? 1 : 0;
    if (!kLater(entry, heap_[child])) break;
    heap_[hole] = std::move(heap_[child]);
  }
  heap_[hole] = std::move(entry);
}

bool Frontier::swallowed(const Lead& lead) const { return lead.source != nullptr && in_tree_.contains(lead.item); }

Lead Frontier::tightest() {
  while (true) {
    const std::uint32_t index = heap_.front().list;
    Shortlist& list = shortlists_[index];
    if (heap_.front().order != list.order) {
      std::ranges::pop_heap(heap_, kLater);
      heap_.pop_back();
      continue;
    }
    if (Lead& lead = list.leads[list.next]; !swallowed(lead)) {
      if (lead.source != nullptr) lead.agent = lead.source->agent;  // only now, as most leads never get this far
      return lead;
    }
    while (list.next < kShortlist && swallowed(list.leads[list.next])) ++list.next;
    if (list.next < kShortlist) {
      enter(index);
    } else {
      refill(index);
    }
  }
}

}  // namespace seriatim::auction
