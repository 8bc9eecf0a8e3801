// A user's file as an instance of the model, and the way back.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "io/problem/options.hpp"
#include "seriatim/ids.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/solve.hpp"
#include "seriatim/value.hpp"

namespace seriatim::io {

/// A set that breaks Hall's condition: agents with too few seats open to them, or items with too few agents.
struct Infeasibility {
  std::vector<std::size_t> agents;
  std::vector<std::size_t> items;  ///< columns of the file
  std::string explanation;         ///< one printable sentence, with names
};

/// The model's agents are the file's. Its items are seats of the file's items, and then places for those who get none.
struct Problem {
  /// Exactly one of these two is set.
  std::optional<Instance> model;
  std::optional<Infeasibility> infeasibility;

  /// All different, and raw: pass them through printable() or an escape of the format that they go into.
  ByAgent<std::string> agent_names;
  ByItem<std::string> item_names;  ///< of the model's items: "Lab", "Lab (seat 2)", "(nothing 1)"
  std::vector<std::string> column_names;

  /// What was assumed in reading, as printable sentences for standard error.
  std::vector<std::string> notes;
  /// How the model's figures differ from the file's, as a printable sentence; empty if they are the same.
  std::string reduction;
  /// Why VCG payments mean nothing for this file, as a printable sentence; empty if they apply.
  std::string payments_obstacle;

  bool minimize = false;
  /// Whether some pair is forbidden; then just those are worth 0 among the seats of the model.
  bool forbids = false;
  /// The file's column behind each item of the model; none for "nothing".
  ByItem<std::optional<std::size_t>> columns;
  /// An allowed pair is worth `shift + value` in the model, or `shift - cost`.
  Value shift;

  /// The model. Throws InputError with the explanation if the problem is infeasible.
  [[nodiscard]] const Instance& instance() const;
};

/// Reads a file, or standard input for "-". Throws InputError with the file, the place and the cause.
Problem read_problem(const std::string& path, const ReadingOptions& options = {});
/// `name` is for messages, and its extension is a hint at the format.
Problem read_problem(std::istream& bytes, const std::string& name, const ReadingOptions& options = {});

/// A solution in the file's own items and units.
struct Outcome {
  struct Share {
    std::optional<std::size_t> column;  ///< none if she gets nothing
    Value value;                        ///< her cell of the file, so a cost under --minimize; 0 for nothing
  };
  ByAgent<Share> shares;
  Value welfare;
  /// Empty unless the solution has payments and they apply. An agent is paid where hers is negative.
  ByAgent<Value> payments;
};

/// `matching` must be optimal in the model. Throws InvariantViolation if it holds a forbidden pair.
Outcome outcome_of(const Problem& problem, const Matching& matching, const ByAgent<Value>& payments = {});

}  // namespace seriatim::io
