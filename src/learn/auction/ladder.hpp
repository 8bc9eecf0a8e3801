#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/auction_events.hpp"

namespace seriatim::auction {

/// The fewest items in a line-up that is worth widening.
inline constexpr std::size_t kFewestToWiden = 8;

/// The items that have ever been in a tree, by falling price; all others cost 0. A rise keeps the order within the tree
/// and outside it, so these are two lists. Only wide line-ups read them, so a market too small for one keeps none.
class Ladder {
 public:
  /// The start of both lists.
  struct Top {
    std::span<const Item> inside;
    std::span<const Item> outside;

    [[nodiscard]] std::size_t size() const { return inside.size() + outside.size(); }
  };

  explicit Ladder(const Market& market) : market_(market), kept_(market.seats.size() >= kFewestToWiden) {}

  [[nodiscard]] bool empty() const { return inside_.empty() && outside_.empty(); }

  /// Call these just before and just after an item joins the tree.
  void remove(Item item);
  void add_to_tree(Item item);
  /// Call this while the tree still stands.
  void fell();

  /// The items that cost `least` or more, but outside the tree only those above the spared price.
  [[nodiscard]] Top top(const Amount& least, const Amount& spared) const;
  /// Lists them dearest first. Returns how many at the start are dearer than all later ones, and than `spared`.
  std::size_t merge(const Top& top, const Amount& spared, std::vector<Item>& items) const;

 private:
  /// How many of these items have a base price above this one, or at least as high.
  [[nodiscard]] std::size_t above(std::span<const Item> items, const Amount& base) const;
  [[nodiscard]] std::size_t from(std::span<const Item> items, const Amount& base) const;

  const Market& market_;
  bool kept_;
  std::vector<Item> inside_;
  std::vector<Item> outside_;
  std::vector<Item> spare_;
  // No two items of one list share a higher base price.
  std::optional<Amount> inside_tie_;
  Amount outside_tie_;
};

}  // namespace seriatim::auction
