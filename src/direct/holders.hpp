#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "seriatim/table.hpp"

namespace seriatim::direct {

/// The agents in one item, and the most that any of them gains by moving to each other item. With that, a search treats
/// an item of a thousand seats as one agent.
///
/// The gains are kept as a knockout tournament. Round 0 has a row for each holder, and each later round has a row with
/// the best gains of a group from the round before. So a new holder costs one group in each round.
template <class Number>
class Holders {
 public:
  Holders(const Table<Number>& cells, Item item) : cells_(&cells), item_(item.index()) {}

  [[nodiscard]] std::size_t size() const { return agents_.size(); }
  [[nodiscard]] Agent in(std::size_t seat) const { return agents_[seat]; }

  /// Gives her a seat that is taken, or the next one. Once gains() was called, it must be one that is taken.
  void put(std::size_t seat, Agent agent) {
    if (seat == size()) return agents_.push_back(agent);
    agents_[seat] = agent;
    for (std::size_t round = 1; round <= rounds_.size(); ++round) decide(round, seat /= kGroup);
  }

  /// A row in which the greatest gain from moving to an item is that item's cell minus this item's.
  const Number* gains() {
    while (rows_in(rounds_.size()) > 1) {
      rounds_.emplace_back((rows_in(rounds_.size()) + kGroup - 1) / kGroup, cells_->item_count());
      for (std::size_t group = 0; group < rows_in(rounds_.size()); ++group) decide(rounds_.size(), group);
    }
    return row(rounds_.size(), 0);
  }

  /// The seat of a holder who has that gain.
  [[nodiscard]] std::size_t keenest_on(Item other) const {
    std::size_t place = 0;
    for (std::size_t round = rounds_.size(); round > 0; --round) {
      const Number best = row(round, place)[other.index()];
      place *= kGroup;
      while (row(round - 1, place)[other.index()] - row(round - 1, place)[item_] != best) ++place;
    }
    return place;
  }

 private:
  static constexpr std::size_t kGroup = 4;

  [[nodiscard]] std::size_t rows_in(std::size_t round) const {
    return round == 0 ? size() : rounds_[round - 1].agent_count();
  }
  [[nodiscard]] const Number* row(std::size_t round, std::size_t place) const {
    return (round == 0 ? cells_->row(agents_[place]) : rounds_[round - 1].row(Agent(place))).data();
  }

  void decide(std::size_t round, std::size_t group) {
    const std::span<Number> best = rounds_[round - 1].row(Agent(group));
    std::ranges::fill(best, std::numeric_limits<Number>::min());
    for (std::size_t place = group * kGroup; place < std::min((group + 1) * kGroup, rows_in(round - 1)); ++place) {
      const Number* const cells = row(round - 1, place);
      const Number own = cells[item_];
      for (std::size_t other = 0; other < best.size(); ++other) best[other] = std::max(best[other], cells[other] - own);
    }
  }

  const Table<Number>* cells_;
  std::size_t item_;
  std::vector<Agent> agents_;
  /// From round 1 on. Round 0 is in the table itself.
  std::vector<Table<Number>> rounds_;
};

}  // namespace seriatim::direct
