#pragma once

#include "kit/judge/refereed_subject.hpp"

namespace seriatim::kit {

/// A learner or a solver in this process.
struct Contestant {
  /// Refers to `learner`, which must outlive it, and so do the other two.
  Contestant(const testing::LearnerFunction& learner);  // NOLINT(google-explicit-constructor)
  explicit Contestant(const testing::SolverFunction& solver);
  explicit Contestant(const testing::TableSolver& solver);
  Contestant() = default;

  /// One of the two is set.
  std::function<TableClaim(testing::Examiner&)> learn;
  testing::TableSolver solve;
};

/// A solver sees the whole table whatever the rules say.
SubjectFactory functions(const Contestant& contestant, Rules rules);

}  // namespace seriatim::kit
