#pragma once

#include <cstdint>
#include <span>

#include "check/conformance/finding.hpp"
#include "check/conformance/state_audit.hpp"
#include "check/conformance/transcript.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::conformance {

/// How many queries the budget allows at this size, or the largest number if that is more.
std::uint64_t allowed_queries(const testing::Budget& budget, std::size_t items);

/// Plays the oracle for one instance and judges all that the learner does. Each call throws Foul if it is at fault.
class Referee {
 public:
  Referee(Instance truth, const testing::Budget& budget);

  Answer query(Agent agent, std::span<const Agent> after);
  void report(const ProxyState& state) { audit_.check(state); }
  void judge(const Sequence& sequence) const;

  [[nodiscard]] const Instance& truth() const { return truth_; }
  [[nodiscard]] std::uint64_t query_count() const { return oracle_.query_count(); }

 private:
  Instance truth_;
  TableOracle oracle_;
  std::uint64_t allowed_;
  Transcript transcript_;
  StateAudit audit_;
};

}  // namespace seriatim::conformance
