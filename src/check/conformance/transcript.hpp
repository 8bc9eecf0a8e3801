#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "seriatim/oracle.hpp"
#include "seriatim/table.hpp"

namespace seriatim::conformance {

/// What a learner was told, in bounded memory: past a limit, only answers that reveal a new cell are kept.
class Transcript {
 public:
  struct Entry {
    Agent agent;
    Sequence after;
    Answer answer;
  };

  static constexpr std::size_t kMostEntries = 100'000;

  Transcript(std::size_t agents, std::size_t items) : revealed_(agents, items) {}

  void add(Agent agent, std::span<const Agent> after, const Answer& answer) {
    if (revealed(agent, answer.item) && entries_.size() >= kMostEntries) {
      complete_ = false;
      return;
    }
    revealed_(agent, answer.item) = 1;
    entries_.push_back({agent, {after.begin(), after.end()}, answer});
  }

  [[nodiscard]] bool revealed(Agent agent, Item item) const { return revealed_(agent, item) != 0; }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] bool complete() const { return complete_; }

 private:
  Table<std::uint8_t> revealed_;
  std::vector<Entry> entries_;
  bool complete_ = true;
};

}  // namespace seriatim::conformance
