#include "check/auction/ledger.hpp"

#include <algorithm>
#include <utility>

namespace seriatim::auction {

Ledger::Ledger(std::size_t agents, const Seats& seats)
    : accounts_(agents), recent_(agents, seats.size()), replay_(agents, seats) {}

std::span<const Item> Ledger::replay(std::span<const Agent> agents) {
  return replay_.play(agents, [&](Agent agent, const ItemSet& now, Item& item) {
    return recent_.find(agent, now, item) || derive_anew(agent, item);
  });
}

bool Ledger::derive_anew(Agent agent, Item& item) {
  Account& account = accounts_[agent];
  const std::optional<std::uint32_t> seen = winner(account, item);
  if (!seen) return false;
  item = account.items[*seen];
  std::ranges::copy(doubts_of(account, *seen), recent_.add(agent, item).begin());
  return true;
}

std::optional<Item> Ledger::sure_pick(Agent agent) {
  const std::optional<std::uint32_t> seen = winner(accounts_[agent], std::nullopt);
  return seen ? std::optional(accounts_[agent].items[*seen]) : std::nullopt;
}

std::optional<std::uint32_t> Ledger::winner(Account& account, std::optional<Item> guess) const {
  if (gone().includes(account.is_seen.words())) return std::nullopt;
  if (guess && account.is_seen.contains(*guess) && !gone().contains(*guess)) {
    const auto seen = static_cast<std::uint32_t>(std::ranges::find(account.items, *guess) - account.items.begin());
    if (wins_now(account, seen)) return seen;
  }
  // Only a free item of the greatest value can win.
  const auto count = static_cast<std::uint32_t>(account.items.size());
  std::uint32_t best = 0;
  while (gone().contains(account.items[best])) ++best;
  for (std::uint32_t seen = best + 1; seen < count; ++seen) {
    if (!gone().contains(account.items[seen]) && account.values[seen] > account.values[best]) best = seen;
  }
  for (std::uint32_t seen = best; seen < count; ++seen) {
    if (gone().contains(account.items[seen]) || account.values[seen] < account.values[best]) continue;
    if (wins_now(account, seen)) return seen;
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

std::span<const Cell> Ledger::enter(Agent agent, const Cell& answer) {
  Account& account = accounts_[agent];
  if (account.items.empty()) account.is_seen = account.is_higher = ItemSet(gone().words().size() * ItemSet::kWordBits);
  auto seen = static_cast<std::uint32_t>(account.items.size());
  if (account.is_seen.contains(answer.item)) {
    seen = static_cast<std::uint32_t>(std::ranges::find(account.items, answer.item) - account.items.begin());
    ItemSet::intersect(doubts_of(account, seen), gone().words());
  } else {
    account.is_seen.insert(answer.item);
    account.items.push_back(answer.item);
    account.values.push_back(answer.value);
    account.limits.push_back(answer.value.at_most());
    account.doubts.insert(account.doubts.end(), gone().words().begin(), gone().words().end());
  }
  lowered_.clear();
  lower_bounds(account, seen);
  return lowered_;
}

void Ledger::lower_bounds(Account& account, std::uint32_t seen) {
  const std::span<const Amount> values = account.values;
  const Amount& value = values[seen];
  if (value > values[account.least]) {
    const ItemSet::Words taken = gone().words();
    const std::span<const std::int64_t> limits = account.limits;
    const std::int64_t least = value.at_least();
    for (Higher& cell : account.higher) {
      // One branch for both tests: each alone is hard to predict, but together they nearly always skip.
      const bool stays =
          (static_cast<int>(ItemSet::contains(taken, cell.item)) | static_cast<int>(limits[cell.seen] < least)) != 0;
      if (stays || values[cell.seen] <= value) continue;
      lowered_.push_back({values[std::exchange(cell.seen, seen)], cell.item});
    }
    return;
  }
  // Only the items that are gone stay above the least bound.
  if (account.is_higher.intersect(gone())) {
    std::erase_if(account.higher, [&](Higher cell) {
      if (gone().contains(cell.item)) return false;
      lowered_.push_back({values[cell.seen], cell.item});
      return true;
    });
  }
  if (value == values[account.least]) return;
  account.is_higher.for_each_missing(gone().words(),
                                     [&](Item item) { account.higher.push_back({item, account.least}); });
  account.is_higher = gone();
  account.least = seen;
}

const Amount* Ledger::value(Agent agent, Item item) const {
  const Account& account = accounts_[agent];
  const auto seen = std::ranges::find(account.items, item);
  return seen == account.items.end() ? nullptr : &account.values[seen - account.items.begin()];
}

const Amount& Ledger::bound(Agent agent, Item item) const {
  const Account& account = accounts_[agent];
  if (!account.is_higher.contains(item)) return least_bound(agent);
  return account.values[std::ranges::find(account.higher, item, &Higher::item)->seen];
}

}  // namespace seriatim::auction
