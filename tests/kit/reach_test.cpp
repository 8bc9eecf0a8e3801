// The further cases catch what the corpus cannot, and accuse no learner that is only slow or narrow.
#include <gtest/gtest.h>

#include <numeric>
#include <set>
#include <sstream>
#include <thread>

#include "kit/judge/campaign.hpp"
#include "kit/judge/function_subject.hpp"
#include "kit/report/coverage.hpp"
#include "kit/report/layout.hpp"
#include "kit/report/tally.hpp"
#include "kit/zoo/far_faults.hpp"
#include "kit/zoo/learners.hpp"

namespace seriatim::kit {
namespace {

using namespace std::chrono_literals;
using testing::Examiner;
using testing::LearnerFunction;

/// No clock runs out unless a test says so, and there are no samples.
ClimbPlan patient(std::size_t most_agents) {
  return {.most_agents = most_agents,
          .time_for_one = 24h,
          .time_for_all = 24h,
          .least_time_for_samples = 0s,
          .most_time_for_samples = 0s};
}

/// Saves the time of the small cases.
ClimbPlan large_only(std::size_t most_agents) {
  ClimbPlan plan = patient(most_agents);
  plan.only.emplace();
  for (const Step& step : further_steps({}, most_agents)) {
    if (step.large()) plan.only->insert(step.number);
  }
  return plan;
}

Report climb_with(const LearnerFunction& learner, const ClimbPlan& plan, std::uint64_t cases = 1,
                  const testing::Budget& budget = {}) {
  RunOptions options{.max_failures = 1, .shrink_time = 0s};
  options.climb = plan;
  return run_campaign(CaseList(testing::Campaign{.cases = cases}), functions(learner, budget), options);
}

/// A correct learner that first does `quirk`.
LearnerFunction with_quirk(const std::function<void(Examiner&)>& quirk) {
  return [quirk, learner = zoo::polynomial_algorithm_1({})](Examiner& examiner) {
    quirk(examiner);
    return learner(examiner);
  };
}

template <class Exception>
LearnerFunction throws_from(std::size_t agents, const Exception& exception) {
  return with_quirk([=](Examiner& examiner) {
    if (examiner.agent_count() >= agents) throw exception;
  });
}

void play_in_index_order(Oracle& oracle) {
  Sequence order;
  while (order.size() < oracle.agent_count()) {
    oracle.query(Agent(order.size()), order);
    order.emplace_back(order.size());
  }
}

void expect_excused(const Report& report, Excuse::Kind kind, std::size_t agents) {
  EXPECT_TRUE(report.passed()) << report.results.back().id << ": " << report.results.back().cause;
  ASSERT_FALSE(report.climb->excuses.empty());
  EXPECT_EQ(report.climb->excuses.front().kind, kind);
  EXPECT_EQ(report.climb->excuses.front().agents, agents);
}

TEST(FurtherCases, CatchEachFarFaultWhichTheCorpusDoesNot) {
  for (const zoo::FarVariant& variant : zoo::kFarFaults) {
    using enum zoo::FarFault;
    const bool late = variant.fault == kStaleAfterLarge || variant.fault == kWornOut;
    const bool in_numbers = variant.fault >= kInfinity && variant.fault <= kInternedByHash;
    const ClimbPlan plan = late || in_numbers ? patient(17) : large_only(kUsualClimb);
    const Report report = climb_with(zoo::polynomial_algorithm_1(variant), plan, corpus().size());
    EXPECT_TRUE(report.failed()) << variant.name;
    EXPECT_TRUE(report.results.back().step) << variant.name;
  }
}

TEST(FurtherCases, PassTheSameLearnerWithoutAFault) {
  const Report report = climb_with(zoo::polynomial_algorithm_1({}), patient(kUsualClimb));
  EXPECT_TRUE(report.passed());
  EXPECT_TRUE(report.climb->excuses.empty());
  EXPECT_GT(report.climb->too_many_queries, 0);
  EXPECT_NE(last_line(report).find("up to 70 agents, values from 1e-400 to 1e400"), std::string::npos)
      << last_line(report);
}

TEST(FurtherCases, KeepTheirIdsAndInstancesAndSuitPython) {
  std::uint64_t digest = 0;
  std::set<std::string> ids;
  for (const Step& step : further_steps({}, 34)) {
    if (step.role == Step::Role::kSample) continue;
    const Case sample = step.draw({});
    const Instance instance = as_instance(sample.table);
    EXPECT_TRUE(is_case_id(sample.id) && ids.insert(sample.id).second) << sample.id;
    std::ostringstream text;
    text << sample.id << instance;
    digest = std::accumulate(text.view().begin(), text.view().end(), digest,
                             [](std::uint64_t sum, char letter) { return (sum * 1'000'003) + letter; });
    Value sum;
    for (const Agent agent : instance.agents()) {
      for (const Value& value : instance.values().row(agent)) sum += value;
    }
    EXPECT_LT(sum.numerator().to_string().size(), 2200) << sample.id;
  }
  EXPECT_EQ(digest, 13012045956219344989U);
  EXPECT_FALSE(is_case_id("knot+tiny/9x9/0/1"));
}

TEST(FurtherCases, EndAtTheSizeAskedFor) {
  for (const std::size_t most : {3, 7, 14, 100, 257}) {
    EXPECT_EQ(std::ranges::max(further_steps({}, most), {}, &Step::agents).agents, most);
  }
}

TEST(Climb, EndsAtTheBudgetUnlessTheSizeWasAskedFor) {
  const testing::Budget tight{.least = 8000, .factor = 0};
  ClimbPlan plan = patient(9);
  expect_excused(climb_with(zoo::brute_force, plan, 1, tight), Excuse::Kind::kOverBudget, 7);
  plan.asked = true;
  EXPECT_EQ(climb_with(zoo::brute_force, plan, 1, tight).results.back().verdict, Verdict::kOverBudget);
}

TEST(Climb, ExcusesATightBudgetOnSmallCasesButNoEndlessLearner) {
  expect_excused(climb_with(zoo::brute_force, patient(3), 1, {.least = 4, .factor = 0}), Excuse::Kind::kOverBudget, 3);
  const LearnerFunction endless = with_quirk([](Examiner& examiner) {
    while (examiner.agent_count() > 1) play_in_index_order(examiner);
  });
  EXPECT_EQ(climb_with(endless, patient(3)).results.back().verdict, Verdict::kOverBudget);
}

TEST(Climb, EndsWhenALearnerIsSlow) {
  ClimbPlan plan = large_only(9);
  plan.time_for_one = 0ms;
  expect_excused(climb_with(zoo::polynomial_algorithm_1({}), plan), Excuse::Kind::kSlow, 7);
  plan = large_only(9);
  plan.time_for_all = 0ms;
  const Report report = climb_with(zoo::polynomial_algorithm_1({}), plan);
  EXPECT_GT(report.climb->out_of_time, 0);
  EXPECT_NE(describe_coverage(report).find("time for the climb"), std::string::npos);
}

/// Passes every case, in a time that the test makes up.
class Timed final : public Subject {
 public:
  explicit Timed(std::function<Milliseconds(std::size_t)> time) : time_(std::move(time)) {}
  Outcome examine(const WholeTable& instance, const Haste& /*haste*/) override {
    return {.time = time_(instance.item_count())};
  }

 private:
  std::function<Milliseconds(std::size_t)> time_;
};

TEST(Climb, StopsAheadOfALearnerThatThinksExponentially) {
  const auto reached = [](const std::function<Milliseconds(std::size_t)>& time) {
    RunOptions options;
    options.climb = ClimbPlan{.most_agents = 33, .least_time_for_samples = 0s, .most_time_for_samples = 0s};
    return Tally(run_campaign(
                     CaseList(testing::Campaign{.cases = 1}), [&] { return std::make_unique<Timed>(time); }, options))
        .most_agents;
  };
  EXPECT_EQ(reached([](std::size_t items) { return Milliseconds((std::int64_t{1} << items) / 100); }), 17);
  EXPECT_EQ(reached([](std::size_t items) { return Milliseconds(items * items * items * items / 200); }), 33);
}

TEST(Climb, LetsALearnerOfSmallIntegersBeSlowOnTheLargestOfThem) {
  class Counting final : public Subject {
    Outcome examine(const WholeTable& instance, const Haste& /*haste*/) override {
      if (*instance.values(Agent(0), Item(0)) < 100'000) return {};
      return {.finding = Finding{Verdict::kTimeout}};
    }
  };
  RunOptions options{.shrink_time = 0s};
  options.climb = patient(9);
  const auto run = [&] {
    return run_campaign(CaseList(testing::Campaign{.cases = 1}), [] { return std::make_unique<Counting>(); }, options);
  };
  EXPECT_TRUE(run().failed());
  options.climb->campaign.small_integers = true;
  const Report report = run();
  EXPECT_TRUE(report.passed());
  EXPECT_EQ(report.climb->excuses.size(), 1);
  EXPECT_EQ(Tally(report).most_agents, 9);
}

TEST(Climb, CountsACrashUnlessTheLearnerRanOutOfRoom) {
  expect_excused(climb_with(throws_from(9, std::bad_alloc()), large_only(11)), Excuse::Kind::kExhausted, 9);
  expect_excused(climb_with(throws_from(9, std::length_error("")), large_only(11)), Excuse::Kind::kExhausted, 9);
  expect_excused(climb_with(throws_from(10, std::runtime_error("RecursionError")), large_only(11)),
                 Excuse::Kind::kExhausted, 10);
  EXPECT_TRUE(climb_with(throws_from(25, std::runtime_error("RecursionError")), large_only(25)).failed());
  EXPECT_TRUE(climb_with(throws_from(9, std::out_of_range("")), large_only(11)).failed());
}

TEST(Climb, LetsBruteForceRefuseLargeInstances) {
  const LearnerFunction modest = [](Examiner& examiner) {
    if (examiner.agent_count() > 6) throw std::invalid_argument("too many agents");
    return zoo::brute_force(examiner);
  };
  expect_excused(climb_with(modest, patient(8), corpus().size()), Excuse::Kind::kExhausted, 7);
}

TEST(Climb, RemarksOnALearnerForSquareTablesUnlessMoreItemsWereAskedFor) {
  const LearnerFunction square = with_quirk([](Examiner& examiner) {
    if (examiner.item_count() > examiner.agent_count()) throw std::invalid_argument("not square");
  });
  ClimbPlan plan = patient(9);
  const Report report = climb_with(square, plan);
  expect_excused(report, Excuse::Kind::kSquareOnly, 2);
  EXPECT_EQ(Tally(report).most_agents, 9);
  plan.spare_items = ClimbPlan::SpareItems::kAlways;
  EXPECT_TRUE(climb_with(square, plan).failed());
}

TEST(Loops, AreReportedLongBeforeTheBudget) {
  const LearnerFunction endless = [](Examiner& examiner) -> Sequence {
    while (true) play_in_index_order(examiner);
  };
  const Outcome outcome = functions(endless, {})()->examine(generate({.family = Family::kSameOrder, .agents = 20}), {});
  EXPECT_TRUE(outcome.finding->loops);
  EXPECT_LT(outcome.queries, 25'000);
}

TEST(Loops, AreNotSeenInALearnerKnownToRepeatItselfAndFinish) {
  const LearnerFunction wasteful = with_quirk([](Examiner& examiner) {
    const std::size_t agents = examiner.agent_count();
    for (std::size_t times = agents < 3 ? 0 : agents * agents * agents / 2; times > 0; --times)
      play_in_index_order(examiner);
  });
  ClimbPlan plan = patient(8);
  plan.spare_items = ClimbPlan::SpareItems::kNever;
  EXPECT_TRUE(climb_with(wasteful, plan).passed());
  const WholeTable eight = Step{Step::Role::kPilot, "apart", "small", 8, 8}.draw({}).table;
  EXPECT_TRUE(functions(wasteful, {})()->examine(eight, {}).finding->loops);
}

TEST(Loops, Algorithm1StaysWithinTheArguedBoundWithAnyChoices) {
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    conformance::Referee referee(edge_case(seed, {.max_agents = 6, .max_extra_items = 2}), {});
    class Relay final : public Examiner {
     public:
      explicit Relay(conformance::Referee& target) : target_(target) {}
      [[nodiscard]] std::size_t agent_count() const override { return target_.truth().agent_count(); }
      [[nodiscard]] std::size_t item_count() const override { return target_.truth().item_count(); }
      Answer query(Agent agent, std::span<const Agent> after) override { return target_.query(agent, after); }
      void report(const ProxyState& /*state*/) override {}

     private:
      conformance::Referee& target_;
    } relay(referee);
    zoo::algorithm_1({.style = seed % 8})(relay);
    EXPECT_FALSE(referee.repetitive()) << seed;
  }
}

TEST(Shrinking, TakesALargeTableDownToTheSizeThatTheFaultNeeds) {
  const LearnerFunction learner = throws_from(10, std::out_of_range(""));
  const Report report = run_campaign(CaseList(Case{"large", generate({.family = Family::kTies, .agents = 60})}),
                                     functions(learner, {}), {.shrink_time = 24h});
  EXPECT_EQ(report.examples.at(0).table, WholeTable(Instance(Table<Value>(10, 10))));
}

TEST(InProcess, ClimbsUnlessTheCampaignHasASizeOfItsOwn) {
  EXPECT_EQ(testing::check_learner(throws_from(7, std::out_of_range("")))->instance.agent_count(), 7);
  EXPECT_FALSE(testing::check_learner(throws_from(7, std::out_of_range("")), {.cases = 200}));
}

TEST(InProcess, SaysWhatAPassCovers) {
  const testing::Summary summary = testing::test_learner(zoo::polynomial_algorithm_1({}), {.cases = 1, .climb = 9});
  EXPECT_TRUE(summary.passed && !summary.failure);
  EXPECT_EQ(summary.agents, 9);
  EXPECT_NE(summary.report.find("more than 9 agents; more items than agents"), std::string::npos) << summary.report;
}

TEST(InProcess, EndsOnTimeAndOnCancellation) {
  const LearnerFunction stuck = with_quirk([](Examiner& examiner) {
    if (examiner.agent_count() > 1) std::this_thread::sleep_for(1s);
  });
  const testing::Summary summary = testing::test_learner(stuck, {.time = 1s});
  EXPECT_LE(summary.cases, 1);
  EXPECT_NE(summary.report.find("the time was up"), std::string::npos);
  EXPECT_FALSE(testing::test_learner(stuck, {.time = 0s}).passed);
  EXPECT_THROW(testing::check_learner(stuck, {.time = 0s}), InputError);
  EXPECT_THROW(testing::test_learner(throws_from(3, testing::Cancelled())), testing::Cancelled);
}

TEST(Layout, ShortensLongNumbersExactlyWhereItCan) {
  const Value vast = Value::parse("1e400");
  EXPECT_EQ(brief(Value::parse("2.5")), "2.5");
  EXPECT_EQ(brief((vast * 30) + 7 + (12 / vast)), "3e401+7+12e-400");
  EXPECT_EQ(brief(vast / 3), "10000000..(401 digits)..00000000/3");
  EXPECT_EQ(with_brief_numbers("has " + vast.to_string() + ", not 1/2"), "has 1e400, not 1/2");
  EXPECT_EQ(magnitude(vast), 400);
  EXPECT_EQ(magnitude(1 / vast), -400);
  EXPECT_EQ(magnitude(Value::parse("0.05")), -2);
}

}  // namespace
}  // namespace seriatim::kit
