// Turns a matching of tight edges into a prefix whose picks are all sure.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "learn/auction/holdings.hpp"
#include "learn/auction/interview.hpp"

namespace seriatim::auction {

/// Makes items gone by letting their holders act: start, gather the items, and settle.
///
/// A holder surely picks her own item once her rivals are gone. They cost at least as much as her item, since her edge
/// is tight and the duals cover her bounds. So dearer items can always go first, and only holders of one price can be
/// in each other's way. Those may trade items, as a tentative change of the holdings.
class Lineup {
 public:
  Lineup(const Market& market, Interview& interview, Holdings& holdings);

  [[nodiscard]] Prefix& prefix() { return prefix_; }
  [[nodiscard]] const Prefix& prefix() const { return prefix_; }

  /// Items outside the tree that cost `spared` or less are to stay free. The first turns of the last prefix may be
  /// kept, if those agents still hold what they picked.
  void start(Amount spared, std::size_t kept_turns = 0);
  /// The item must go, and so must its holders' rivals, theirs, and so on. It lets those act whose pick is sure.
  /// False if it gave up, because `limit` items have been gathered since the start.
  bool gather(Item item, std::size_t limit = SIZE_MAX);
  /// Gathers items whose holders have no rivals but the items before. It is quicker, as it need not look at them.
  void gather_in_order(std::span<const Item> items);
  /// Lets the other holders of the gathered items act. False if one reaches for an item that is to stay free.
  [[nodiscard]] bool settle();

 private:
  struct Seat {
    Item item;
    std::uint32_t slot = 0;
  };

  [[nodiscard]] bool may_go(Item item) const {
    return market_.item_in_tree[item] != 0 || market_.base_prices[item] > spared_;
  }
  void visit(Item item);
  /// Lets the item's holders act whose pick is sure, from this seat on. It stops at one with a rival that is yet to be
  /// visited, and returns that rival.
  std::optional<Item> let_act(Seat& from);
  /// The seat of a holder of this gathered item who has yet to act, if there is one.
  std::optional<Seat> waiting(Item item);
  [[nodiscard]] bool trade_from(Seat first);

  const Market& market_;
  Interview& interview_;
  Holdings& holdings_;
  Prefix prefix_;
  Amount spared_;
  ItemSet visited_;
  std::size_t gathered_ = 0;
  std::vector<Seat> stack_;              ///< the items being gathered, each with the holder whose rivals go first
  std::vector<Item> stuck_;              ///< gathered items with a holder whose pick was not sure
  ByItem<std::uint32_t> first_waiting_;  ///< the holders in earlier slots have acted
};

}  // namespace seriatim::auction
