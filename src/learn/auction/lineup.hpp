// Turns a matching of tight edges into a prefix whose picks are all sure.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "learn/auction/holdings.hpp"
#include "learn/auction/interview.hpp"
#include "learn/auction/ladder.hpp"

namespace seriatim::auction {

/// A holder's rivals cost at least as much as her own item, since her edge is tight and the duals cover her bounds.
/// So dearer items can always go first, and only holders of one price can be in each other's way.
/// Those may trade, as a thought of the holdings.
class Lineup {
 public:
  Lineup(const Market& market, Interview& interview, Holdings& holdings);

  [[nodiscard]] const Prefix& prefix() const { return prefix_; }

  /// Starts an empty prefix that leaves free all items below this price, and those at it outside the tree.
  void start_above(Amount price);
  /// Makes these the items that must go, with their holders' rivals, theirs, and so on. If that would be `enough` items
  /// or more, it leaves the prefix empty and is false.
  [[nodiscard]] bool gather_few(std::span<const Bound> items, std::size_t enough);
  /// Makes all the dearest items those that must go. Where prices tie, `first` are gathered before the others.
  void gather(const Ladder& ladder, const Ladder::Top& top, std::span<const Bound> first);
  /// Lets every holder of a gathered item act. False if one reaches for an item that was to stay free.
  [[nodiscard]] bool settle();

  /// Lets all holders act, reusing what it can of the last prefix.
  void line_up_all();

 private:
  /// A holder's place, with her edge or the one that she would rather have.
  struct Seat {
    const Edge* edge = nullptr;
    Item item;
    std::uint32_t slot = 0;
  };
  /// How far an item's holders are.
  struct Queue {
    std::uint32_t acted = 0;
    std::uint32_t first_waiting = UINT32_MAX;  ///< all in earlier slots have acted
  };

  [[nodiscard]] bool may_go(Item item) const {
    return !spared_price_ || market_.item_in_tree[item] != 0 || market_.base_prices[item] > *spared_price_;
  }
  [[nodiscard]] ItemSet::Words rivals_of(const Holder& holder) const {
    return {holder.rivals, visited_.words().size()};
  }
  void clear();
  /// Whether gathering these items would take at least so many.
  [[nodiscard]] bool draws_in(std::span<const Bound> items, std::size_t enough);
  void gather(Item item);
  /// Marks the item as visited. True if it is new, may go and has a holder.
  [[nodiscard]] bool enters(Item item);
  /// Lets the item's holders act, and is true once all are dealt with. If one has a rival that must be visited first,
  /// that takes the place of this visit, which waits on the stack.
  bool advance(Seat& visit);
  /// The slot of a holder who has yet to act, if the item has one.
  std::optional<std::uint32_t> waiting(Item item);
  [[nodiscard]] bool trade_from(Item item);
  void act(const Holder& holder, std::uint32_t slot);
  [[nodiscard]] bool has_acted(Agent agent) const {
    return turn_of_[agent] < prefix_.agents().size() && prefix_.agents()[turn_of_[agent]] == agent;
  }

  const Market& market_;
  Interview& interview_;
  Holdings& holdings_;
  Prefix prefix_;
  std::optional<Amount> spared_price_;
  std::size_t gathered_ = 0;
  std::size_t few_in_a_row_ = 0;
  ItemSet visited_;
  ItemSet reached_;
  std::vector<Seat> visits_;
  std::vector<Item> items_;
  ByItem<Queue> queues_;            ///< of the items that have entered
  ByAgent<std::uint32_t> turn_of_;  ///< in the last prefix in which she acted by herself
  std::vector<Seat> turns_;         ///< kept by line_up_all() only
  /// Gathered items with a holder who could not act for sure.
  std::vector<Item> stuck_;
};

}  // namespace seriatim::auction
