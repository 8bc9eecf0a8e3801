// Solvers of whole tables, their types of number, and payments.
#include <gtest/gtest.h>

#include "check/conformance/numbers.hpp"
#include "check/optimum/optimum.hpp"
#include "kit/zoo/arithmetic.hpp"
#include "kit/zoo/learners.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::testing {
namespace {

Claim best_matching(const Instance& instance) {
  return {.matching = optimum::best_assignment(instance.values()).matching};
}

std::string_view verdict_on(const Claim& claim, const Instance& instance = Instance::from_rows({{9, 1}, {10, 8}}),
                            Numbers numbers = Numbers::kExact) {
  const std::optional<Failure> failure = check_table([&](const Instance&) { return claim; }, instance, numbers);
  return failure ? name(failure->verdict) : "pass";
}

Claim paying(std::initializer_list<Value> payments) {
  return {.matching = {Item(0), Item(1)}, .payments = ByAgent<Value>(payments)};
}

TEST(Tables, TakeAMatchingOrASequenceWithoutQueries) {
  const Sequence forwards = {Agent(0), Agent(1)};
  EXPECT_EQ(verdict_on({.matching = {Item(0), Item(1)}}), "pass");
  EXPECT_EQ(verdict_on({forwards}), "pass");
  EXPECT_EQ(verdict_on({forwards, {Item(0), Item(1)}}), "pass");
  EXPECT_EQ(verdict_on({.matching = {Item(1), Item(0)}}), "suboptimal");
  EXPECT_EQ(verdict_on({{Agent(1), Agent(0)}}), "suboptimal");
  EXPECT_EQ(verdict_on({forwards, {Item(1), Item(0)}}), "protocol-error");
  for (const Matching& matching :
       {Matching{}, Matching{Item(0)}, Matching{Item(0), Item(0)}, Matching{Item(0), Item(2)}}) {
    EXPECT_EQ(verdict_on({.matching = matching}), "protocol-error");
  }
}

TEST(Tables, ACorrectSolverGetsEveryCase) {
  const Summary summary = test_solver(best_matching, {.cases = 1, .sizes = {.max_extra_items = 1}, .climb = 33});
  EXPECT_TRUE(summary.passed) << summary.report;
  EXPECT_EQ(summary.agents, 33);
  EXPECT_EQ(summary.report.find("too many queries"), std::string::npos);
}

TEST(Payments, MustBeClarkes) {
  EXPECT_EQ(verdict_on(paying({2, 0})), "pass");
  EXPECT_EQ(verdict_on(paying({0, 2})), "wrong-payments");
  EXPECT_EQ(verdict_on(paying({8, 6})), "wrong-payments");  // prices that clear the market, but not the least
  EXPECT_EQ(verdict_on(paying({2})), "protocol-error");
}

TEST(Payments, MayBeRoundedToReadBackOnlyAsDoubles) {
  const Value unit = std::uint64_t{1} << 60;
  const Instance vast = Instance::from_rows({{unit * 9, unit}, {unit * 10, unit * 8}});
  const Value printed = Value::parse("2.305843009213694e18");
  EXPECT_EQ(verdict_on(paying({printed, 0}), vast, Numbers::kDouble), "pass");
  EXPECT_EQ(verdict_on(paying({printed, 0}), vast), "wrong-payments");
  EXPECT_EQ(verdict_on(paying({(unit * 2) + 512, 0}), vast, Numbers::kDouble), "wrong-payments");
}

TEST(Payments, OfALearnerAreCheckedToo) {
  const auto charging = [](Examiner& examiner) {
    examiner.charge(ByAgent<Value>(examiner.agent_count()));
    return zoo::brute_force(examiner);
  };
  const std::optional<Failure> failure = check_learner(charging);
  EXPECT_EQ(failure->verdict, Verdict::kWrongPayments);
  EXPECT_EQ(failure->instance, Instance::from_rows({{1, 0}, {1, 0}}));
}

TEST(Numbers, HoldValuesAndTheirSums) {
  const auto holds = [](Numbers numbers, const Value& one, const Value& other) {
    return conformance::sums_exactly(numbers, Instance::from_rows({{one, other}, {0, 0}}));
  };
  const Value quarter = std::int64_t{1} << 51;
  EXPECT_TRUE(holds(Numbers::kDouble, quarter - 1, 1));
  EXPECT_FALSE(holds(Numbers::kDouble, quarter, 1));
  EXPECT_TRUE(holds(Numbers::kDouble, quarter * quarter, quarter * 2));
  EXPECT_TRUE(holds(Numbers::kDouble, Value(3) / 8, 1));
  EXPECT_FALSE(holds(Numbers::kDouble, Value(1) / 10, 1));
  EXPECT_FALSE(holds(Numbers::kDouble, Value::parse("1e400"), 0));
  EXPECT_TRUE(holds(Numbers::kInt32, (1 << 29) - 1, 1));
  EXPECT_FALSE(holds(Numbers::kInt32, 1 << 29, 1));
  EXPECT_FALSE(holds(Numbers::kInt64, Value(1) / 2, 1));
  EXPECT_THROW(check_table(best_matching, Instance::from_rows({{Value(1) / 3}}), Numbers::kDouble), InputError);
}

TEST(Numbers, ASolverPassesWithItsOwnTypeAndFailsWithAWiderOneWithinThatType) {
  const auto reading = [](zoo::Fault type) {
    return [type](const Instance& instance) {
      Table<Value> values = instance.values();
      for (const Agent agent : values.agents()) {
        for (Value& value : values.row(agent)) value = zoo::Arithmetic{type}.read(value);
      }
      return best_matching(Instance(std::move(values)));
    };
  };
  EXPECT_TRUE(
      test_solver(reading(zoo::Fault::kDoubles), {.cases = 300, .numbers = Numbers::kDouble, .climb = 9}).passed);
  for (const auto& [type, numbers] : {std::pair(zoo::Fault::kDoubles, Numbers::kInt64),
                                      {zoo::Fault::kSingleFloats, Numbers::kDouble},
                                      {zoo::Fault::kSingleFloats, Numbers::kInt32},
                                      {zoo::Fault::kInt64Values, Numbers::kDouble}}) {
    const Summary summary = test_solver(reading(type), {.numbers = numbers});
    ASSERT_TRUE(summary.failure);
    EXPECT_TRUE(conformance::holds(numbers, summary.failure->instance));
  }
}

}  // namespace
}  // namespace seriatim::testing
