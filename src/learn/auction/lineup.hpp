// Turns a matching of tight edges into a prefix whose picks are all sure.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "learn/auction/holdings.hpp"
#include "learn/auction/interview.hpp"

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
  /// Adds the items to those that must go, with their holders' rivals, theirs, and so on. False if it has stopped
  /// because that makes `enough` items; called again, it goes on from there.
  bool gather(std::span<const Item> items, std::size_t enough = SIZE_MAX);
  /// Lets every holder of a gathered item act. False if one reaches for an item that was to stay free.
  [[nodiscard]] bool settle();

  /// Lets all holders act, reusing what it can of the last prefix. One who reaches for an open item takes it.
  void line_up_all();

 private:
  /// An item, and the first of its holders who has not been dealt with.
  struct Visit {
    Item item;
    std::uint32_t slot = 0;
  };

  [[nodiscard]] bool may_go(Item item) const {
    return !spared_price_ || market_.item_in_tree[item] != 0 || market_.base_prices[item] > *spared_price_;
  }
  [[nodiscard]] ItemSet::Words rivals_of(const Holder& holder) const {
    return {holder.rivals, visited_.words().size()};
  }
  /// Marks the item as visited. True if it is new, may go and has a holder.
  [[nodiscard]] bool enters(Item item);
  /// Lets the item's holders act, until one has a rival that must be visited first.
  std::optional<Item> advance(Visit& visit);
  /// The slot of a holder who has yet to act, if the item has one.
  std::optional<std::uint32_t> waiting(Item item);
  [[nodiscard]] bool trade_from(Item item);
  void act(const Holder& holder, std::uint32_t slot) { prefix_.add(holder.agent, {holder.edge, holder.item, slot}); }

  const Market& market_;
  Interview& interview_;
  Holdings& holdings_;
  Prefix prefix_;
  std::optional<Amount> spared_price_;
  ItemSet visited_;
  std::size_t gathered_ = 0;
  std::vector<Visit> visits_;
  /// Gathered items with a holder who could not act for sure, and for each the slot before which all have acted.
  std::vector<Item> stuck_;
  ByItem<std::uint32_t> first_waiting_;
};

}  // namespace seriatim::auction
