#include <gtest/gtest.h>

#include <thread>

#include "kit/judge/function_subject.hpp"
#include "kit/prove/report.hpp"
#include "kit/zoo/learners.hpp"
#include "seriatim/testing/gtest.hpp"

namespace seriatim::testing {
namespace {

using Deed = std::function<void(const Value&, const Value&)>;

/// A correct learner that first does something with the values of two favourites.
LearnerFunction after(const Deed& deed) {
  return [deed](Examiner& oracle) {
    if (oracle.agent_count() > 1) {
      const Value first = oracle.query(Agent(0), {}).value;
      deed(first, oracle.query(Agent(1), {}).value);
    }
    return zoo::brute_force(oracle);
  };
}

void expect_unknown(const LearnerFunction& learner, const std::string& reason, const std::string& words = "",
                    const ProofOptions& options = {.agents = 2}) {
  const Proof proof = prove_learner(learner, options);
  EXPECT_FALSE(proof.proved);
  EXPECT_FALSE(proof.failure);
  EXPECT_NE(proof.report.find("\nUNKNOWN: " + reason), std::string::npos) << proof.report;
  EXPECT_NE(proof.report.find(words), std::string::npos) << proof.report;
}

Instance expect_failure(const LearnerFunction& learner, Verdict verdict, const ProofOptions& options = {.agents = 2}) {
  const Proof proof = prove_learner(learner, options);
  EXPECT_FALSE(proof.proved);
  const Failure& failure = proof.failure.value();
  EXPECT_EQ(failure.verdict, verdict) << proof.report;
  EXPECT_EQ(check_instance(learner, failure.instance, options.budget).value().verdict, verdict);
  return failure.instance;
}

TEST(Proof, ListsItsSizesWithTheMostQueries) {
  const Proof proof = prove_learner(zoo::brute_force, {.agents = 2, .items = 3});
  ASSERT_TRUE(proof.proved) << proof.report;
  std::vector<std::array<std::uint64_t, 3>> sizes;
  sizes.reserve(proof.sizes.size());
  for (const ProvedSize& size : proof.sizes) sizes.push_back({size.agents, size.items, size.most_queries});
  EXPECT_EQ(sizes, (std::vector<std::array<std::uint64_t, 3>>{{1, 1, 1}, {1, 2, 1}, {1, 3, 1}, {2, 2, 4}, {2, 3, 4}}));
  EXPECT_EQ(proof.sizes[2].paths, 3U);  // one for each favourite
}

TEST(Proof, CountsTheQueriesOfOneRareInstanceAgainstTheBudget) {
  const auto learner = [](Oracle& oracle) {
    if (oracle.agent_count() > 1 && oracle.query(Agent(0), {}).value * 3 == 1) oracle.query(Agent(1), {});
    return zoo::brute_force(oracle);
  };
  EXPECT_EQ(prove_learner(learner, {.agents = 2, .budget = {6, 0, 0}}).sizes.at(1).most_queries, 6U);
  const Instance instance = expect_failure(learner, Verdict::kOverBudget, {.agents = 2, .budget = {5, 0, 0}});
  EXPECT_EQ(std::ranges::max(instance.values().row(Agent(0))), Value(1) / 3);
}

TEST(Proof, FindsANeedleAndMakesItSmall) {
  const LearnerFunction learner = after([](const Value& one, const Value& other) {
    if (one - (other * 2) == 987'654'321 && other > 4) throw std::runtime_error("needle");
  });
  EXPECT_FALSE(check_learner(learner, {.cases = 200, .sizes = {.max_agents = 2}}));
  const Instance instance = expect_failure(learner, Verdict::kCrash);
  EXPECT_EQ(std::ranges::max(instance.values().row(Agent(0))), 987'654'331);
  EXPECT_EQ(std::ranges::max(instance.values().row(Agent(1))), 5);
  EXPECT_FALSE(is_proved(learner, {.agents = 2}));
}

TEST(Proof, FindsAFaultThatNeedsOneWayToBreakATie) {
  const auto learner = [](Oracle& oracle) {
    if (oracle.agent_count() == 1) return Sequence{Agent(0)};
    const Answer first = oracle.query(Agent(1), {});
    const Answer second = oracle.query(Agent(1), Sequence{Agent(0)});
    if (first.value == second.value && second.item < first.item)
      throw std::runtime_error("ties go to the earlier item");
    return zoo::brute_force(oracle);
  };
  const Instance instance = expect_failure(learner, Verdict::kCrash);
  EXPECT_EQ(instance.ranking(Agent(1)), (Ranking{Item(1), Item(0)}));
}

TEST(Proof, FindsAFaultThatNeedsASpareItem) {
  // It thinks that two agents who get different items when they go second cannot be in each other's way.
  const auto learner = [](Oracle& oracle) {
    Sequence best = zoo::brute_force(oracle);
    if (best.size() == 1) return best;
    const bool differ =
        oracle.query(Agent(0), Sequence{Agent(1)}).item != oracle.query(Agent(1), Sequence{Agent(0)}).item;
    return differ ? Sequence{Agent(0), Agent(1)} : best;
  };
  EXPECT_TRUE(is_proved(learner, {.agents = 2}));
  EXPECT_EQ(expect_failure(learner, Verdict::kSuboptimal, {.agents = 2, .items = 3}).item_count(), 3U);
}

TEST(Proof, FindsBrokenRulesEvenIfTheLearnerCatchesTheirExceptions) {
  for (const Sequence& before : {Sequence{Agent(0)}, Sequence{Agent(9)}}) {
    const auto learner = [&](Oracle& oracle) {
      EXPECT_ANY_THROW(oracle.query(Agent(0), before));
      return Sequence{Agent(0)};
    };
    expect_failure(learner, Verdict::kIllegalQuery);
  }
  for (const Sequence& result : {Sequence{}, Sequence{Agent(1)}, Sequence{Agent(0), Agent(0)}}) {
    expect_failure([&](Oracle&) { return result; }, Verdict::kProtocolError);
  }
}

TEST(Proof, RefusesSizesPastItsLimits) {
  for (const ProofOptions& options :
       {ProofOptions{.agents = 0}, {.agents = 6}, {.items = 2}, {.items = 9}, {.jobs = 0}}) {
    EXPECT_THROW(prove_learner(zoo::brute_force, options), InputError);
  }
}

TEST(Proof, PassesOnACancellation) {
  const LearnerFunction learner = after([](const Value& one, const Value&) {
    if (one > 5) throw Cancelled();
  });
  EXPECT_THROW(prove_learner(learner, {.jobs = 2}), Cancelled);
}

TEST(Proof, FollowsALearnerToAnotherThread) {
  const auto learner = [](Oracle& oracle) {
    Sequence result;
    std::thread([&] { result = zoo::brute_force(oracle); }).join();
    return result;
  };
  EXPECT_TRUE(is_proved(learner, {.agents = 2, .time = std::chrono::milliseconds::max()}));
}

TEST(Unknown, IsTheVerdictOnAnOperationThatCannotBeFollowedEvenIfItsExceptionIsCaught) {
  const std::vector<std::pair<std::string, Deed>> deeds = {
      {"floor()", [](const Value& one, const Value&) { static_cast<void>(one.floor()); }},
      {"to_int64()", [](const Value& one, const Value&) { static_cast<void>(one.to_int64()); }},
      {"denominator()", [](const Value& one, const Value&) { static_cast<void>(one.denominator()); }},
      {"to_string()", [](const Value& one, const Value&) { static_cast<void>(one.to_string()); }},
      {"a product", [](const Value& one, const Value& other) { static_cast<void>(one * other); }},
      {"a division", [](const Value& one, const Value&) { static_cast<void>(1 / (one + 1)); }},
      {"float()", [](const Value& one, const Value&) { require_number(one, "float()"); }}};
  for (const auto& entry : deeds) {
    expect_unknown(after(entry.second), "unfollowable", entry.first);
    const auto careless = [&](Oracle& oracle) {
      Sequence best = zoo::brute_force(oracle);
      const Value value = oracle.query(Agent(0), {}).value;
      try {
        entry.second(value, value);
      } catch (...) {
        return best;
      }
      return best;
    };
    expect_unknown(careless, "unfollowable", entry.first);
  }
}

TEST(Unknown, IsNotTheVerdictWhereTheUnknownsHaveCancelled) {
  EXPECT_TRUE(is_proved(after([](const Value& one, const Value& other) {
                          const Value half = (((one + other + 1) / 2) - (one / 2)) - (other / 2);
                          require_number(half, "float()");
                          EXPECT_EQ(half.to_string(), "1/2");
                        }),
                        {.agents = 2}));
}

TEST(Unknown, IsTheVerdictOnAValueFromAnEarlierInstance) {
  Value kept;
  expect_unknown(after([&](const Value& one, const Value&) {
                   if (!is_unknown(one)) return;
                   if (is_unknown(kept)) {
                     EXPECT_ANY_THROW(static_cast<void>(kept > 1));
                   }
                   kept = one;
                 }),
                 "unfollowable", "an earlier instance");
  EXPECT_THROW(static_cast<void>(kept > 1), Error);  // long after the proof
  expect_unknown(after([&](const Value& one, const Value&) {
                   if (is_unknown(one)) static_cast<void>(one + kept);
                 }),
                 "unfollowable", "an earlier instance");
}

TEST(Unknown, IsTheVerdictOnALearnerThatComparesDifferentlyEachTime) {
  int runs = 0;
  expect_unknown(after([&](const Value& one, const Value&) { static_cast<void>(one > ++runs); }), "not-deterministic");
}

TEST(Unknown, IsTheVerdictOnALearnerThatStopsShortOfAFork) {
  int runs = 0;
  const auto learner = [&](Oracle& oracle) {
    const Value value = oracle.query(Agent(0), {}).value;
    if (++runs == 1) static_cast<void>(value > 1);
    return Sequence{Agent(0)};
  };
  expect_unknown(learner, "not-deterministic", "once returned [0]", {.agents = 1});
}

TEST(Unknown, IsTheVerdictOnALearnerThatActsDifferentlyOnNumbers) {
  const auto asks_more = [](Oracle& oracle) {
    if (!is_unknown(oracle.query(Agent(0), {}).value)) oracle.query(Agent(0), {});
    return Sequence{Agent(0)};
  };
  expect_unknown(asks_more, "unconfirmed", "returned [0] on unknowns, but asked", {.agents = 1});
  // Only its result differs, and only where both results are right.
  const auto other_result = [](Oracle& oracle) {
    Sequence best = zoo::brute_force(oracle);
    const Answer first = oracle.query(Agent(0), {});
    const bool either = best.size() > 1 && oracle.query(Agent(1), {}).item != first.item;
    if (either && is_unknown(first.value)) std::ranges::reverse(best);
    return best;
  };
  expect_unknown(other_result, "unconfirmed", "on unknowns, but returned");
}

TEST(Unknown, IsTheVerdictOnAFaultThatNumbersDoNotConfirm) {
  expect_unknown(after([](const Value& one, const Value&) {
                   if (is_unknown(one)) throw std::runtime_error("what is this?");
                 }),
                 "unconfirmed", "what is this?");
}

TEST(Unknown, IsTheVerdictOnEndlessPaths) {
  expect_unknown(after([](const Value& one, const Value&) {
                   for (Value price; price < one;) price += 1;
                 }),
                 "long-path", "forks more than");
  expect_unknown(after([](const Value& one, const Value&) {
                   while (one >= 0) {
                   }
                 }),
                 "long-path", "comparisons and queries");
}

TEST(Unknown, IsTheVerdictWhenTheTimeRunsOut) {
  expect_unknown(zoo::brute_force, "out-of-time", "", {.time = std::chrono::milliseconds(0)});
  expect_unknown(zoo::brute_force, "out-of-time", "5 x 5  ",
                 {.agents = 5, .jobs = 2, .time = std::chrono::milliseconds(100)});
}

TEST(Unknown, IsTheVerdictWhenZ3GivesUp) {
  namespace prove = kit::prove;
  const LearnerFunction learner = zoo::brute_force;
  prove::Entrant entrant;
  entrant.candidates = prove::function_candidates([&](Examiner& oracle, const auto&) { return learner(oracle); });
  entrant.subjects = kit::functions(learner, Budget());
  const prove::ProofResult result = prove::prove(entrant, {.walk = {.effort = 1}});
  EXPECT_EQ(result.status(), prove::Status::kUnknown);
  EXPECT_EQ(result.doubt.value().reason, prove::Reason::kSolverGaveUp);
  EXPECT_NE(prove::json_report(result, "").find(R"("verdict":"unknown","whole":false)"), std::string::npos);
}

}  // namespace
}  // namespace seriatim::testing
