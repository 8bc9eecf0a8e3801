// Turns a matching of tight edges into a prefix whose picks are all sure.
#pragma once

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
  void start_above(Value price);
  [[nodiscard]] bool may_go(Item item) const {
    return !spared_price_ || market_.item_in_tree[item] != 0 || market_.base.prices[item] > *spared_price_;
  }
  /// Adds the item to those that must go, with its holder's rivals, theirs, and so on.
  void gather(Item item);
  [[nodiscard]] std::size_t gathered() const { return prefix_.picks.size() + stuck_.size(); }
  /// Lets every holder of a gathered item act. False if one reaches for an item that was to stay free.
  [[nodiscard]] bool settle();

  /// Lets all holders act, reusing what it can of the last prefix. One who reaches for an unowned item takes it.
  void line_up_all();

 private:
  /// How far the search has come through one holder's rivals.
  struct Visit {
    explicit Visit(const Edge& held)
        : edge(&held), block(held.rivals.blocks().begin()), end(held.rivals.blocks().end()) {}

    const Edge* edge;
    std::span<const Rivals::Block>::iterator block;
    std::span<const Rivals::Block>::iterator end;
    ItemSet::Word free_rivals = 0;
  };

  /// Marks the item as visited. True if it is new, owned and may go.
  [[nodiscard]] bool enters(Item item);
  [[nodiscard]] bool trade_from(Item item);
  void act(const Edge& edge);

  const Market& market_;
  Interview& interview_;
  Holdings& holdings_;
  Prefix prefix_;
  std::optional<Value> spared_price_;
  ItemSet visited_;
  std::vector<Visit> visits_;
  /// Gathered items whose holders could not act for sure.
  std::vector<Item> stuck_;
};

}  // namespace seriatim::auction
