// A user's table as an instance of the model, and the way back.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "problem/preferences.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/problem.hpp"

namespace seriatim {

/// What a Problem holds. The model's agents are the user's. Its items are those of the user's items that have a seat
/// which can be reached, and then one for those who get none.
struct Reduction {
  /// Exactly one of these two is set.
  std::optional<Instance> model;
  std::optional<Infeasibility> infeasibility;

  /// All different, and raw: pass them through printable() or an escape of the format that they go into.
  ByAgent<std::string> agent_names;
  ByItem<std::string> item_names;
  ByItem<std::string> model_names;  ///< of the model's items: "Lab", "(nothing)"

  /// How the model differs from the table; empty if it does not.
  std::string model_note;
  /// Why VCG payments mean nothing here, as a printable sentence; empty if they apply.
  std::string payments_obstacle;

  bool minimize = false;
  /// Whether some pair is forbidden; then just those are worth 0 among the user's items in the model.
  bool forbids = false;
  /// The user's item behind each item of the model; none for "nothing".
  ByItem<std::optional<Item>> item_behind;
  /// An allowed pair is worth `shift + value` in the model, or `shift - cost`.
  Value shift;

  void add_to_note(const std::string& difference);
  [[nodiscard]] Value in_model(const Value& value) const { return minimize ? shift - value : shift + value; }
  /// The model. Throws InputError with the explanation if the problem is infeasible.
  [[nodiscard]] const Instance& instance() const;
  /// The same with each seat as an item, named as "Lab (seat 2)". Throws InputError if that is too large.
  [[nodiscard]] Reduction with_single_seats() const;
  /// `matching` must be optimal in the model. Throws InvariantViolation if it holds a forbidden pair.
  [[nodiscard]] Shares shares_of(const Matching& matching) const;
  /// The same for a whole solution, whose payments must be defined if it has any.
  [[nodiscard]] Allocation allocation_of(const Solution& solution) const;

  static const Reduction& of(const Problem& problem) { return *problem.reduction_; }
};

struct Terms {
  Capacities capacities;
  bool minimize = false;
  std::size_t most_cells = 0;
};

/// The model of a table that has its names, or the reason why it has none. Throws InputError, which names no file, if
/// there is no seat or the model is too large.
Reduction reduce(Preferences table, const Terms& terms);

}  // namespace seriatim
