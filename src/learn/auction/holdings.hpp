#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "learn/auction/knowledge.hpp"
#include "model/auction_events.hpp"

namespace seriatim::auction {

/// An edge in use, with a copy of what a line-up reads of it. The edges lie scattered in memory, and to fetch each one
/// would double the time where items have many seats.
struct Holder {
  Holder() = default;
  explicit Holder(const Edge& held)
      : edge(&held), rivals(held.rivals.words().data()), agent(held.agent), item(held.item) {}

  const Edge* edge = nullptr;
  const ItemSet::Word* rivals = nullptr;
  Agent agent;
  Item item;
};

/// The matching, as each item's holders in numbered slots. A change is tentative, so that a probe can try
/// it out, until it is committed to the market or rolled back.
class Holdings {
 public:
  explicit Holdings(Market& market);

  std::span<const Holder> operator[](Item item) const { return holders_[item]; }
  /// Whether she holds the item, in the slot that she had at the last commit.
  [[nodiscard]] bool still_holds(Agent agent, Item item) const {
    return slots_[agent] < holders_[item].size() && holders_[item][slots_[agent]].agent == agent;
  }
  [[nodiscard]] const ItemSet& full() const { return full_; }
  /// As last committed.
  [[nodiscard]] std::uint32_t slot_of(Agent holder) const { return slots_[holder]; }

  /// Puts the holder in the place of another holder of her item.
  void replace(std::uint32_t slot, const Holder& holder) {
    changes_.push_back({slot, std::exchange(holders_[holder.item][slot], holder)});
  }
  /// Seats the edge's agent in a new slot. This cannot be rolled back, so an item that is full stays so.
  void add(const Edge& edge);

  /// Tells `changed` each item and slot whose holder is new.
  void commit(auto changed) {
    for (const auto& [slot, before] : changes_) {
      publish(before.item, slot);
      changed(before.item, slot);
    }
    changes_.clear();
  }
  void roll_back();

 private:
  struct Change {
    std::uint32_t slot;
    Holder before;  ///< in a new slot, the newcomer
  };

  void publish(Item item, std::uint32_t slot);

  Market& market_;
  ByItem<std::vector<Holder>> holders_;
  ItemSet full_;
  ByAgent<std::uint32_t> slots_;
  std::vector<Change> changes_;
};

}  // namespace seriatim::auction
