#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "model/item_set.hpp"

namespace seriatim::auction {

/// A set of items that only ever shrinks. It keeps just the words of an ItemSet that are not 0, since most such sets
/// are tiny on independent values and nearly full on correlated ones.
class Rivals {
 public:
  struct Block {
    std::size_t at = 0;
    ItemSet::Word bits = 0;
  };

  explicit Rivals(const ItemSet& items) {
    const auto words = items.words();
    blocks_.reserve(words.size() - static_cast<std::size_t>(std::ranges::count(words, 0)));
    for (std::size_t at = 0; at < words.size(); ++at) {
      if (words[at] != 0) blocks_.push_back({at, words[at]});
    }
  }

  [[nodiscard]] std::span<const Block> blocks() const { return blocks_; }

  [[nodiscard]] bool contains(Item item) const {
    return std::ranges::any_of(blocks_, [&](const Block& block) {
      return block.at == ItemSet::word_of(item) && (block.bits & ItemSet::bit_of(item)) != 0;
    });
  }
  [[nodiscard]] bool within(const ItemSet& items) const {
    const auto words = items.words();
    return std::ranges::all_of(blocks_, [&](const Block& block) { return (block.bits & ~words[block.at]) == 0; });
  }

  void intersect(const ItemSet& items) {
    const auto words = items.words();
    for (Block& block : blocks_) block.bits &= words[block.at];
  }
  void intersect(const Rivals& other) {
    auto theirs = other.blocks_.begin();
    for (Block& block : blocks_) {
      while (theirs != other.blocks_.end() && theirs->at < block.at) ++theirs;
      block.bits &= theirs != other.blocks_.end() && theirs->at == block.at ? theirs->bits : 0;
    }
  }

 private:
  std::vector<Block> blocks_;
};

}  // namespace seriatim::auction
