#include "check/auction/ledger.hpp"

#include <algorithm>

namespace seriatim::auction {

Ledger::Ledger(std::size_t agents, const Seats& seats)
    : accounts_(agents),
      last_picks_(agents),
      last_doubts_(agents, seats.size(), ~ItemSet::Word{0}),
      played_(agents),
      picks_(agents),
      seating_(seats) {}

std::span<const Item> Ledger::replay(std::span<const Agent> agents) {
  std::size_t turn = shared_start(std::span(played_).first(turns_), agents);
  for (const Item item : std::span(picks_).first(turns_).subspan(turn)) seating_.give_back(item);
  for (; turn < agents.size(); ++turn) {
    const Agent agent = agents[turn];
    const bool as_before = gone().includes(last_doubts_[agent]) && !gone().contains(last_picks_[agent]);
    if (!as_before && !sure_pick(agent)) break;
    played_[turn] = agent;
    seating_.take(picks_[turn] = last_picks_[agent]);
  }
  turns_ = turn;
  return std::span(picks_).first(turn);
}

// Only a free item of the greatest value can win.
std::optional<Item> Ledger::sure_pick(Agent agent) {
  Account& account = accounts_[agent];
  const Amount* best = nullptr;
  for (std::size_t seen = 0; seen < account.items.size(); ++seen) {
    if (gone().contains(account.items[seen]) || (best != nullptr && account.values[seen] < *best)) continue;
    best = &account.values[seen];
    if (!wins_now(account, seen)) continue;
    std::ranges::copy(doubts_of(account, seen), last_doubts_[agent].begin());
    return last_picks_[agent] = account.items[seen];
  }
  return std::nullopt;
}

std::span<ItemSet::Word> Ledger::doubts_of(Account& account, std::size_t seen) const {
  const std::size_t width = gone().words().size();
  return {account.doubts.data() + (seen * width), width};
}

// A bound is lower than the item's value if she took something worth less while the other item was free.
bool Ledger::wins_now(Account& account, std::size_t seen) const {
  const std::span<ItemSet::Word> doubts = doubts_of(account, seen);
  if (gone().includes(doubts)) return true;
  for (std::size_t other = 0; other < account.items.size(); ++other) {
    if (account.values[other] < account.values[seen]) ItemSet::intersect(doubts, doubts_of(account, other));
  }
  return gone().includes(doubts);
}

void Ledger::enter(Agent agent, const Cell& answer) {
  Account& account = accounts_[agent];
  if (account.items.empty()) {
    account.least = answer.value;
    account.is_higher = ItemSet(gone().words().size() * ItemSet::kWordBits);
  }
  lower_bounds(account, answer.value);
  const auto seen = std::ranges::find(account.items, answer.item);
  if (seen != account.items.end()) {
    ItemSet::intersect(doubts_of(account, seen - account.items.begin()), gone().words());
    return;
  }
  account.items.push_back(answer.item);
  account.values.push_back(answer.value);
  account.doubts.insert(account.doubts.end(), gone().words().begin(), gone().words().end());
}

void Ledger::lower_bounds(Account& account, const Amount& value) const {
  std::vector<Cell>& higher = account.higher;
  if (!gone().includes(account.is_higher.words())) {
    const bool least = value <= account.least;
    for (std::size_t at = higher.size(); at-- > 0;) {
      if (higher[at].value <= value || gone().contains(higher[at].item)) continue;
      higher[at].value = value;
      if (!least) continue;
      account.is_higher.erase(higher[at].item);
      std::swap(higher[at], higher.back());
      higher.pop_back();
    }
  }
  if (value >= account.least) return;
  // Only the items that are gone stay above the new least bound.
  account.is_higher.for_each_missing(gone().words(), [&](Item item) { higher.push_back({account.least, item}); });
  account.is_higher = gone();
  account.least = value;
}

const Amount* Ledger::value(Agent agent, Item item) const {
  const Account& account = accounts_[agent];
  const auto seen = std::ranges::find(account.items, item);
  return seen == account.items.end() ? nullptr : &account.values[seen - account.items.begin()];
}

const Amount& Ledger::bound(Agent agent, Item item) const {
  const Account& account = accounts_[agent];
  return account.is_higher.contains(item) ? std::ranges::find(account.higher, item, &Cell::item)->value : account.least;
}

}  // namespace seriatim::auction
