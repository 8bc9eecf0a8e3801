#include "kit/judge/refereed_subject.hpp"

#include <algorithm>

namespace seriatim::kit {
namespace {

class TooSlow : public Error {
 public:
  explicit TooSlow(Clock::duration time) : Error("the learner has had its time"), spent(time) {}

  Clock::duration spent;
};

}  // namespace

Outcome RefereedSubject::examine(const Instance& instance, const Haste& haste) {
  Rules rules = rules_;
  rules.budget.least = std::max(rules.budget.least, haste.least_budget);
  conformance::Referee referee(instance, rules);
  start_ = Clock::now();
  Outcome outcome;
  try {
    outcome = sit(referee, haste);
    outcome.time = haste.allowance ? time_spent() : Clock::now() - start_;
  } catch (const TooSlow& slow) {
    outcome.abandoned = true;
    outcome.time = slow.spent;
  }
  outcome.queries = referee.query_count();
  outcome.charged = referee.has_checked_payments();
  if (!outcome.finding && !outcome.abandoned && referee.loops().repetitive()) rules_.may_loop = true;
  return outcome;
}

void RefereedSubject::start_clock() {
  start_ = Clock::now();
  starved_before_ = time_starved();
}

void RefereedSubject::mind_allowance(const conformance::Referee& referee, const Haste& haste) const {
  if (!haste.allowance) return;
  // What looks like a loop gets the time to prove itself one.
  const Milliseconds allowance = *haste.allowance * (referee.loops().circling() && !rules_.may_loop ? 3 : 1);
  if (Clock::now() - start_ >= allowance && time_spent() >= allowance) throw TooSlow(time_spent());
}

Clock::duration RefereedSubject::time_spent() const {
  const Clock::duration passed = Clock::now() - start_;
  return std::clamp(passed - (time_starved() - starved_before_), passed / kMostStretch, passed);
}

}  // namespace seriatim::kit
