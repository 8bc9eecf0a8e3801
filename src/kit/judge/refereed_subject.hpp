#pragma once

#include <optional>

#include "check/conformance/referee.hpp"
#include "kit/judge/subject.hpp"

namespace seriatim::kit {

/// What a process and a function have in common: a referee for each instance, and a clock.
class RefereedSubject : public Subject {
 public:
  explicit RefereedSubject(Rules rules) : rules_(std::move(rules)) {}

  Outcome examine(const WholeTable& table, const Haste& haste) final;

 protected:
  /// Lets the learner work until the referee has judged it. Fills in the finding and the last words, if it fails.
  virtual Outcome sit(conformance::Referee& referee, const Haste& haste) = 0;

  /// Starts the time of the haste's allowance anew.
  void start_clock() { clock_.emplace(*this); }
  /// Ends the sitting, by an exception that must be let through, once the haste's allowance is used up.
  void mind_allowance(const conformance::Referee& referee, const Haste& haste) const;

 private:
  Rules rules_;
  /// Only a sitting with an allowance has one, since it is slow to read.
  std::optional<OwnClock> clock_;
};

}  // namespace seriatim::kit
