#include <gtest/gtest.h>

#include <set>

#include "kit/zoo/learners.hpp"
#include "seriatim/testing/prove.hpp"

namespace seriatim::zoo {
namespace {

const std::set kUnfollowable = {Fault::kDoubles,     Fault::kSingleFloats,   Fault::kTruncatedFractions,
                                Fault::kSixDecimals, Fault::kTextComparison, Fault::kNarrowPacking};
/// These go wrong only on larger instances.
const std::set kRightWithThree = {Fault::kSwapWithNeighbour, Fault::kRoundLimit, Fault::kLowerWholeRow};

void expect_found(const NamedFault& named) {
  if (kRightWithThree.contains(named.fault)) return;
  const testing::LearnerFunction learner = algorithm_1({.fault = named.fault});
  const testing::Proof proof = testing::prove_learner(learner);
  EXPECT_FALSE(proof.proved) << named.name;
  if (proof.failure) {
    EXPECT_TRUE(testing::check_instance(learner, proof.failure->instance)) << named.name;
  } else {
    EXPECT_TRUE(kUnfollowable.contains(named.fault)) << named.name << '\n' << proof.report;
    EXPECT_NE(proof.report.find("UNKNOWN: unfollowable"), std::string::npos) << named.name;
  }
}

TEST(Zoo, EveryFaultThatShowsWithThreeAgentsAndCanBeFollowedIsFound) {
  for (const NamedFault& named : kFaults) expect_found(named);
  for (const NamedFault& named : kHeldOutFaults) expect_found(named);
}

/// Takes half a minute, so bench/prove/long-runs runs it.
TEST(Zoo, DISABLED_TheOthersAreProved) {
  for (const Fault fault : kRightWithThree) EXPECT_TRUE(testing::prove_learner(algorithm_1({.fault = fault})).proved);
}

}  // namespace
}  // namespace seriatim::zoo
