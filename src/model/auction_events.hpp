// The state of the auction learner, and the events that expose it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "model/events.hpp"

namespace seriatim::auction {

/// Prices, utilities and the matching. Each new agent grows an alternating tree, whose prices rise and whose utilities
/// fall as one: `rise` holds that common amount, so read the duals through price() and utility().
struct Market {
  Market(std::size_t agents, std::size_t items)
      : matching(agents),
        base{ByAgent<Value>(agents), ByItem<Value>(items)},
        agent_in_tree(agents),
        item_in_tree(items) {}

  [[nodiscard]] Value price(Item item) const {
    return item_in_tree[item] != 0 ? base.prices[item] + rise : base.prices[item];
  }
  /// 0 for an agent who has not entered yet.
  [[nodiscard]] Value utility(Agent agent) const {
    return agent_in_tree[agent] != 0 ? base.utilities[agent] - rise : base.utilities[agent];
  }

  std::uint64_t step = 0;  ///< the events so far, queries included
  ByAgent<std::optional<Item>> matching;
  Duals base;
  Value rise;
  ByAgent<std::uint8_t> agent_in_tree;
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
  /// The agent has named her favourite, and is the root of a new tree.
  virtual void entered(const Market& /*market*/, Agent /*root*/) {}
  /// The tree's prices rose, and its utilities fell, by `amount` > 0.
  virtual void raised(const Market& /*market*/, const Value& /*amount*/) {}
  /// The item and its holder joined the tree, by a seen and tight edge from `agent`.
  virtual void grew(const Market& /*market*/, Agent /*agent*/, Item /*item*/) {}
  /// The root and all agents before her hold an item, and the tree is gone.
  virtual void matched(const Market& /*market*/, Agent /*root*/) {}
  /// The final matching can differ from the last one by trades among items of one price.
  virtual void finished(const Market& /*market*/, const Learned& /*learned*/) {}
};

}  // namespace seriatim::auction
