#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "seriatim/ids.hpp"

namespace seriatim::certificate {

/// One bit for each item. Sets that meet in an operation must be over the same items.
class ItemSet {
 public:
  /// None of `items` items.
  explicit ItemSet(std::size_t items) : words_((items / kBits) + 1) {}

  static ItemSet all(std::size_t items) {
    ItemSet set(items);
    std::ranges::fill(set.words_, ~std::uint64_t{0});
    set.words_.back() = bit(Item(items)) - 1;
    return set;
  }

  [[nodiscard]] bool contains(Item item) const { return (words_[item.index() / kBits] & bit(item)) != 0; }
  void insert(Item item) { words_[item.index() / kBits] |= bit(item); }
  void erase(Item item) { words_[item.index() / kBits] &= ~bit(item); }

  [[nodiscard]] bool includes(const ItemSet& other) const {
    std::uint64_t missing = 0;
    for (std::size_t word = 0; word < words_.size(); ++word) missing |= other.words_[word] & ~words_[word];
    return missing == 0;
  }

  void insert_all(const ItemSet& other) {
    for (std::size_t word = 0; word < words_.size(); ++word) words_[word] |= other.words_[word];
  }

  /// Erases the items that are also in `other`, and returns them.
  std::vector<Item> extract(const ItemSet& other) {
    std::vector<Item> taken;
    for (std::size_t word = 0; word < words_.size(); ++word) {
      for (std::uint64_t both = words_[word] & other.words_[word]; both != 0; both &= both - 1) {
        taken.emplace_back((word * kBits) + std::countr_zero(both));
      }
      words_[word] &= ~other.words_[word];
    }
    return taken;
  }

 private:
  static constexpr std::size_t kBits = 64;
  static std::uint64_t bit(Item item) { return std::uint64_t{1} << (item.index() % kBits); }

  std::vector<std::uint64_t> words_;
};

}  // namespace seriatim::certificate
