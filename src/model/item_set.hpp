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

  [[nodiscard]] bool contains(Item item) const { return contains(words_, item); }
  static bool contains(Words words, Item item) {
    return ((words[word_of(item)] >> (item.index() % kWordBits)) & 1) != 0;
  }
  void insert(Item item) { words_[word_of(item)] |= bit_of(item); }
  void erase(Item item) { words_[word_of(item)] &= ~bit_of(item); }
  void clear() { std::ranges::fill(words_, 0); }
  void assign(Words words) { std::ranges::copy(words, words_.begin()); }
  void unite(Words other) {
    for (std::size_t at = 0; at < other.size(); ++at) words_[at] |= other[at];
  }
  [[nodiscard]] std::size_t size() const {
    std::size_t count = 0;
    for (const Word word : words_) count += word == 0 ? 0 : static_cast<std::size_t>(std::popcount(word));
    return count;
  }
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
    // Word by word: a wider load of a word that insert() has just written would stall, so a loop that the compiler
    // vectorises is slower on short sets.
    std::size_t at = 0;
    for (; at + 4 <= other.size() && missing == 0; at += 4)
      missing = lacks(other, at) | lacks(other, at + 1) | lacks(other, at + 2) | lacks(other, at + 3);
    for (; at < other.size() && missing == 0; ++at) missing = lacks(other, at);
    return missing == 0;
  }
  /// These two are about the items of `other` that this set lacks.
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

  [[nodiscard]] Words words() const { return words_; }
  static std::size_t words_for(std::size_t capacity) { return (capacity + kWordBits - 1) / kWordBits; }
  static std::size_t word_of(Item item) { return item.index() / kWordBits; }
  static Word bit_of(Item item) { return Word{1} << (item.index() % kWordBits); }
  /// The first item among `bits`, which are part of the word at `at`.
  static Item lowest(std::size_t at, Word bits) {
    return Item(static_cast<std::uint32_t>((at * kWordBits) + static_cast<std::size_t>(std::countr_zero(bits))));
  }

 private:
  [[nodiscard]] Word lacks(Words other, std::size_t at) const { return other[at] & ~words_[at]; }

  std::vector<Word> words_;
};

}  // namespace seriatim
