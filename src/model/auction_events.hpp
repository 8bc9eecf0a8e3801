// The state of the auction learner, and the events that expose it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "model/amount.hpp"
#include "model/events.hpp"
#include "model/seats.hpp"

namespace seriatim::auction {

/// Prices and the matching. A holder's utility is what her item is worth to her, less its price. Each new agent grows
/// an alternating tree, whose prices rise as one: `rise` holds that common amount, so read the duals through price()
/// and utility().
struct Market {
  Market(std::size_t agents, Seats given_seats)
      : seats(std::move(given_seats)),
        matching(agents),
        worth(agents),
        base_prices(seats.size()),
        item_in_tree(seats.size()) {}

  [[nodiscard]] Amount price(Item item) const {
    return item_in_tree[item] != 0 ? base_prices[item] + rise : base_prices[item];
  }
  /// A level, for an agent who has entered.
  [[nodiscard]] Amount utility(Agent agent) const {
    if (const std::optional<Item>& held = matching[agent]) return worth[agent] - price(*held);
    return worth[agent] - rise;
  }
  [[nodiscard]] bool has_entered(Agent agent) const { return matching[agent] || agent == root; }
  /// 0 for an agent who has not entered yet.
  [[nodiscard]] Value utility_value(Agent agent) const {
    return has_entered(agent) ? unit.value_at(utility(agent)) : 0;
  }
  [[nodiscard]] bool in_tree(Agent agent) const {
    const std::optional<Item>& held = matching[agent];
    return held ? item_in_tree[*held] != 0 : agent == root;
  }
  [[nodiscard]] Duals duals() const {
    Duals duals = {ByAgent<Value>(matching.size()), {}};
    duals.prices = ByItem<Value>(seats.size());
    for (const Agent agent : matching.ids()) duals.utilities[agent] = utility_value(agent);
    for (const Item item : seats.ids()) duals.prices[item] = unit.value(price(item));
    return duals;
  }

  Seats seats;
  /// Of all amounts. It is fixed before the first query is told of.
  Unit unit;
  std::uint64_t step = 0;  ///< the events so far, queries included
  ByAgent<std::optional<Item>> matching;
  ByAgent<Amount> worth;  ///< of her item to her; for the root, of her favourite
  ByItem<Amount> base_prices;
  std::optional<Agent> root;
  Amount rise;
  ByItem<std::uint8_t> item_in_tree;
};

/// A run is: started; for each agent in turn entered, any number of raised and grew, and matched; finished. Queries,
/// and so revealed, come anywhere between started and finished. Each event shows the state after it.
class Listener : public Observer {
 public:
  /// The market stays at this address, and up to date, until the run is over.
  virtual void started(const Market& /*market*/) {}
  /// The query just answered showed this cell for the first time.
  virtual void revealed(const Market& /*market*/, Agent /*agent*/, const Answer& /*cell*/) {}
  /// The agent is the root of a new tree, and her utility is the value of her favourite.
  virtual void entered(const Market& /*market*/, Agent /*root*/) {}
  /// The tree's prices rose, and its utilities fell, by `amount` > 0.
  virtual void raised(const Market& /*market*/, const Amount& /*amount*/) {}
  /// The item, which is full, and its holders joined the tree, by a seen and tight edge from `agent`.
  virtual void grew(const Market& /*market*/, Agent /*agent*/, Item /*item*/) {}
  /// The root and all agents before her hold an item, and the tree is gone.
  virtual void matched(const Market& /*market*/, Agent /*root*/) {}
  /// The final matching can differ from the last one by trades among items of one price.
  virtual void finished(const Market& /*market*/, const Learned& /*learned*/) {}
};

}  // namespace seriatim::auction
