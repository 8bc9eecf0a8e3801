#pragma once

#include "kit/judge/refereed_subject.hpp"

namespace seriatim::kit {

/// Learners that call `learner`, which must outlive them.
SubjectFactory functions(const testing::LearnerFunction& learner, const Rules& rules);
/// The same for a solver, which sees the whole table whatever the rules say.
SubjectFactory solvers(const testing::SolverFunction& solver, Rules rules);

}  // namespace seriatim::kit
