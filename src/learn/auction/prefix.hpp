#pragma once

#include <cstddef>
#include <span>

#include "model/item_set.hpp"

namespace seriatim::auction {

/// The start of an action sequence in which every pick is sure, and the items that are gone after it.
class Prefix {
 public:
  Prefix(std::size_t most_agents, std::size_t items) : agents_(most_agents), gone_(items) {}

  [[nodiscard]] std::span<const Agent> agents() const { return {agents_.data(), size_}; }
  [[nodiscard]] const ItemSet& gone() const { return gone_; }
  [[nodiscard]] ItemSet& gone() { return gone_; }

  /// A place for each agent, of which the first so many count.
  [[nodiscard]] std::span<Agent> room() { return agents_; }
  void resize(std::size_t size) { size_ = size; }

 private:
  std::size_t size_ = 0;
  Sequence agents_;
  ItemSet gone_;
};

}  // namespace seriatim::auction
