#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "check/conformance/finding.hpp"
#include "check/conformance/loop_watch.hpp"
#include "check/conformance/rules.hpp"
#include "check/conformance/state_audit.hpp"
#include "check/conformance/transcript.hpp"

namespace seriatim::conformance {

/// How many queries the budget allows at this size, or the largest number if that is more.
std::uint64_t allowed_queries(const testing::Budget& budget, std::size_t items);

/// Plays the oracle for one table and judges all that the learner does. Each call throws Foul if it is at fault.
class Referee {
 public:
  /// Without `rules.table`, the truth must be an instance.
  Referee(WholeTable truth, Rules rules) : rules_(std::move(rules)), truth_(std::move(truth)) {}

  Answer query(Agent agent, std::span<const Agent> after);
  void report(ProxyState state);
  void judge(const TableClaim& result);
  void judge(const Sequence& sequence) { judge(TableClaim{sequence}); }

  [[nodiscard]] const WholeTable& truth() const { return truth_; }
  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] std::uint64_t query_count() const { return hearing_ ? hearing_->oracle.query_count() : 0; }
  /// Null if there was no query.
  [[nodiscard]] const Transcript* transcript() const { return hearing_ ? &hearing_->transcript : nullptr; }
  /// As in LoopWatch.
  [[nodiscard]] bool circling() const { return hearing_ && hearing_->loops.circling(); }
  [[nodiscard]] bool repetitive() const { return hearing_ && hearing_->loops.repetitive(); }
  /// The result, with its matching, once it has passed.
  [[nodiscard]] const std::optional<TableClaim>& accepted() const { return accepted_; }

 private:
  /// All that only queries and states need. A solver of tables seldom has any.
  struct Hearing {
    explicit Hearing(Instance hidden);

    Instance instance;
    TableOracle oracle;
    Transcript transcript;
    StateAudit audit;
    LoopWatch loops;
  };

  Hearing& hearing();
  void watch_for_loops(Agent agent, std::span<const Agent> after, Item picked);
  void require_justified(const TableClaim& claim);

  Rules rules_;
  WholeTable truth_;
  std::optional<Hearing> hearing_;
  std::optional<TableClaim> accepted_;
};

}  // namespace seriatim::conformance
