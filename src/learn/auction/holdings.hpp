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
    thoughts_.push_back({Deed::kReplace, slot, place});
    place = holder;
  }
  /// Seats the edge's agent in a new slot, which it returns.
  std::uint32_t add(const Edge& edge);
  /// The item's last holder moves into the slot.
  void remove(Item item, std::uint32_t slot);

  /// Tells `changed` each item and slot whose holder is new or has left.
  void commit(auto changed) {
    for (const Thought& thought : thoughts_) {
      publish(thought.before.item, thought.slot);
      changed(thought.before.item, thought.slot);
    }
    thoughts_.clear();
  }
  void roll_back();

 private:
  enum class Deed : std::uint8_t { kReplace, kAdd, kDrop };
  struct Thought {
    Deed deed;
    std::uint32_t slot;
    Holder before;  ///< for kAdd, the newcomer
  };

  void publish(Item item, std::uint32_t slot);

  Market& market_;
  ByItem<std::vector<Holder>> holders_;
  ByAgent<std::uint32_t> slots_;
  std::vector<Thought> thoughts_;
};

}  // namespace seriatim::auction
