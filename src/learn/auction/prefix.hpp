#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "learn/auction/knowledge.hpp"
#include "model/seats.hpp"

namespace seriatim::auction {

/// One agent's pick, and which of its item's holders she is.
struct Turn {
  const Edge* edge = nullptr;
  Item item;
  std::uint32_t slot = 0;
};

/// The start of an action sequence in which every pick is sure.
class Prefix {
 public:
  Prefix(std::size_t agents, const Seats& seats) : agents_(agents), turns_(agents), turn_of_(agents), seating_(seats) {}

  [[nodiscard]] std::span<const Agent> agents() const { return {agents_.data(), size_}; }
  [[nodiscard]] std::span<const Turn> turns() const { return {turns_.data(), size_}; }
  [[nodiscard]] const ItemSet& gone() const { return seating_.gone(); }
  [[nodiscard]] bool has(Agent agent) const { return turn_of_[agent] < size_ && agents_[turn_of_[agent]] == agent; }

  void add(Agent agent, const Turn& turn) {
    agents_[size_] = agent;
    turns_[size_] = turn;
    turn_of_[agent] = static_cast<std::uint32_t>(size_++);
    seating_.take(turn.item);
  }
  void cut_to(std::size_t size) {
    for (const Turn& turn : turns().subspan(size)) seating_.give_back(turn.item);
    size_ = size;
  }

 private:
  std::size_t size_ = 0;
  Sequence agents_;
  std::vector<Turn> turns_;
  ByAgent<std::uint32_t> turn_of_;  ///< her last turn, which may have been cut off
  Seating seating_;
};

}  // namespace seriatim::auction
