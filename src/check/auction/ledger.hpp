// The audit's own account of what the answers show, kept from the queries alone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/amount.hpp"
#include "model/replay.hpp"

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

  /// Derives the picks of these agents in turn, as far as they go, and returns them. Sets gone().
  std::span<const Item> replay(std::span<const Agent> agents);
  [[nodiscard]] const ItemSet& gone() const { return replay_.gone(); }
  /// The seen item that the agent surely picks while gone() is gone, if there is one.
  std::optional<Item> sure_pick(Agent agent);
  /// Books an answer that was given while gone() was gone. Returns the higher bounds that it lowers, as they were.
  std::span<const Cell> enter(Agent agent, const Cell& answer);

  [[nodiscard]] bool has_answered(Agent agent) const { return !accounts_[agent].items.empty(); }
  /// Null if the cell was never seen.
  [[nodiscard]] const Amount* value(Agent agent, Item item) const;
  [[nodiscard]] std::span<const Item> seen(Agent agent) const { return accounts_[agent].items; }

  // These need an agent who has answered.
  [[nodiscard]] const Amount& bound(Agent agent, Item item) const;
  [[nodiscard]] const Amount& least_bound(Agent agent) const { return accounts_[agent].values[accounts_[agent].least]; }
  /// Shows the items whose bound exceeds the least, in no order: each with its bound, and that by Amount::at_most().
  void for_each_higher_bound(Agent agent, auto visit) const {
    const std::span<const Amount> values = accounts_[agent].values;
    const std::span<const std::int64_t> limits = accounts_[agent].limits;
    for (const auto [item, seen] : accounts_[agent].higher) visit(item, values[seen], limits[seen]);
  }

 private:
  /// A bound is the value of a seen item.
  struct Higher {
    Item item;
    std::uint32_t seen = 0;
  };
  /// The first four have an entry for each seen item, in the order in which they were first seen.
  struct Account {
    std::vector<Item> items;
    std::vector<Amount> values;
    std::vector<std::int64_t> limits;
    /// The items that it was never taken over, less those found to have a lower bound. One set's words after another.
    std::vector<ItemSet::Word> doubts;
    ItemSet is_seen;
    std::uint32_t least = 0;
    std::vector<Higher> higher;
    ItemSet is_higher;
  };

  /// `item` is a guess at first, and her sure pick if there is one.
  [[gnu::noinline]] bool derive_anew(Agent agent, Item& item);
  [[nodiscard]] std::optional<std::uint32_t> winner(Account& account, std::optional<Item> guess) const;
  [[nodiscard]] std::span<ItemSet::Word> doubts_of(Account& account, std::size_t seen) const;
  bool wins_now(Account& account, std::size_t seen) const;
  void lower_bounds(Account& account, std::uint32_t seen);

  ByAgent<Account> accounts_;
  RecentPicks recent_;  ///< with their doubts, which only shrink
  Replay replay_;
  std::vector<Cell> lowered_;
};

}  // namespace seriatim::auction
