// The audit's own account of what the answers show, kept from the queries alone.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/amount.hpp"
#include "model/seats.hpp"

namespace seriatim::auction {

/// An item, with its value to one agent or a bound on that.
struct Cell {
  Amount value;
  Item item;

  bool operator==(const Cell&) const = default;
};

class Ledger {
 public:
  Ledger(std::size_t agents, const Seats& seats);

  /// Derives the picks of these agents in turn, as far as they go, and returns them. Sets gone(). They must exist, and
  /// be no more than there are.
  std::span<const Item> replay(std::span<const Agent> agents);
  [[nodiscard]] const ItemSet& gone() const { return seating_.gone(); }
  /// The seen item that the agent surely picks while gone() is gone, if there is one.
  std::optional<Item> sure_pick(Agent agent);
  /// Books an answer that was given while gone() was gone.
  void enter(Agent agent, const Cell& answer);

  [[nodiscard]] bool has_answered(Agent agent) const { return !accounts_[agent].items.empty(); }
  /// Null if the cell was never seen.
  [[nodiscard]] const Amount* value(Agent agent, Item item) const;
  [[nodiscard]] std::span<const Item> seen(Agent agent) const { return accounts_[agent].items; }

  // These need an agent who has answered.
  [[nodiscard]] const Amount& bound(Agent agent, Item item) const;
  [[nodiscard]] const Amount& least_bound(Agent agent) const { return accounts_[agent].least; }
  /// The items whose bound exceeds the least, with that bound, in no order.
  [[nodiscard]] std::span<const Cell> higher_bounds(Agent agent) const { return accounts_[agent].higher; }

 private:
  /// The first three have an entry for each seen item, in the order in which they were first seen.
  struct Account {
    std::vector<Item> items;
    std::vector<Amount> values;
    /// The items that it was never taken over, less those found to have a lower bound. One set's words after another.
    std::vector<ItemSet::Word> doubts;
    Amount least;
    std::vector<Cell> higher;
    ItemSet is_higher;
  };

  [[nodiscard]] std::span<ItemSet::Word> doubts_of(Account& account, std::size_t seen) const;
  bool wins_now(Account& account, std::size_t seen) const;
  void lower_bounds(Account& account, const Amount& value) const;

  ByAgent<Account> accounts_;
  // Each agent's last sure pick, with its doubts. Those only shrink, so she picks it whenever they are gone and it is
  // not.
  ByAgent<Item> last_picks_;
  ItemSets last_doubts_;
  // The last prefix, since the next one often starts like it.
  std::size_t turns_ = 0;
  Sequence played_;
  std::vector<Item> picks_;
  Seating seating_;
};

}  // namespace seriatim::auction
