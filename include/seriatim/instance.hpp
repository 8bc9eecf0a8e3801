#pragma once

#include <cstddef>
#include <iosfwd>
#include <memory>
#include <span>
#include <vector>

#include "seriatim/ids.hpp"
#include "seriatim/table.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

/// The hidden truth: n ≥ 1 agents, items with at least n seats in all, values ≥ 0, and for each agent a strict ranking
/// that agrees with her values. It never changes, and copies share their tables.
class Instance {
 public:
  /// Without rankings, ties go to the earlier item. Throws InputError, with the cause, if this is no instance.
  explicit Instance(Table<Value> values, std::vector<Ranking> rankings = {});
  /// With the number of seats in each item, from 1 to 2³² − 1. Otherwise, or if this is empty, each has one.
  Instance(Table<Value> values, std::vector<Ranking> rankings, std::vector<std::size_t> capacities);
  /// From plain rows: `Instance::from_rows({{9, 1}, {10, 8}}, {{0, 1}, {0, 1}})`.
  static Instance from_rows(const std::vector<std::vector<Value>>& values,
                            const std::vector<std::vector<std::size_t>>& rankings = {});

  [[nodiscard]] std::size_t agent_count() const { return values_->agent_count(); }
  [[nodiscard]] std::size_t item_count() const { return values_->item_count(); }
  [[nodiscard]] IdRange<Agent> agents() const { return values_->agents(); }
  [[nodiscard]] IdRange<Item> items() const { return values_->items(); }
  /// Whether some item has more than one seat.
  [[nodiscard]] bool has_seats() const { return !capacities_->empty(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const { return has_seats() ? (*capacities_)[item.index()] : 1; }

  [[nodiscard]] const Table<Value>& values() const { return *values_; }
  [[nodiscard]] const Value& value(Agent agent, Item item) const { return (*values_)(agent, item); }
  /// Sorts her row on each call, unless rankings were given.
  [[nodiscard]] Ranking ranking(Agent agent) const;
  /// Her ranking as given to the constructor: empty if there was none.
  [[nodiscard]] std::span<const Item> given_ranking(Agent agent) const;

  /// Who gets what when the agents act in this order. Throws InputError unless it holds each agent once.
  [[nodiscard]] Matching play(std::span<const Agent> sequence) const;
  [[nodiscard]] Value welfare(const Matching& matching) const;

  /// Same values, same capacities, and same rankings, given or not.
  bool operator==(const Instance& other) const;

 private:
  std::shared_ptr<const Table<Value>> values_;
  std::shared_ptr<const std::vector<Ranking>> rankings_;
  std::shared_ptr<const std::vector<std::size_t>> capacities_;
};

/// Prints the values, rankings and any capacities as the JSON that `seriatim solve` reads.
std::ostream& operator<<(std::ostream& out, const Instance& instance);

}  // namespace seriatim
