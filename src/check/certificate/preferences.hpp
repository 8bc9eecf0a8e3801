#pragma once

#include <cstddef>
#include <vector>

#include "check/certificate/item_set.hpp"
#include "seriatim/oracle.hpp"

namespace seriatim::certificate {

/// What one agent's answers show. Each item x that she was seen to pick has its value and the set that it covers: x
/// itself and each y that she surely likes less, because she took x over y or because bound(y) < value(x). Bounds need
/// no table: bound(y) is the least value of a seen item that covers y.
class Preferences {
 public:
  Preferences(Agent agent, std::size_t items) : agent_(agent), items_(items) {}

  /// She gave this answer while at least the items in `among`, which holds her pick, were free. Throws Rejection if
  /// that contradicts her earlier answers.
  void record(const Answer& answer, const ItemSet& among);

  /// The free, seen item that covers all of `free`, or null; without contradictions there cannot be two. The pointer
  /// lasts until the next call of record().
  [[nodiscard]] const Answer* pick(const ItemSet& free) const;
  /// Throws Rejection if one of them is infinite.
  [[nodiscard]] ByItem<Value> bounds() const;
  [[nodiscard]] std::size_t seen_count() const { return seen_.size(); }

 private:
  struct Seen : Answer {
    ItemSet covers;
  };

  Seen& find_or_add(const Answer& answer);
  void reject_cycle_through(const Seen& start) const;

  Agent agent_;
  std::size_t items_;
  /// By falling value, so that a pick is among the first free ones.
  std::vector<Seen> seen_;
};

}  // namespace seriatim::certificate
