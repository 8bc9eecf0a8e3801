#include "kit/judge/refereed_subject.hpp"

#include <algorithm>

#include "kit/fuzz/traits.hpp"
#include "model/doubles.hpp"

namespace seriatim::kit {
namespace {

class TooSlow : public Error {
 public:
  explicit TooSlow(Clock::duration time) : Error("the learner has had its time"), spent(time) {}

  Clock::duration spent;
};

}  // namespace

Outcome RefereedSubject::examine(const WholeTable& table, const Haste& haste) {
  Rules rules = rules_;
  rules.budget.least = std::max(rules.budget.least, haste.least_budget);
  conformance::Referee referee(table, rules);
  const Clock::time_point start = Clock::now();
  if (haste.allowance) start_clock();
  Outcome outcome;
  try {
    outcome = sit(referee, haste);
    outcome.time = haste.allowance ? clock_->spent() : Clock::now() - start;
  } catch (const TooSlow& slow) {
    outcome.abandoned = true;
    outcome.time = slow.spent;
  }
  outcome.queries = referee.query_count();
  if (const std::optional<TableClaim>& result = referee.accepted()) {
    outcome.charged = result->payments.has_value();
    outcome.infeasible = result->infeasible;
    if (haste.curious) outcome.traits = traits_of(referee);
    rules_.may_loop = rules_.may_loop || referee.repetitive();
  }
  if (outcome.finding && rules_.numbers == testing::Numbers::kDouble) {
    outcome.finding->cause = with_decimals(outcome.finding->cause);
  }
  return outcome;
}

void RefereedSubject::mind_allowance(const conformance::Referee& referee, const Haste& haste) const {
  if (!haste.allowance) return;
  // What looks like a loop gets the time to prove itself one.
  const Milliseconds allowance = *haste.allowance * (referee.circling() && !rules_.may_loop ? 3 : 1);
  if (clock_->has_reached(allowance)) throw TooSlow(clock_->spent());
}

}  // namespace seriatim::kit
