#pragma once

#include <cstdint>
#include <span>

#include "check/conformance/finding.hpp"
#include "check/conformance/loop_watch.hpp"
#include "check/conformance/state_audit.hpp"
#include "check/conformance/transcript.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::conformance {

/// How many queries the budget allows at this size, or the largest number if that is more.
std::uint64_t allowed_queries(const testing::Budget& budget, std::size_t items);

/// What a learner is held to.
struct Rules {
  Rules(const testing::Budget& queries = {}) : budget(queries) {}  // NOLINT(google-explicit-constructor)

  testing::Budget budget;
  /// The learner sees all values, so it needs no query to justify its result, which may be a matching.
  bool table = false;
  testing::Numbers numbers = testing::Numbers::kExact;
  /// For a learner that is known to repeat itself and yet to finish.
  bool may_loop = false;
};

/// Plays the oracle for one instance and judges all that the learner does. Each call throws Foul if it is at fault.
class Referee {
 public:
  Referee(Instance truth, const Rules& rules);

  Answer query(Agent agent, std::span<const Agent> after);
  void report(const ProxyState& state) { audit_.check(state); }
  void judge(const testing::Claim& claim);
  void judge(const Sequence& sequence) { judge(testing::Claim{sequence}); }

  [[nodiscard]] const Instance& truth() const { return truth_; }
  [[nodiscard]] std::uint64_t query_count() const { return oracle_.query_count(); }
  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] const LoopWatch& loops() const { return loops_; }
  [[nodiscard]] bool has_checked_payments() const { return checked_payments_; }

 private:
  [[nodiscard]] Matching outcome_of(const testing::Claim& claim) const;
  [[nodiscard]] std::optional<Finding> fault_in(const testing::Claim& claim, const Matching& matching) const;

  Rules rules_;
  Instance truth_;
  TableOracle oracle_;
  std::uint64_t allowed_;
  Transcript transcript_;
  StateAudit audit_;
  LoopWatch loops_;
  bool checked_payments_ = false;
};

}  // namespace seriatim::conformance
