#pragma once

#include "kit/judge/subject.hpp"

namespace seriatim::kit {

/// Learners that call `learner`, which must outlive them.
SubjectFactory functions(const testing::LearnerFunction& learner, const testing::Budget& budget);

}  // namespace seriatim::kit
