#include "learn/auction/lineup.hpp"

#include <algorithm>

namespace seriatim::auction {
namespace {

constexpr std::uint32_t kNobodyWaits = UINT32_MAX;

}  // namespace

Lineup::Lineup(const Market& market, Interview& interview, Holdings& holdings)
    : market_(market),
      interview_(interview),
      holdings_(holdings),
      prefix_(market.matching.size(), market.seats),
      visited_(market.seats.size()),
      first_waiting_(market.seats.size(), kNobodyWaits) {}

void Lineup::start_above(Amount price) {
  spared_price_ = std::move(price);
  prefix_.cut_to(0);
  visited_.clear();
  gathered_ = 0;
  visits_.clear();
  for (const Item item : stuck_) first_waiting_[item] = kNobodyWaits;
  stuck_.clear();
}

void Lineup::line_up_all() {
  const std::span<const Turn> last = prefix_.turns();
  const auto changed = std::ranges::find_if(last, [&](const Turn& turn) {
    return turn.slot >= holdings_[turn.item].size() || holdings_[turn.item][turn.slot].edge != turn.edge;
  });
  std::vector<Item> items;
  for (auto turn = changed; turn != last.end(); ++turn) {
    if (items.empty() || items.back() != turn->item) items.push_back(turn->item);
  }
  prefix_.cut_to(changed - last.begin());
  visited_ = prefix_.gone();
  for (const Item item : stuck_) first_waiting_[item] = kNobodyWaits;
  stuck_.clear();

  for (const Item item : market_.seats.ids()) {
    if (!visited_.contains(item)) items.push_back(item);
  }
  gather(items);
  static_cast<void>(settle());  // no item is spared
}

inline bool Lineup::enters(Item item) {
  if (visited_.contains(item)) return false;
  visited_.insert(item);
  return may_go(item) && !holdings_[item].empty();
}

inline std::optional<Item> Lineup::advance(Visit& visit) {
  for (const std::span<const Holder> holders = holdings_[visit.item]; visit.slot < holders.size(); ++visit.slot) {
    const Holder& holder = holders[visit.slot];
    if (!spared_price_ && prefix_.has(holder.agent)) continue;  // in the part that line_up_all() has kept
    if (prefix_.gone().includes(rivals_of(holder))) {
      act(holder, visit.slot);
      continue;
    }
    while (const std::optional<Item> rival = visited_.first_missing(rivals_of(holder))) {
      if (enters(*rival)) return rival;
    }
    if (first_waiting_[visit.item] != kNobodyWaits) continue;
    first_waiting_[visit.item] = visit.slot;
    stuck_.push_back(visit.item);
  }
  return std::nullopt;
}

// Depth first, so that a holder acts right after her last rival has gone.
bool Lineup::gather(std::span<const Item> items, std::size_t enough) {
  for (auto next = items.begin(); gathered_ < enough;) {
    Visit visit;
    if (!visits_.empty()) {
      visit = visits_.back();
      visits_.pop_back();
    } else if (next == items.end()) {
      return true;
    } else if (visit.item = *next++; enters(visit.item)) {
      ++gathered_;
    } else {
      continue;
    }
    if (const std::optional<Item> rival = advance(visit)) {
      visits_.push_back(visit);
      visits_.push_back({*rival});
      ++gathered_;
    }
  }
  return false;
}

bool Lineup::settle() {
  std::ranges::stable_sort(stuck_, [&](Item one, Item other) { return market_.price(one) > market_.price(other); });
  return std::ranges::all_of(stuck_, [&](Item item) { return trade_from(item); });
}

std::optional<std::uint32_t> Lineup::waiting(Item item) {
  const std::span<const Holder> holders = holdings_[item];
  for (std::uint32_t& slot = first_waiting_[item]; slot < holders.size(); ++slot) {
    if (!prefix_.has(holders[slot].agent)) return slot;
  }
  return std::nullopt;
}

// Top trading cycles: follow a waiting holder's pick to one of its waiting holders, until the picks close a cycle,
// which then acts. One who picks an open item moves there, and leaves her own open.
bool Lineup::trade_from(Item item) {
  std::vector<Turn> path;  // each seat's holder, and what she picks
  while (!path.empty() || waiting(item)) {
    if (path.empty()) path.push_back({nullptr, item, first_waiting_[item]});
    Turn& last = path.back();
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
    if (!holdings_.full(wish.item)) {
      holdings_.remove(last.item, last.slot);
      act(Holder(wish), holdings_.add(wish));
      path.pop_back();
      continue;
    }
    const auto cycle = std::ranges::find(path, wish.item, &Turn::item);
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
