#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <vector>

#include "check/certificate/item_set.hpp"
#include "seriatim/oracle.hpp"

namespace seriatim::certificate {

/// What one agent's answers show. An item x that she was seen to pick covers itself and each y that she surely likes
/// less, because she took x over y or because bound(y) < value(x). Bounds need no table: bound(y) is the least value of
/// a seen item that covers y. Each record throws Rejection if it contradicts her earlier answers.
class Preferences {
 public:
  Preferences(Agent agent, std::size_t items) : agent_(agent), items_(items), lone_items_(items) {}

  /// She gave this answer, whatever was free.
  void record_value(const Answer& answer);
  /// She gave an answer that record_value() has had, while just the items in `among` were free.
  void record_choice(const Answer& answer, const ItemSet& among);

  /// The free, seen item that covers all of `free`, or null; without contradictions there cannot be two. The pointer
  /// lasts until the next record.
  [[nodiscard]] const Answer* pick(const ItemSet& free) const;
  /// Throws Rejection if one of them is infinite.
  [[nodiscard]] ByItem<Value> bounds() const;
  [[nodiscard]] std::size_t seen_count() const { return values_.size(); }

 private:
  struct Chosen : Answer {
    ItemSet covers;
  };
  struct Dearer {
    bool operator()(const Answer& left, const Answer& right) const {
      return left.value != right.value ? left.value > right.value : left.item < right.item;
    }
  };

  Chosen& find_or_add(const Answer& answer);
  [[nodiscard]] ItemSet covered_by_value(const Answer& answer) const;
  [[nodiscard]] const Answer* lone_pick(const ItemSet& free) const;
  void reject_if_free(const Answer& dearer, const Answer& answer, const ItemSet& among) const;
  void reject_cycle_through(const Chosen& start) const;

  Agent agent_;
  std::size_t items_;
  std::map<Item, Value> values_;
  /// Taken over other items; by falling value, so that a pick is among the first free ones. The k-th needs a prefix of
  /// k - 1 agents, so a pass over these costs no more than the certificate's length allows.
  std::vector<Chosen> chosen_;
  /// The other seen items. A short file can name many, so they keep no set each.
  std::set<Answer, Dearer> lone_;
  ItemSet lone_items_;
};

}  // namespace seriatim::certificate
