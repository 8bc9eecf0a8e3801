// `seriatim test` for a learner in the same process: the same cases, verdicts and shrinking. A learner that hangs
// without asking, or that kills the process, is beyond its reach.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "seriatim/generate.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/oracle.hpp"
#include "seriatim/testing/proxy_state.hpp"

namespace seriatim::testing {

enum class Verdict : std::uint8_t {
  kSuboptimal,     ///< another sequence has more welfare
  kUnjustified,    ///< optimal here, but not on a twin that gives the same answers
  kIllegalQuery,   ///< an unknown agent, or one agent twice
  kOverBudget,     ///< too many queries
  kLemmaViolated,  ///< a reported state that Algorithm 1 cannot reach
  kProtocolError,  ///< a result or a state of the wrong shape
  kTimeout,        ///< never in the same process
  kCrash,          ///< the learner threw
};

/// As `seriatim test` prints it, such as "illegal-query".
std::string_view name(Verdict verdict);

/// The oracle that a learner under test is given. It throws to end a run that has already failed.
class Examiner : public Oracle {
 public:
  /// An implementation of Algorithm 1 may call this once per round, to have its lemmas audited.
  virtual void report(const ProxyState& state) = 0;
};

/// A function that takes a plain `Oracle&` will do.
using LearnerFunction = std::function<Sequence(Examiner&)>;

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
};

struct Failure {
  Verdict verdict;
  Instance instance;
  /// For people: the cause, the table, the last exchanges, what was returned and what is best.
  std::string report;
};

/// The campaign's first failure, shrunk, if there is one.
std::optional<Failure> check_learner(const LearnerFunction& learner, const Campaign& campaign = {});

/// One instance as it is, for a property test or a fuzz target.
std::optional<Failure> check_instance(const LearnerFunction& learner, const Instance& instance,
                                      const Budget& budget = {});

}  // namespace seriatim::testing
