#include "check/auction/ledger.hpp"

#include <algorithm>

namespace seriatim::auction {

Ledger::Ledger(std::size_t agents, std::size_t items) : accounts_(agents), all_items_(items) {
  for (const Item item : IdRange<Item>(items)) all_items_.insert(item);
  left_ = all_items_;
}

std::span<const Item> Ledger::replay(std::span<const Agent> agents) {
  free_ = agents.empty() ? &all_items_ : &left_;
  if (agents.empty()) return {};
  const auto shared = static_cast<std::size_t>(std::ranges::mismatch(played_, agents).in1 - played_.begin());
  for (const Item item : std::span(picks_).subspan(shared)) left_.insert(item);
  picks_.resize(shared);
  for (const Agent agent : agents.subspan(shared)) {
    const Answer* pick = sure_pick(agent);
    if (pick == nullptr) break;
    picks_.push_back(pick->item);
    left_.erase(pick->item);
  }
  played_.assign(agents.begin(), agents.begin() + std::ssize(picks_));
  return picks_;
}

const Answer* Ledger::sure_pick(Agent agent) {
  std::vector<Seen>& seen = accounts_[agent].seen;
  const auto winner = std::ranges::find_if(seen, [&](Seen& one) { return wins_now(agent, one); });
  if (winner == seen.end()) return nullptr;
  if (winner != seen.begin()) std::swap(*winner, seen.front());
  return &seen.front().cell;
}

bool Ledger::wins_now(Agent agent, Seen& seen) {
  if (!free_->contains(seen.cell.item)) return false;
  if (free_->within(seen.wins)) return true;
  return free_->all_outside(seen.wins, [&](Item other) {
    if (bound(agent, other) >= seen.cell.value) return false;
    seen.wins.insert(other);
    return true;
  });
}

void Ledger::enter(Agent agent, const Answer& answer) {
  Account& account = accounts_[agent];
  if (account.seen.empty()) account.least = answer.value;
  lower_bounds(account, answer.value);
  const auto seen = std::ranges::find(account.seen, answer.item, [](const Seen& one) { return one.cell.item; });
  if (seen == account.seen.end()) {
    account.seen.push_back({answer, *free_});
  } else {
    seen->wins.unite(*free_);
  }
}

void Ledger::lower_bounds(Account& account, const Value& value) {
  if (value >= account.least) {
    for (Answer& cell : account.higher) {
      if (free_->contains(cell.item) && cell.value > value) cell.value = value;
    }
    std::erase_if(account.higher, [&](const Answer& cell) { return cell.value == account.least; });
    return;
  }
  // Only the items that are gone stay above the new least bound.
  std::vector<Answer> higher;
  higher.reserve(picks_.size());
  auto old = account.higher.begin();
  all_items_.for_each_outside(*free_, [&](Item item) {
    while (old != account.higher.end() && old->item < item) ++old;
    higher.push_back({item, old != account.higher.end() && old->item == item ? old->value : account.least});
  });
  account.higher = std::move(higher);
  account.least = value;
}

const Value* Ledger::value(Agent agent, Item item) const {
  for (const Seen& seen : accounts_[agent].seen) {
    if (seen.cell.item == item) return &seen.cell.value;
  }
  return nullptr;
}

const Value& Ledger::bound(Agent agent, Item item) const {
  const Account& account = accounts_[agent];
  const auto cell = std::ranges::lower_bound(account.higher, item, {}, &Answer::item);
  return cell != account.higher.end() && cell->item == item ? cell->value : account.least;
}

}  // namespace seriatim::auction
