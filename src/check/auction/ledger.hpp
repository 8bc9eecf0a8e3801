// The audit's own account of what the answers show, kept from the queries alone.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model/item_set.hpp"
#include "seriatim/oracle.hpp"

namespace seriatim::auction {

class Ledger {
 public:
  Ledger(std::size_t agents, std::size_t items);

  /// Derives the picks of these agents in turn, as far as they go, and returns them. Sets free().
  std::span<const Item> replay(std::span<const Agent> agents);
  [[nodiscard]] const ItemSet& free() const { return *free_; }
  [[nodiscard]] const ItemSet& all_items() const { return all_items_; }
  /// The seen cell that the agent surely picks from free(), or null.
  const Answer* sure_pick(Agent agent);
  /// Books an answer that was given when free() was free.
  void enter(Agent agent, const Answer& answer);

  [[nodiscard]] bool has_answered(Agent agent) const { return !accounts_[agent].seen.empty(); }
  /// Null if the cell was never seen.
  [[nodiscard]] const Value* value(Agent agent, Item item) const;
  void for_each_seen(Agent agent, auto visit) const {
    for (const Seen& seen : accounts_[agent].seen) visit(seen.cell);
  }

  // These need an agent who has answered.
  [[nodiscard]] const Value& bound(Agent agent, Item item) const;
  [[nodiscard]] const Value& least_bound(Agent agent) const { return accounts_[agent].least; }
  /// The items whose bound exceeds the least, with that bound, in item order.
  [[nodiscard]] std::span<const Answer> higher_bounds(Agent agent) const { return accounts_[agent].higher; }

 private:
  struct Seen {
    Answer cell;
    /// The item, those it was taken over, and those found to have a lower bound.
    ItemSet wins;
  };
  struct Account {
    std::vector<Seen> seen;  // the latest sure pick first
    Value least;
    std::vector<Answer> higher;
  };

  bool wins_now(Agent agent, Seen& seen);
  void lower_bounds(Account& account, const Value& value);

  ByAgent<Account> accounts_;
  ItemSet all_items_;
  // The last prefix that was not empty, since the next one often starts like it.
  Sequence played_;
  std::vector<Item> picks_;
  ItemSet left_;
  const ItemSet* free_ = &all_items_;
};

}  // namespace seriatim::auction
