// The conformance kit and the prover as GoogleTest assertions. Only programs that include this header need GoogleTest.
#pragma once

#include <gtest/gtest.h>

#include "seriatim/testing/conformance.hpp"
#include "seriatim/testing/prove.hpp"

namespace seriatim::testing {

/// `EXPECT_TRUE(seriatim::testing::conforms(my_learner));` prints a shrunk failure if there is one.
inline ::testing::AssertionResult conforms(const LearnerFunction& learner, const Campaign& campaign = {}) {
  const std::optional<Failure> failure = check_learner(learner, campaign);
  return failure ? ::testing::AssertionFailure() << '\n' << failure->report : ::testing::AssertionSuccess();
}

/// `EXPECT_TRUE(seriatim::testing::solves_tables(my_solver, {.with = Shapes::all()}));` does the same for a solver.
inline ::testing::AssertionResult solves_tables(const TableSolver& solver, const Campaign& campaign = {}) {
  const TableSummary summary = test_table_solver(solver, campaign);
  return ::testing::AssertionResult(summary.passed) << '\n' << summary.report;
}

/// `EXPECT_TRUE(seriatim::testing::is_proved(my_learner));` fails unless the verdict is `proved`, and prints why.
inline ::testing::AssertionResult is_proved(const LearnerFunction& learner, const ProofOptions& options = {}) {
  const Proof proof = prove_learner(learner, options);
  return ::testing::AssertionResult(proof.proved) << '\n' << proof.report;
}

}  // namespace seriatim::testing
