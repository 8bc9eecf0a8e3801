#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "seriatim/table.hpp"

namespace seriatim::direct {

/// The agents in one item, and the most that any of them gains by moving to each other item. With that, a search treats
/// an item of a thousand seats as one agent.
///
/// The gains are kept as a knockout tournament. Round 0 has a row for each holder, and each later round has a row with
/// the best gains of a group from the round before. So a new holder costs one group in each round, and
/// after the first only for the few items whose best gain has changed.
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
    if (!rounds_.empty()) unsettle_all();
    for (std::size_t round = 1; round <= rounds_.size() && !unsettled_.empty(); ++round) decide(round, seat /= kGroup);
  }

  /// A row in which the greatest gain from moving to an item is that item's cell minus this item's.
  const Number* gains() {
    while (rows_in(rounds_.size()) > 1) {
      rounds_.emplace_back((rows_in(rounds_.size()) + kGroup - 1) / kGroup, cells_->item_count());
      for (std::size_t group = 0; group < rows_in(rounds_.size()); ++group) {
        unsettle_all();
        decide(rounds_.size(), group);
      }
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

  void unsettle_all() {
    unsettled_.resize(cells_->item_count());
    std::iota(unsettled_.begin(), unsettled_.end(), 0);
  }

  /// Renews the group's best gains for the unsettled items. Those that stay as they were are settled.
  void decide(std::size_t round, std::size_t group) {
    std::array<const Number*, kGroup> rivals{};
    for (std::size_t at = 0; at < kGroup; ++at)
      rivals[at] = row(round - 1, std::min((group * kGroup) + at, rows_in(round - 1) - 1));
    std::array<Number, kGroup> own{};
    for (std::size_t at = 0; at < kGroup; ++at) own[at] = rivals[at][item_];
    Number* const best = rounds_[round - 1].row(Agent(group)).data();
    std::size_t changed = 0;
    for (const std::size_t other : unsettled_) {
      Number gain = rivals[0][other] - own[0];
      for (std::size_t at = 1; at < kGroup; ++at) gain = std::max(gain, rivals[at][other] - own[at]);
      unsettled_[changed] = other;
      changed += std::exchange(best[other], gain) != gain ? 1 : 0;
    }
    unsettled_.resize(changed);
  }

  const Table<Number>* cells_;
  std::size_t item_;
  std::vector<Agent> agents_;
  /// From round 1 on. Round 0 is in the table itself.
  std::vector<Table<Number>> rounds_;
  std::vector<std::size_t> unsettled_;
};

}  // namespace seriatim::direct
