// What both learners' recorders share: the sample of steps, the count of queries and the known cells.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "seriatim/instance.hpp"
#include "write/page/step.hpp"

namespace seriatim::page {

Query query_of(const Exchange& exchange);
/// From 1, for each of `items`, which are neighbours.
std::vector<std::size_t> ranks_of(const std::vector<Item>& items, const Ranking& ranking);

class Recording {
 public:
  static constexpr std::size_t kMostSteps = 1024;

  explicit Recording(const Instance& truth);

  [[nodiscard]] const Instance& truth() const { return truth_; }

  /// The blocks in one row of the map of known cells.
  [[nodiscard]] std::size_t map_width() const;

  void count_query() { ++queries_; }
  /// False if the cell was known before.
  bool learn(Agent agent, Item item);
  [[nodiscard]] bool known(Agent agent, Item item) const { return known_[cell(agent, item)]; }
  [[nodiscard]] std::uint64_t known_count() const { return known_count_; }

  /// Counts a step, and returns it for filling in if it belongs to the sample. Its window holds the given cell.
  Step* sample(Agent agent, Item item);
  /// The last step is always kept, and shows the window of the one before.
  Step& last();

  /// The steps whose number is a multiple of stride(), and the last.
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  [[nodiscard]] std::uint64_t stride() const { return stride_; }

 private:
  [[nodiscard]] std::size_t cell(Agent agent, Item item) const {
    return (agent.index() * truth_.item_count()) + item.index();
  }
  Step& add(Window window);

  Instance truth_;
  bool whole_;
  std::vector<bool> known_;
  std::uint64_t known_count_ = 0;
  std::vector<std::uint32_t> coverage_;
  std::uint64_t queries_ = 0;
  std::uint64_t step_count_ = 0;
  std::uint64_t stride_ = 1;
  std::vector<Step> steps_;
};

}  // namespace seriatim::page
