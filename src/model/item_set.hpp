#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "seriatim/ids.hpp"

namespace seriatim {

/// A set of items, one bit each. Unlike boost::dynamic_bitset it shows its words, so that a loop can combine three
/// sets without a temporary. Sets that meet in one call have the same capacity.
class ItemSet {
 public:
  using Word = std::uint64_t;
  static constexpr std::size_t kWordBits = 64;

  ItemSet() = default;
  explicit ItemSet(std::size_t capacity) : words_((capacity + kWordBits - 1) / kWordBits) {}

  [[nodiscard]] bool contains(Item item) const { return (words_[word_of(item)] & bit_of(item)) != 0; }
  void insert(Item item) { words_[word_of(item)] |= bit_of(item); }
  void erase(Item item) { words_[word_of(item)] &= ~bit_of(item); }
  void clear() { std::ranges::fill(words_, 0); }

  [[nodiscard]] bool within(const ItemSet& other) const {
    Word outside = 0;
    for (std::size_t at = 0; at < words_.size(); ++at) outside |= words_[at] & ~other.words_[at];
    return outside == 0;
  }
  void unite(const ItemSet& other) {
    const std::span<Word> mine = words_;
    for (std::size_t at = 0; at < mine.size(); ++at) mine[at] |= other.words_[at];
  }
  /// Tests the items that `other` lacks, in item order, until one fails. The test may add its item to `other`.
  bool all_outside(const ItemSet& other, auto test) const {
    for (std::size_t at = 0; at < words_.size(); ++at) {
      for (Word rest = words_[at] & ~other.words_[at]; rest != 0; rest &= rest - 1) {
        if (!test(lowest(at, rest))) return false;
      }
    }
    return true;
  }
  void for_each_outside(const ItemSet& other, auto visit) const {
    all_outside(other, [&](Item item) {
      visit(item);
      return true;
    });
  }

  [[nodiscard]] std::span<const Word> words() const { return words_; }
  static std::size_t word_of(Item item) { return item.index() / kWordBits; }
  static Word bit_of(Item item) { return Word{1} << (item.index() % kWordBits); }
  /// The first item among `bits`, which are part of the word at `at`.
  static Item lowest(std::size_t at, Word bits) {
    return Item(static_cast<std::uint32_t>((at * kWordBits) + static_cast<std::size_t>(std::countr_zero(bits))));
  }

 private:
  std::vector<Word> words_;
};

}  // namespace seriatim
