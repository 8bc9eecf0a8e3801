#include "learn/auction/lineup.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace seriatim::auction {

Lineup::Lineup(const Market& market, Interview& interview, Holdings& holdings)
    : market_(market),
      interview_(interview),
      holdings_(holdings),
      prefix_(market.matching.size(), market.seats.size()),
      visited_(market.seats.size()),
      reached_(market.seats.size()),
      queues_(market.seats.size()),
      turn_of_(market.matching.size()) {}

void Lineup::start_above(Amount price) {
  spared_price_ = std::move(price);
  clear();
}

void Lineup::clear() {
  gathered_ = 0;
  prefix_.resize(0);
  prefix_.gone().clear();
  visited_.clear();
  stuck_.clear();
}

void Lineup::line_up_all() {
  const auto changed =
      std::ranges::find_if(turns_, [&](const Seat& turn) { return holdings_[turn.item][turn.slot].edge != turn.edge; });
  items_.clear();
  for (auto turn = changed; turn != turns_.end(); ++turn) {
    if (items_.empty() || items_.back() != turn->item) items_.push_back(turn->item);
    --queues_[turn->item].acted;
    prefix_.gone().erase(turn->item);
  }
  turns_.erase(changed, turns_.end());
  prefix_.resize(turns_.size());
  visited_ = prefix_.gone();
  stuck_.clear();

  for (const Item item : items_) gather(item);
  for (const Item item : market_.seats.ids()) {
    if (!visited_.contains(item)) gather(item);
  }
  static_cast<void>(settle());  // no item is spared
}

// To count first is much quicker if they are many, and wasted if they are few. A long streak of few seldom ends.
bool Lineup::gather_few(std::span<const Bound> items, std::size_t enough) {
  constexpr std::size_t kStreak = 8;
  if (items.size() >= enough || (few_in_a_row_ < kStreak && draws_in(items, enough))) {
    few_in_a_row_ = 0;
    return false;
  }
  for (const Bound one : items) gather(one.item);
  few_in_a_row_ = gathered_ < enough ? few_in_a_row_ + 1 : 0;
  if (few_in_a_row_ == 0) clear();
  return few_in_a_row_ > 0;
}

bool Lineup::draws_in(std::span<const Bound> items, std::size_t enough) {
  constexpr std::size_t kHoldersPerCount = 16;
  std::size_t holders = 0;
  std::size_t spared = 0;
  bool found = false;
  const auto expand = [&](Item item) {
    if (found || visited_.contains(item)) return;
    visited_.insert(item);
    // Only in the tree does an item go at the spared price.
    const bool has_spared_rivals = market_.base_prices[item] + market_.rise == spared_price_.value();
    for (const Holder& holder : holdings_[item]) {
      if (has_spared_rivals) {
        reached_.for_each_missing(rivals_of(holder), [&](Item rival) {
          if (may_go(rival)) return;
          visited_.insert(rival);
          ++spared;
        });
      }
      reached_.unite(rivals_of(holder));
      ++holders;
      found = holders % kHoldersPerCount == 0 && reached_.size() - spared >= enough;
      if (found) return;
    }
  };
  for (const Bound one : items) reached_.insert(one.item);
  // The last are worth least, so their holders are likely to have the most rivals.
  for (const Bound one : items | std::views::reverse) expand(one.item);
  while (!found && !visited_.includes(reached_.words())) visited_.for_each_missing(reached_.words(), expand);
  found = found || reached_.size() - spared >= enough;
  visited_.clear();
  reached_.clear();
  return found;
}

inline bool Lineup::enters(Item item) {
  if (visited_.contains(item)) return false;
  visited_.insert(item);
  queues_[item] = {.acted = spared_price_ ? 0 : queues_[item].acted};
  return may_go(item) && !holdings_[item].empty();
}

inline void Lineup::act(const Holder& holder, std::uint32_t slot) {
  turn_of_[holder.agent] = static_cast<std::uint32_t>(prefix_.agents().size());
  prefix_.room()[turn_of_[holder.agent]] = holder.agent;
  prefix_.resize(prefix_.agents().size() + 1);
  if (!spared_price_) turns_.push_back({holder.edge, holder.item, slot});
  if (++queues_[holder.item].acted == market_.seats[holder.item]) prefix_.gone().insert(holder.item);
}

inline bool Lineup::advance(Seat& visit) {
  constexpr std::size_t kAhead = 12;
  for (const std::span<const Holder> holders = holdings_[visit.item]; visit.slot < holders.size(); ++visit.slot) {
    const Holder& holder = holders[visit.slot];
    if (visit.slot + kAhead < holders.size()) __builtin_prefetch(holders[visit.slot + kAhead].rivals);
    if (!spared_price_ && has_acted(holder.agent)) continue;  // in the part that line_up_all() has kept
    if (prefix_.gone().includes(rivals_of(holder))) {
      act(holder, visit.slot);
      continue;
    }
    while (const std::optional<Item> rival = visited_.first_missing(rivals_of(holder))) {
      if (!enters(*rival)) continue;
      visits_.push_back(std::exchange(visit, {.item = *rival}));
      return false;
    }
    if (queues_[visit.item].first_waiting < visit.slot) continue;
    queues_[visit.item].first_waiting = visit.slot;
    stuck_.push_back(visit.item);
  }
  return true;
}

// Depth first, so that a holder acts right after her last rival has gone.
void Lineup::gather(Item item) {
  if (!enters(item)) return;
  for (Seat visit = {.item = item};;) {
    if (!advance(visit)) continue;
    ++gathered_;
    if (visits_.empty()) return;
    visit = visits_.back();
    visits_.pop_back();
  }
}

// If the dearer items are gone and no other has its price, an item's holders have no rival left, and act as a block.
void Lineup::gather(const Ladder& ladder, const Ladder::Top& top, std::span<const Bound> first) {
  const std::size_t distinct = ladder.merge(top, spared_price_.value(), items_);
  const std::span<Agent> room = prefix_.room();
  auto next = room.begin();
  for (const Item item : std::span(items_).first(distinct)) {
    const std::span<const Holder> holders = holdings_[item];
    *next++ = holders.front().agent;
    for (const Holder& holder : holders.subspan(1)) *next++ = holder.agent;
    prefix_.gone().insert(item);
  }
  prefix_.resize(next - room.begin());
  visited_ = prefix_.gone();
  if (distinct == items_.size()) return;
  for (const Bound one : first) gather(one.item);
  std::ranges::sort(std::span(items_).subspan(distinct));
  for (const Item item : std::span(items_).subspan(distinct)) gather(item);
}

bool Lineup::settle() {
  std::ranges::stable_sort(stuck_, [&](Item one, Item other) { return market_.price(one) > market_.price(other); });
  return std::ranges::all_of(stuck_, [&](Item item) { return trade_from(item); });
}

std::optional<std::uint32_t> Lineup::waiting(Item item) {
  const std::span<const Holder> holders = holdings_[item];
  for (std::uint32_t& slot = queues_[item].first_waiting; slot < holders.size(); ++slot) {
    if (!has_acted(holders[slot].agent)) return slot;
  }
  return std::nullopt;
}

// Top trading cycles: follow a waiting holder's pick to one of its waiting holders, until the picks close a cycle,
// which then acts. No holder picks an item with a seat left: it was free in every query, so she took her own over it.
bool Lineup::trade_from(Item item) {
  std::vector<Seat> path;  // each seat's holder, and what she picks
  while (!path.empty() || waiting(item)) {
    if (path.empty()) path.push_back({nullptr, item, queues_[item].first_waiting});
    Seat& last = path.back();
    const Holder& holder = holdings_[last.item][last.slot];
    const bool stays = prefix_.gone().includes(rivals_of(holder));
    const Edge& wish = stays ? *holder.edge : interview_.pick(holder.agent, prefix_);
    if (&wish == holder.edge) {
      act(holder, last.slot);
      path.pop_back();
      continue;
    }
    if (!may_go(wish.item)) return false;
    last.edge = &wish;
    const auto cycle = std::ranges::find(path, wish.item, &Seat::item);
    if (cycle == path.end()) {
      path.push_back({nullptr, wish.item, waiting(wish.item).value()});
      continue;
    }
    for (auto giver = cycle; giver != path.end(); ++giver) {
      const std::uint32_t slot = (giver + 1 == path.end() ? cycle : giver + 1)->slot;
      holdings_.replace(slot, Holder(*giver->edge));
      act(Holder(*giver->edge), slot);
    }
    path.erase(cycle, path.end());
  }
  return true;
}

}  // namespace seriatim::auction
