// The kit accuses no correct learner, and catches every faulty one.
#include <algorithm>
#include <iostream>
#include <map>

#include "kit/judge/campaign.hpp"
#include "kit/judge/function_subject.hpp"
#include "kit/zoo/learners.hpp"
#include "seriatim/testing/gtest.hpp"

namespace seriatim::zoo {
namespace {

using testing::conforms;
using testing::Verdict;

TEST(CorrectLearners, Algorithm1PassesWithAnyChoicesAndAnyMomentOfReporting) {
  std::uint64_t style = 0;
  for (const bool caches : {false, true}) {
    for (const Reporting reporting : {Reporting::kBeforeQueries, Reporting::kAfterQueries, Reporting::kAfterUpdate}) {
      const testing::Campaign campaign{
          .cases = 450, .seed = style, .sizes = {.max_agents = 5, .max_extra_items = style % 3}};
      EXPECT_TRUE(conforms(algorithm_1({.style = style, .reporting = reporting, .caches = caches}), campaign)) << style;
      ++style;
    }
  }
}

TEST(CorrectLearners, BruteForcePassesUntilItsQueriesOutgrowTheBudget) {
  EXPECT_TRUE(conforms(brute_force, {.cases = 500, .sizes = {.max_agents = 5, .max_extra_items = 1}}));
  const auto failure = testing::check_instance(brute_force, generate({.agents = 8}));
  ASSERT_TRUE(failure);
  EXPECT_EQ(failure->verdict, Verdict::kOverBudget);
}

bool fails(const testing::LearnerFunction& learner, const WholeTable& instance) {
  return kit::functions(learner, {})()->examine(instance, {}).finding.has_value();
}

TEST(Corpus, EachCaseCatchesTheBugThatItNames) {
  for (const NamedFault& named : kFaults) {
    int cases = 0;
    for (const kit::Case& stored : kit::corpus()) {
      if (stored.finds != named.name) continue;
      ++cases;
      bool caught = false;
      for (std::uint64_t style = 0; style < 8 && !caught; ++style) {
        caught = fails(algorithm_1({.fault = named.fault, .style = style}), stored.table);
      }
      EXPECT_TRUE(caught) << stored.id;
    }
    EXPECT_GE(cases, 3) << named.name;
  }
}

bool corpus_catches(const testing::LearnerFunction& learner) {
  return std::ranges::any_of(kit::corpus(), [&](const kit::Case& stored) { return fails(learner, stored.table); });
}

TEST(Corpus, CarriesOverToStylesThatTheSearchNeverSaw) {
  int missed = 0;
  for (const NamedFault& named : kFaults) {
    for (const std::uint64_t style : {100, 101, 102, 103}) {
      if (corpus_catches(algorithm_1({.fault = named.fault, .style = style}))) continue;
      // Random choices can make up for a fault in the results, but not in the states.
      ++missed;
      EXPECT_TRUE(corpus_catches(algorithm_1({named.fault, style, Reporting::kBeforeQueries}))) << named.name;
    }
  }
  EXPECT_LE(missed, 1);
}

TEST(DefaultRun, CatchesEachFaultAndShrinksItAllTheWay) {
  for (const NamedFault& named : kFaults) {
    const testing::LearnerFunction learner = algorithm_1({.fault = named.fault});
    EXPECT_TRUE(corpus_catches(learner)) << named.name;
    const kit::Report report = kit::run_campaign(kit::CaseList(testing::Campaign()), kit::functions(learner, {}),
                                                 {.max_failures = 1, .shrink_time = std::chrono::hours(1)});
    ASSERT_EQ(report.examples.size(), 1) << named.name;
    const auto fails_alike = [&](const Instance& instance) {
      const std::optional<testing::Failure> failure = testing::check_instance(learner, instance);
      return failure && failure->verdict == report.results.back().verdict;
    };
    EXPECT_TRUE(fails_alike(as_instance(report.examples[0].table))) << named.name;
    EXPECT_TRUE(std::ranges::none_of(simpler_instances(as_instance(report.examples[0].table)), fails_alike))
        << named.name;
  }
}

TEST(DefaultRun, CatchesTheHeldOutFaults) {
  for (const NamedFault& named : kHeldOutFaults) {
    const testing::LearnerFunction learner = algorithm_1({.fault = named.fault});
    const kit::Report report =
        kit::run_campaign(kit::CaseList(testing::Campaign()), kit::functions(learner, {}), {.max_failures = 1});
    EXPECT_FALSE(report.passed()) << named.name;
    std::cout << named.name << ": case " << report.results.size() << ", " << report.results.back().id << '\n';
  }
}

TEST(DefaultRun, StatesNameTheLemmaThatAFaultBreaks) {
  const std::map<Fault, std::string> lemmas = {{Fault::kLowerToZero, "weights are known values"},
                                               {Fault::kNoResort, "rank consistency"},
                                               {Fault::kRanksAsItems, "rank consistency"},
                                               {Fault::kNoSwap, "progress"}};
  for (const auto& [fault, lemma] : lemmas) {
    const ::testing::AssertionResult result =
        conforms(algorithm_1({.fault = fault, .reporting = Reporting::kBeforeQueries}));
    EXPECT_FALSE(result);
    EXPECT_NE(std::string(result.message()).find(lemma), std::string::npos) << result.message();
  }
}

}  // namespace
}  // namespace seriatim::zoo
