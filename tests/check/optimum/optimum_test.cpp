#include "check/optimum/optimum.hpp"

#include <gtest/gtest.h>

#include <set>

#include "support/instances.hpp"

namespace seriatim::testing_verify {
namespace {

using optimum::Assignment;
using optimum::Play;

void expect_proven(const Instance& instance, const Assignment& best) {
  EXPECT_EQ(std::set(best.matching.begin(), best.matching.end()).size(), instance.agent_count());
  EXPECT_EQ(instance.welfare(best.matching), best.welfare);
  Value total;
  for (const Value& price : best.duals.prices) {
    EXPECT_GE(price, 0);
    total += price;
  }
  for (const Agent agent : instance.agents()) {
    const Value& utility = best.duals.utilities[agent];
    EXPECT_GE(utility, 0);
    total += utility;
    for (const Item item : instance.items()) ASSERT_GE(utility + best.duals.prices[item], instance.value(agent, item));
  }
  EXPECT_EQ(total, best.welfare);
}

void expect_played(const Instance& instance, const Play& play, const Value& welfare) {
  EXPECT_EQ(instance.play(play.sequence), play.matching) << instance;
  EXPECT_EQ(instance.welfare(play.matching), welfare) << instance;
  EXPECT_EQ(play.welfare, welfare) << instance;
}

TEST(Optimum, DualsProveTheAssignmentAndASequenceReachesIt) {
  std::mt19937 random(1);
  for (int run = 0; run < 300; ++run) {
    const Instance instance = random_instance(random, 25);
    const Assignment best = optimum::best_assignment(instance.values());
    expect_proven(instance, best);
    expect_played(instance, optimum::best_sequence(instance), best.welfare);
  }
}

TEST(Optimum, BruteForceFindsTheFirstBestSequence) {
  std::mt19937 random(2);
  for (int run = 0; run < 300; ++run) {
    const Instance instance = random_instance(random, 5);
    const Value best = optimum::best_assignment(instance.values()).welfare;
    const Play found = optimum::brute_force(instance);
    expect_played(instance, found, best);
    for (Sequence earlier = found.sequence; std::ranges::prev_permutation(earlier).found;) {
      ASSERT_LT(instance.welfare(instance.play(earlier)), best) << instance;
    }
  }
}

TEST(Optimum, AssignsNegativeValuesToo) {
  EXPECT_EQ(optimum::best_assignment(Table<Value>(2, 3, {-5, -1, -9, -7, -2, -4})).welfare, -5);
}

TEST(Optimum, RefusesWhatItCannotDo) {
  EXPECT_THROW(optimum::best_assignment(Table<Value>(3, 2)), InputError);
  EXPECT_EQ(optimum::brute_force(Instance(Table<Value>(10, 10, 1))).welfare, 10);
  EXPECT_THROW(optimum::brute_force(Instance(Table<Value>(11, 11))), InputError);
}

}  // namespace
}  // namespace seriatim::testing_verify
