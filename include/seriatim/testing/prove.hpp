// `seriatim prove` for a learner in the same process. The learner runs as it stands, on values that hold unknowns, down
// every path that some instance takes. It may add and subtract values, scale them by numbers, and compare them.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "seriatim/testing/conformance.hpp"

namespace seriatim::testing {

struct ProofOptions {
  /// Every number of agents up to this, which is at most 5.
  std::size_t agents = 3;
  /// Every number of items up to this, which is at most 8. Without it, there are as many items as agents.
  std::optional<std::size_t> items = std::nullopt;
  Budget budget = {};
  /// Threads that call the learner at the same time. With 1, only the caller's does.
  std::size_t jobs = 1;
  /// A proof that is not done by then is unknown.
  std::optional<std::chrono::milliseconds> time = std::nullopt;
  // As in a Campaign. The timeout is for the runs on ordinary numbers that confirm a failure or precede a proof.
  Shapes with = {};
  bool minimize = false;
  std::optional<std::chrono::milliseconds> timeout = std::nullopt;
  /// Shows a solver the rankings, which takes many more paths. Otherwise a table of unknowns has none.
  bool rankings = false;
};

struct ProvedSize {
  std::size_t agents = 0;
  std::size_t items = 0;
  std::uint64_t paths = 0;
  /// Some instance of this size takes this many, and none takes more.
  std::uint64_t most_queries = 0;
};

/// If it is not `proved` and has no `failure`, the verdict is unknown, and the report says why.
struct Proof {
  /// On every instance of every size asked for, with any tie-breaking, the learner keeps the rules and is optimal.
  bool proved = false;
  /// An instance on which the learner has failed with ordinary numbers.
  std::optional<Failure> failure = std::nullopt;
  /// Those that were finished.
  std::vector<ProvedSize> sizes = {};
  /// For people.
  std::string report = {};
};

/// As Proof.
struct TableProof {
  bool proved = false;
  std::optional<TableFailure> failure = std::nullopt;
  std::vector<ProvedSize> sizes = {};
  std::string report = {};
};

/// Payments are proved too, if there are any. Throws InputError for options past their limits, and passes on a
/// Cancelled from the learner.
Proof prove_learner(const LearnerFunction& learner, const ProofOptions& options = {});
TableProof prove_table_solver(const TableSolver& solver, const ProofOptions& options = {});

// For a type that wraps a Value, as in a binding to another language.

/// Whether the value depends on an unknown of a proof.
bool is_unknown(const Value& value);
/// Call it before an operation that needs the number itself. On an unknown it throws, and the proof's verdict is
/// unknown, with `operation` as the cause, even if the learner catches that.
void require_number(const Value& value, std::string_view operation);

}  // namespace seriatim::testing
