#pragma once

#include <optional>

#include "check/conformance/referee.hpp"
#include "kit/judge/subject.hpp"

namespace seriatim::kit {

using conformance::Rules;

/// What a process and a function have in common: a referee for each instance, and a clock.
class RefereedSubject : public Subject {
 public:
  explicit RefereedSubject(const Rules& rules) : rules_(rules) {}

  Outcome examine(const Instance& instance, const Haste& haste) final;

 protected:
  /// Lets the learner work until the referee has judged it. Fills in the finding and the last words, if it fails.
  virtual Outcome sit(conformance::Referee& referee, const Haste& haste) = 0;
  /// How long other work has kept the learner off the processor, counted from any fixed moment.
  [[nodiscard]] virtual Clock::duration time_starved() const { return {}; }

  void start_clock();
  /// Ends the sitting, by an exception that must be let through, once the haste's allowance is used up.
  void mind_allowance(const conformance::Referee& referee, const Haste& haste) const;

 private:
  [[nodiscard]] Clock::duration time_spent() const;

  Rules rules_;
  Clock::time_point start_;
  Clock::duration starved_before_ = {};
};

}  // namespace seriatim::kit
