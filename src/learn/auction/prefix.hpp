#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/item_set.hpp"
#include "model/seats.hpp"

namespace seriatim::auction {

/// The start of an action sequence in which every pick is sure, and the items that are gone after it.
class Prefix {
 public:
  Prefix(std::size_t agents, const Seats& seats)
      : seats_(seats), agents_(agents), picks_(agents), turn_of_(agents), seats_left_(seats), gone_(seats.size()) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<const Agent> agents() const { return std::span(agents_).first(size_); }
  [[nodiscard]] std::span<const Item> picks() const { return std::span(picks_).first(size_); }
  [[nodiscard]] const ItemSet& gone() const { return gone_; }
  [[nodiscard]] bool has(Agent agent) const { return turn_of_[agent] < size_ && agents_[turn_of_[agent]] == agent; }

  /// The agent acts next. The caller must know that this is her pick.
  void add(Agent agent, Item pick) {
    const std::uint32_t turn = size_++;
    agents_[turn] = agent;
    picks_[turn] = pick;
    turn_of_[agent] = turn;
    if (--seats_left_[pick] == 0) gone_.insert(pick);
  }
  /// These agents take all the seats of an item.
  void fill(Item item, auto&& agents) {
    std::uint32_t turn = size_;
    for (const Agent agent : agents) {
      agents_[turn] = agent;
      picks_[turn] = item;
      turn_of_[agent] = turn++;
    }
    size_ = turn;
    seats_left_[item] = 0;
    gone_.insert(item);
  }
  /// Keeps only so many turns.
  void cut_back(std::size_t turns) {
    if (turns == 0) {  // the usual case, in one copy
      seats_left_ = seats_;
      gone_.clear();
      size_ = 0;
    }
    for (; size_ > turns; --size_) {
      const Item pick = picks_[size_ - 1];
      if (seats_left_[pick]++ == 0) gone_.erase(pick);
    }
  }

 private:
  const Seats& seats_;
  std::uint32_t size_ = 0;
  Sequence agents_;
  std::vector<Item> picks_;
  ByAgent<std::uint32_t> turn_of_;  ///< in the last prefix that had her
  Seats seats_left_;
  ItemSet gone_;
};

}  // namespace seriatim::auction
