#include "seriatim/cross_check.hpp"

#include <gtest/gtest.h>

#include "check/optimum/optimum.hpp"
#include "check/z3/encodings.hpp"
#include "support/instances.hpp"

namespace seriatim::testing_verify {
namespace {

using Verdict = CrossCheck::Verdict;
using Check = CrossCheck (*)(const Instance&, std::span<const Agent>, const CrossCheckOptions&);

void expect_right(Check check, const Instance& instance, const Sequence& sequence) {
  const Value welfare = instance.welfare(instance.play(sequence));
  const CrossCheck found = check(instance, sequence, {});
  if (welfare == optimum::best_assignment(instance.values()).welfare) {
    EXPECT_EQ(found.verdict, Verdict::kOptimal) << instance;
    EXPECT_TRUE(found.better_sequence.empty());
  } else {
    ASSERT_EQ(found.verdict, Verdict::kBeaten) << instance;
    EXPECT_GT(found.better_welfare, welfare);
    EXPECT_EQ(instance.welfare(instance.play(found.better_sequence)), found.better_welfare);
  }
}

void expect_right_on_best_and_random(Check check, const Instance& instance, std::mt19937& random) {
  expect_right(check, instance, optimum::best_sequence(instance).sequence);
  expect_right(check, instance, random_sequence(random, instance));
}

Verdict verdict_on_best(Check check, const Instance& instance, const CrossCheckOptions& options = {}) {
  return check(instance, optimum::best_sequence(instance).sequence, options).verdict;
}

class BothCrossChecks : public ::testing::TestWithParam<Check> {};
INSTANTIATE_TEST_SUITE_P(Z3, BothCrossChecks, ::testing::Values(cross_check_sequences, cross_check_matchings),
                         [](const auto& test) { return test.index == 0 ? "Sequences" : "Matchings"; });

TEST_P(BothCrossChecks, AgreeWithTheAssignmentSolver) {
  std::mt19937 random(3);
  for (int run = 0; run < 50; ++run) {
    const Instance instance = random_instance(random, 6);
    expect_right_on_best_and_random(GetParam(), instance, random);
  }
}

TEST_P(BothCrossChecks, SeeTheLeastOfGains) {
  for (const char* gain : {"1", "1e-30"}) {
    const Value big = Value::parse("1e40");
    const Instance instance = Instance::from_rows({{big, 0}, {big + Value::parse(gain), 0}});
    const CrossCheck found = GetParam()(instance, sequence_of({0, 1}), {});
    EXPECT_EQ(found.verdict, Verdict::kBeaten);
    EXPECT_EQ(found.better_sequence, sequence_of({1, 0}));
  }
}

TEST_P(BothCrossChecks, NameTheBetterSequence) {
  EXPECT_EQ(GetParam()(two_agents(), sequence_of({1, 0}), {}).summary, "the sequence [0,1] gives 17, more than 11");
}

TEST_P(BothCrossChecks, NeverPassWithoutEnoughEffort) {
  std::mt19937 random(4);
  const Instance instance = random_instance(random, 8, 9);
  for (const std::uint32_t effort : {1U, 30U}) {
    EXPECT_EQ(verdict_on_best(GetParam(), instance, {effort}), Verdict::kUnknown) << effort;
  }
  EXPECT_THROW(verdict_on_best(GetParam(), instance, {0}), InputError);
}

TEST_P(BothCrossChecks, GiveTheSameResultEachTime) {
  const Instance instance = Instance::from_rows({{1, 2, 3, 4}, {2, 4, 6, 8}, {3, 6, 9, 12}, {4, 8, 12, 16}});
  const Sequence sequence = sequence_of({0, 1, 2, 3});
  const CrossCheck first = GetParam()(instance, sequence, {});
  EXPECT_EQ(first.verdict, Verdict::kBeaten);
  EXPECT_EQ(GetParam()(instance, sequence, {}).summary, first.summary);
}

TEST_P(BothCrossChecks, RefuseValuesPast500Characters) {
  const auto with_digits = [](std::size_t digits) {
    return Instance::from_rows({{0, Value::parse(std::string(digits, '7')), 0}});
  };
  EXPECT_EQ(verdict_on_best(GetParam(), with_digits(500)), Verdict::kOptimal);
  EXPECT_EQ(verdict_on_best(GetParam(), with_digits(501)), Verdict::kTooLarge);
}

TEST_P(BothCrossChecks, RefuseWhatIsNoSequence) {
  EXPECT_THROW(GetParam()(two_agents(), sequence_of({0, 0}), {}), InputError);
}

TEST(CrossCheck, GivesUpAtOnceOnLongSumsOfFractions) {
  const auto verdict = [](std::size_t step) {
    Table<Value> values(40, 40);
    Value bottom = Value::parse("1e240");
    for (const Agent agent : values.agents()) values(agent, Item(agent.index())) = 1 / (bottom += step);
    return verdict_on_best(cross_check_matchings, Instance(values));
  };
  EXPECT_EQ(verdict(1), Verdict::kTooLarge);
  EXPECT_EQ(verdict(0), Verdict::kOptimal);
}

TEST(CrossCheck, TheLimitOnSumsFallsWithTheSize) {
  for (const auto& [size, digits] : {std::pair{20, "of 5000 digits"}, {40, "of 1767 digits"}, {100, "of 447 digits"}}) {
    Table<Value> values(size, size);
    Value bottom = Value::parse("1e400");
    Sequence order;
    for (const Agent agent : values.agents()) {
      values(agent, Item(agent.index())) = 1 / (bottom += 1);
      order.push_back(agent);
    }
    const std::string summary = cross_check_matchings(Instance(values), order).summary;
    EXPECT_NE(summary.find(digits), std::string::npos) << summary;
  }
}

TEST(CrossCheck, SequencesReachEightAgents) {
  std::mt19937 random(6);
  for (const std::size_t items : {8, 8, 10, 500}) {
    const Instance instance = random_instance(random, 8, items);
    expect_right_on_best_and_random(cross_check_sequences, instance, random);
  }
  const CrossCheck found =
      cross_check_sequences(Instance(Table<Value>(9, 9)), sequence_of({0, 1, 2, 3, 4, 5, 6, 7, 8}));
  EXPECT_EQ(found.verdict, Verdict::kTooLarge);
  EXPECT_EQ(found.summary, "not checked: 9 agents are more than the limit of 8");
}

TEST(CrossCheck, AgentsWhoThinkAlikeTakeLittleEffort) {
  const Instance instance = Instance::from_rows(std::vector(8, std::vector<Value>{9, 8, 7, 6, 5, 4, 3, 2}));
  EXPECT_EQ(verdict_on_best(cross_check_sequences, instance, {1'000'000}), Verdict::kOptimal);
}

TEST(CrossCheck, MatchingsReachTenThousandCells) {
  std::mt19937 random(7);
  for (const std::size_t items : {20, 20, 20, 25}) {
    const Instance instance = random_instance(random, 20, items);
    expect_right_on_best_and_random(cross_check_matchings, instance, random);
  }
  EXPECT_EQ(verdict_on_best(cross_check_matchings, Instance(Table<Value>(100, 100))), Verdict::kOptimal);
  EXPECT_EQ(verdict_on_best(cross_check_matchings, Instance(Table<Value>(73, 137))), Verdict::kTooLarge);
}

TEST(CrossCheck, ACounterexampleThatIsNoBetterIsOurFault) {
  const z3_check::Reply reply{true, sequence_of({0, 1})};
  EXPECT_EQ(z3_check::judge(two_agents(), 16, reply, "matching").verdict, Verdict::kBeaten);
  EXPECT_THROW(z3_check::judge(two_agents(), 17, reply, "matching"), InvariantViolation);
}

TEST(CrossCheck, VerdictsHaveNamesAndTheDefaultIsNoPass) {
  EXPECT_EQ(name(CrossCheck().verdict), "unknown");
  EXPECT_EQ(name(Verdict::kTooLarge), "too-large");
  EXPECT_EQ(name(Verdict::kBeaten), "beaten");
  EXPECT_EQ(name(Verdict::kOptimal), "optimal");
}

}  // namespace
}  // namespace seriatim::testing_verify
