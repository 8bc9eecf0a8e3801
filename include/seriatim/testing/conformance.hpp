// `seriatim test` for a learner in the same process: the same cases, verdicts and shrinking. A learner that hangs
// without asking, or that kills the process, is caught only with Campaign::timeout.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "seriatim/errors.hpp"
#include "seriatim/generate.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/oracle.hpp"
#include "seriatim/testing/proxy_state.hpp"
#include "seriatim/testing/whole_table.hpp"

namespace seriatim::testing {

enum class Verdict : std::uint8_t {
  kSuboptimal,       ///< another sequence has more welfare
  kUnjustified,      ///< optimal here, but not on a twin that gives the same answers
  kIllegalQuery,     ///< an unknown agent, or one agent twice
  kOverBudget,       ///< too many queries, or the same ones over and over
  kLemmaViolated,    ///< a reported state that Algorithm 1 cannot reach
  kProtocolError,    ///< a result or a state of the wrong shape
  kTimeout,          ///< only with Campaign::timeout
  kCrash,            ///< the learner threw
  kWrongPayments,    ///< payments that are not the Clarke payments
  kInvalidMatching,  ///< a forbidden pair, or a matching that is not full
  kFalseInfeasible,  ///< "infeasible", though there is a full matching
};

/// As `seriatim test` prints it, such as "illegal-query".
std::string_view name(Verdict verdict);

/// The oracle that a learner under test is given. It throws to end a run that has already failed.
class Examiner : public Oracle {
 public:
  /// An implementation of Algorithm 1 may call this once per round, to have its lemmas audited.
  virtual void report(const ProxyState& state) = 0;
  /// A learner that also finds the Clarke payments for its sequence may call this before it returns, to have them
  /// checked.
  virtual void charge(const ByAgent<Value>& /*payments*/) {}
};

/// A function that takes a plain `Oracle&` will do.
using LearnerFunction = std::function<Sequence(Examiner&)>;

/// What a solver of whole tables finds: a sequence, a matching or both, and perhaps the Clarke payments.
struct Claim {
  Sequence sequence = {};
  Matching matching = {};
  std::optional<ByAgent<Value>> payments = std::nullopt;
};

/// Code that sees all values and rankings, as with `seriatim test --table`.
using SolverFunction = std::function<Claim(const Instance&)>;
/// The same for tables that are no instances: costs, negative values, forbidden pairs and more agents than seats.
using TableSolver = std::function<TableClaim(const WholeTable&)>;

/// Thrown by a learner or a solver, this or a class derived from it is no crash: it ends the test and reaches the
/// caller.
class Cancelled : public Error {
 public:
  Cancelled() : Error("the test was cancelled") {}
};

/// The type that holds each value exactly. It holds their sums too, but for some tables of doubles.
enum class Numbers : std::uint8_t { kExact, kDouble, kInt64, kInt32 };

/// At most max(least, factor · nᵖᵒʷᵉʳ) queries, where n is the number of items.
struct Budget {
  std::uint64_t least = 2;
  std::uint64_t factor = 1;
  std::uint64_t power = 5;
};

struct Campaign {
  /// In all: the corpus comes first, and seeded cases make up the rest.
  std::uint64_t cases = 1000;
  std::uint64_t seed = 0;
  SizeCap sizes = {};
  /// Only whole values below a million, for a learner that claims no more.
  bool small_integers = false;
  Budget budget = {};
  Numbers numbers = Numbers::kExact;
  /// Then wide numbers, and large instances up to this many agents; 0 for neither. Unset, a campaign with the usual
  /// `cases` and `max_agents` climbs towards 70 for as long as the learner keeps up, and any other does not climb.
  std::optional<std::size_t> climb = std::nullopt;
  /// Ends the campaign at the first query or case after this long.
  std::optional<std::chrono::milliseconds> time = std::nullopt;
  Shapes with = {};
  /// The values are costs. This and all shapes but seats need test_table_solver().
  bool minimize = false;
  /// The loss that is allowed where sums of doubles round, as a share of the table's scale; by default 10⁻⁹.
  std::optional<Value> tolerance = std::nullopt;
  /// Calls the function in a forked copy of this process, with this long for each query and result. A hang or a
  /// signal is then a verdict, but what the function changes is lost with the copy.
  std::optional<std::chrono::milliseconds> timeout = std::nullopt;
};

struct Failure {
  Verdict verdict;
  Instance instance;
  /// For people: the cause, the table, the last exchanges, what was returned and what is best.
  std::string report;
};

struct Summary {
  /// False if there is a failure, or if the time was up before any case had run.
  bool passed = false;
  /// The first one, shrunk.
  std::optional<Failure> failure = std::nullopt;
  std::uint64_t cases = 0;
  /// Of the largest instance that passed.
  std::size_t agents = 0;
  /// For people: the failure if there is one, the sizes and numbers that were reached, and what was left out.
  std::string report = {};
};

/// As Failure and Summary.
struct TableFailure {
  Verdict verdict;
  WholeTable table;
  std::string report;
};

struct TableSummary {
  bool passed = false;
  std::optional<TableFailure> failure = std::nullopt;
  std::uint64_t cases = 0;
  std::size_t agents = 0;
  std::string report = {};
};

Summary test_learner(const LearnerFunction& learner, const Campaign& campaign = {});
Summary test_solver(const SolverFunction& solver, const Campaign& campaign = {});
TableSummary test_table_solver(const TableSolver& solver, const Campaign& campaign = {});

/// The failure of test_learner() alone. Throws InputError if the time was up before any case had run.
std::optional<Failure> check_learner(const LearnerFunction& learner, const Campaign& campaign = {});

/// One instance as it is, for a property test or a fuzz target.
std::optional<Failure> check_instance(const LearnerFunction& learner, const Instance& instance,
                                      const Budget& budget = {});

/// The same for a solver. Throws InputError if `numbers` does not hold the instance.
std::optional<Failure> check_table(const SolverFunction& solver, const Instance& instance,
                                   Numbers numbers = Numbers::kExact);
/// The same for any table. Of the campaign, only `numbers`, `tolerance` and `timeout` count.
std::optional<TableFailure> check_whole_table(const TableSolver& solver, const WholeTable& table,
                                              const Campaign& campaign = {});

}  // namespace seriatim::testing
