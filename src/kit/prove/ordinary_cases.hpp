// A proof trusts that the learner treats numbers as it treats unknowns, and keeps nothing from one instance to the
// next. The cases of `seriatim test` try that trust, so no proof stands that they would refute.
#pragma once

#include "kit/prove/proof.hpp"

namespace seriatim::kit::prove {

struct Trial {
  std::optional<Counterexample> failure;
  /// The deadline ended it.
  bool unfinished = false;
  /// Python raised OverflowError on a value beyond the range of floats, as `value + inf` does. That was excused.
  bool overflowed = false;
};

/// Those of the plan's sizes and shapes, in a mixed order and in one new process.
Trial try_ordinary_cases(const Entrant& entrant, const ProofPlan& plan);

}  // namespace seriatim::kit::prove
