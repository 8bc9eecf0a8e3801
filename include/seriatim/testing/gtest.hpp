// The conformance kit as one GoogleTest assertion. Only programs that include this header need GoogleTest.
#pragma once

#include <gtest/gtest.h>

#include "seriatim/testing/conformance.hpp"

namespace seriatim::testing {

/// `EXPECT_TRUE(seriatim::testing::conforms(my_learner));` prints a shrunk failure if there is one.
inline ::testing::AssertionResult conforms(const LearnerFunction& learner, const Campaign& campaign = {}) {
  const std::optional<Failure> failure = check_learner(learner, campaign);
  return failure ? ::testing::AssertionFailure() << '\n' << failure->report : ::testing::AssertionSuccess();
}

}  // namespace seriatim::testing
