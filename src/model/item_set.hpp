#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "seriatim/ids.hpp"

namespace seriatim {

/// A set of items, one bit each. Unlike boost::dynamic_bitset it shows its words, so that it can meet sets that are
/// stored in other ways. Sets that meet in one call have the same capacity.
class ItemSet {
 public:
  using Word = std::uint64_t;
  using Words = std::span<const Word>;
  static constexpr std::size_t kWordBits = 64;

  ItemSet() = default;
  explicit ItemSet(std::size_t capacity) : words_(words_for(capacity)) {}

  [[nodiscard]] bool contains(Item item) const {
    return ((words_[word_of(item)] >> (item.index() % kWordBits)) & 1) != 0;
  }
  void insert(Item item) { words_[word_of(item)] |= bit_of(item); }
  void erase(Item item) { words_[word_of(item)] &= ~bit_of(item); }
  void clear() { std::ranges::fill(words_, 0); }
  /// True if the set has lost an item.
  bool intersect(const ItemSet& other) { return intersect(words_, other.words_); }
  static bool intersect(std::span<Word> words, Words other) {
    Word lost = 0;
    for (std::size_t at = 0; at < words.size(); ++at) {
      lost |= words[at] & ~other[at];
      words[at] &= other[at];
    }
    return lost != 0;
  }

  [[nodiscard]] bool includes(Words other) const {
    Word missing = 0;
    for (std::size_t at = 0; at < other.size(); ++at) missing |= other[at] & ~words_[at];
    return missing == 0;
  }
  /// These three are about the items of `other` that this set lacks.
  [[nodiscard]] std::optional<Item> first_missing(Words other) const {
    for (std::size_t at = 0; at < other.size(); ++at) {
      if (const Word missing = other[at] & ~words_[at]; missing != 0) return lowest(at, missing);
    }
    return std::nullopt;
  }
  /// In item order. The visitor may insert its item.
  void for_each_missing(Words other, auto visit) const {
    for (std::size_t at = 0; at < other.size(); ++at) {
      for (Word rest = other[at] & ~words_[at]; rest != 0; rest &= rest - 1) visit(lowest(at, rest));
    }
  }
  [[nodiscard]] std::size_t count_missing(Words other) const {
    std::size_t count = 0;
    for_each_missing(other, [&](Item /*item*/) { ++count; });
    return count;
  }

  [[nodiscard]] Words words() const { return words_; }
  static std::size_t words_for(std::size_t capacity) { return (capacity + kWordBits - 1) / kWordBits; }
  static std::size_t word_of(Item item) { return item.index() / kWordBits; }
  static Word bit_of(Item item) { return Word{1} << (item.index() % kWordBits); }
  /// The first item among `bits`, which are part of the word at `at`.
  static Item lowest(std::size_t at, Word bits) {
    return Item(static_cast<std::uint32_t>((at * kWordBits) + static_cast<std::size_t>(std::countr_zero(bits))));
  }

 private:
  std::vector<Word> words_;
};

/// The words of one set for each agent, in one block of memory.
class ItemSets {
 public:
  ItemSets(std::size_t agents, std::size_t capacity, ItemSet::Word fill = 0)
      : width_(ItemSet::words_for(capacity)), words_(agents * width_, fill) {}

  std::span<ItemSet::Word> operator[](Agent agent) { return {words_.data() + (agent.index() * width_), width_}; }

 private:
  std::size_t width_;
  std::vector<ItemSet::Word> words_;
};

}  // namespace seriatim
