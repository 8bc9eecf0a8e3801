#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "seriatim/instance.hpp"

namespace seriatim::conformance {

/// Notices a block of queries that is asked again and again.
///
/// Rounds of Algorithm 1 that ask the same queries get the same answers, and each is still surprised by one. An agent
/// who picks her favourite never surprises. Any other pick does so once as a new edge, and at most twice for each other
/// free item: to lower it, and to pass it in the ranking. A round asks no query more than twice.
class LoopWatch {
 public:
  struct Loop {
    std::size_t length;
    std::uint64_t times;
  };

  explicit LoopWatch(const Instance& truth);

  /// Returns the loop once its block has come far more often than the above allows.
  std::optional<Loop> add(Agent agent, std::span<const Agent> after, Item picked);

  /// Whether the latest queries have come many times in a row, though perhaps not yet too many.
  [[nodiscard]] bool circling() const { return circling_; }
  /// Whether any block so far has come more often than in Algorithm 1.
  [[nodiscard]] bool repetitive() const { return repetitive_; }

 private:
  struct Asked {
    std::size_t cell;
    /// How often this pick can surprise Algorithm 1.
    std::uint64_t surprises;
  };

  [[nodiscard]] std::uint64_t surprises_in_last(std::size_t length) const;

  std::size_t items_;
  ByAgent<Item> favourites_;
  /// The latest queries, oldest first.
  std::vector<std::uint64_t> hashes_;
  std::vector<Asked> asked_;
  /// For each length of block, from 1: how many queries in a row have equalled the one that much earlier.
  std::vector<std::uint64_t> echoes_;
  bool circling_ = false;
  bool repetitive_ = false;
};

}  // namespace seriatim::conformance
