#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "learn/auction/knowledge.hpp"
#include "model/auction_events.hpp"

namespace seriatim::auction {

/// An edge in use. It repeats what a line-up reads, so that this need not visit the edge.
struct Holder {
  Holder() = default;
  explicit Holder(const Edge& held)
      : edge(&held), rivals(held.rivals.words().data()), agent(held.agent), item(held.item) {}

  const Edge* edge = nullptr;
  const ItemSet::Word* rivals = nullptr;
  Agent agent;
  Item item;
};

/// The matching, as each item's holders in numbered slots. A change is a thought until it is committed to the market.
class Holdings {
 public:
  explicit Holdings(Market& market);

  std::span<const Holder> operator[](Item item) const { return holders_[item]; }
  [[nodiscard]] bool full(Item item) const { return holders_[item].size() == market_.seats[item]; }
  /// As last committed.
  [[nodiscard]] std::uint32_t slot_of(Agent holder) const { return slots_[holder]; }

  /// Puts the edge's agent in the place of another holder of its item.
  void replace(std::uint32_t slot, const Holder& holder) {
    Holder& place = holders_[holder.item][slot];
    thoughts_.push_back({slot, place});
    place = holder;
  }
  /// Seats the edge's agent in a new slot. This cannot be rolled back, so an item that is full stays so.
  void add(const Edge& edge);

  /// Tells `changed` each item and slot whose holder is new.
  void commit(auto changed) {
    for (const Thought& thought : thoughts_) {
      publish(thought.before.item, thought.slot);
      changed(thought.before.item, thought.slot);
    }
    thoughts_.clear();
  }
  void roll_back();

 private:
  struct Thought {
    std::uint32_t slot;
    Holder before;  ///< in a new slot, the newcomer
  };

  void publish(Item item, std::uint32_t slot);

  Market& market_;
  ByItem<std::vector<Holder>> holders_;
  ByAgent<std::uint32_t> slots_;
  std::vector<Thought> thoughts_;
};

}  // namespace seriatim::auction
