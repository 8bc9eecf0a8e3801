// What must hold of both learners, with every check on, on instances rich in ties, zeros, fractions and huge values.
#include <gtest/gtest.h>

#include <cstdlib>
#include <random>
#include <sstream>

#include "check/optimum/optimum.hpp"
#include "run/draft.hpp"
#include "seriatim/cross_check.hpp"
#include "seriatim/solve.hpp"
#include "seriatim/testing/rapidcheck.hpp"
#include "seriatim/verify.hpp"

namespace seriatim {
namespace {

class BothLearners : public ::testing::TestWithParam<Learner> {
 protected:
  static Solution solved(const Instance& instance, bool payments = false) {
    return solve(instance, {.learner = GetParam(), .payments = payments});
  }

  /// `property` takes an instance, and randomness for its further choices.
  static void for_all(const SizeCap& cap, int cases,
                      const std::function<void(const Instance&, std::mt19937&)>& property) {
    rc::detail::TestParams parameters = rc::detail::configuration().testParams;
    parameters.maxSuccess = cases;
    if (std::getenv("RC_PARAMS") == nullptr) parameters.seed = 1;
    const auto one_case = [&] {
      const Instance instance = *testing::instances(cap);
      std::mt19937 random(*rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint32_t>())));
      property(instance, random);
    };
    const auto result = rc::detail::checkTestable(one_case, rc::detail::TestMetadata(), parameters);
    std::ostringstream report;
    rc::detail::printResultMessage(result, report);
    EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << report.str();
  }
};

INSTANTIATE_TEST_SUITE_P(Run, BothLearners, ::testing::Values(Learner::kPaper, Learner::kAuction),
                         [](const auto& test) { return std::string(name(test.param)); });

constexpr SizeCap kSmall = {.max_agents = 6, .max_extra_items = 2};
constexpr SizeCap kTiny = {.max_agents = 4, .max_extra_items = 1};

Value positive_factor(std::mt19937& random) {
  const std::vector<const char*> factors = {"3", "1/7", "9007199254740993", "9223372036854775808", "1e40", "1e-40"};
  return Value::parse(factors[random() % factors.size()]);
}

Agent some_agent(const Instance& instance, std::mt19937& random) { return Agent(random() % instance.agent_count()); }

TEST_P(BothLearners, MatchBruteForce) {
  for_all(kSmall, 2000, [](const Instance& instance, std::mt19937&) {
    const Solution solution = solved(instance);
    RC_ASSERT(solution.welfare == optimum::brute_force(instance).welfare);
    RC_ASSERT(solution.matching == instance.play(solution.sequence));
    RC_ASSERT(Value(solution.queries) <= solution.query_bound);
  });
}

TEST_P(BothLearners, MatchAPlainSolverOnLargerInstances) {
  for_all({.max_agents = 14, .max_extra_items = 6}, 150, [](const Instance& instance, std::mt19937&) {
    RC_ASSERT(solved(instance).welfare == optimum::best_assignment(instance.values()).welfare);
  });
}

TEST_P(BothLearners, ConvinceZ3BothWays) {
  for_all({.max_agents = 5, .max_extra_items = 1}, 50, [](const Instance& instance, std::mt19937&) {
    const Sequence sequence = solved(instance).sequence;
    RC_ASSERT(cross_check_sequences(instance, sequence).verdict == CrossCheck::Verdict::kOptimal);
    RC_ASSERT(cross_check_matchings(instance, sequence).verdict == CrossCheck::Verdict::kOptimal);
  });
}

TEST_P(BothLearners, WriteCertificatesThatVerify) {
  for_all(kSmall, 500, [](const Instance& instance, std::mt19937&) {
    std::stringstream certificate;
    const Solution solution = solve(instance, {.learner = GetParam(), .certificate = &certificate});
    const Verification verification = verify(certificate, {.instance = &instance});
    RC_ASSERT(verification.accepted);
    RC_ASSERT(verification.welfare == solution.welfare);
  });
}

TEST_P(BothLearners, AskTheSameWithChecksOffAndWithoutTheTruth) {
  for_all(kSmall, 200, [](const Instance& instance, std::mt19937&) {
    const Solution checked = solved(instance);
    for (const bool checks : {false, true}) {
      TableOracle oracle(instance);
      const Solution blind = learn(oracle, {.learner = GetParam(), .checks = checks});
      RC_ASSERT(blind.sequence == checked.sequence);
      RC_ASSERT(oracle.query_count() == checked.queries);
      RC_ASSERT(blind.checks.empty() == !checks);
      RC_ASSERT(blind.checks.size() < checked.checks.size());
    }
  });
}

TEST_P(BothLearners, IgnoreLabels) {
  for_all(kSmall, 300, [](const Instance& instance, std::mt19937& random) {
    Sequence new_agent = solved(instance).sequence;
    Ranking new_item = instance.ranking(Agent(0));
    std::ranges::shuffle(new_agent, random);
    std::ranges::shuffle(new_item, random);
    Draft draft(instance);
    for (const Agent agent : instance.agents()) {
      Ranking& ranking = draft.rankings[new_agent[agent.index()].index()] = instance.ranking(agent);
      for (Item& item : ranking) {
        draft.values(new_agent[agent.index()], new_item[item.index()]) = instance.value(agent, item);
        item = new_item[item.index()];
      }
    }
    RC_ASSERT(solved(draft.finish()).welfare == solved(instance).welfare);
  });
}

TEST_P(BothLearners, IgnoreTieBreaking) {
  for_all(kSmall, 300, [](const Instance& instance, std::mt19937& random) {
    Draft draft(instance);
    for (Ranking& ranking : draft.rankings) std::ranges::shuffle(ranking, random);
    RC_ASSERT(solved(draft.finish()).welfare == solved(instance).welfare);
  });
}

TEST_P(BothLearners, ScaleWithTheValues) {
  for_all(kSmall, 300, [](const Instance& instance, std::mt19937& random) {
    const Value factor = positive_factor(random);
    Draft draft(instance);
    for (const Agent agent : instance.agents()) {
      for (Value& value : draft.values.row(agent)) value = value * factor;
    }
    RC_ASSERT(solved(draft.finish()).welfare == solved(instance).welfare * factor);
  });
}

TEST_P(BothLearners, ShiftWithARow) {
  for_all(kSmall, 300, [](const Instance& instance, std::mt19937& random) {
    const Value shift = positive_factor(random);
    Draft draft(instance);
    for (Value& value : draft.values.row(some_agent(instance, random))) value += shift;
    RC_ASSERT(solved(draft.finish()).welfare == solved(instance).welfare + shift);
  });
}

/// The most that the agents from `first` on, less `absent`, can get from the items not yet taken.
Value best_without(const Instance& instance, Agent absent, std::size_t first = 0, unsigned taken = 0) {
  if (first == instance.agent_count()) return 0;
  if (Agent(first) == absent) return best_without(instance, absent, first + 1, taken);
  Value best;
  for (const Item item : instance.items()) {
    const unsigned bit = 1U << item.index();
    if ((taken & bit) != 0) continue;
    best = std::max(best, instance.value(Agent(first), item) + best_without(instance, absent, first + 1, taken | bit));
  }
  return best;
}

TEST_P(BothLearners, ChargeTheClarkePivot) {
  for_all({.max_agents = 5, .max_extra_items = 1}, 400, [](const Instance& instance, std::mt19937&) {
    TableOracle oracle(instance);
    const Solution solution = learn(oracle, {.learner = GetParam(), .payments = true});
    for (const Agent agent : instance.agents()) {
      const Value& own = instance.value(agent, solution.matching[agent]);
      RC_ASSERT(solution.payments[agent] == best_without(instance, agent) - (solution.welfare - own));
      RC_ASSERT(solution.payments[agent] >= 0);
      RC_ASSERT(solution.payments[agent] <= own);
    }
    RC_ASSERT(solution.queries == solved(instance).queries);
    RC_ASSERT(solution.queries + solution.payment_queries == oracle.query_count());
    RC_ASSERT((solution.payment_queries == 0) == (GetParam() == Learner::kAuction));
  });
}

TEST_P(BothLearners, RewardNoLie) {
  for_all(kTiny, 300, [](const Instance& instance, std::mt19937& random) {
    const Agent liar = some_agent(instance, random);
    const auto true_utility = [&](const Instance& reported) {
      const Solution solution = solved(reported, true);
      return instance.value(liar, solution.matching[liar]) - solution.payments[liar];
    };
    const Value honest = true_utility(instance);
    Draft draft(instance);
    // The first lie is about ties alone; later ones also borrow values from the table, to land on its thresholds.
    for (int lie = 0; lie < 6; ++lie) {
      std::ranges::shuffle(draft.rankings[liar.index()], random);
      RC_ASSERT(true_utility(draft.finish()) <= honest);
      for (Value& value : draft.values.row(liar)) {
        const Value& borrowed = instance.value(some_agent(instance, random), Item(random() % instance.item_count()));
        if (random() % 2 == 0) value = borrowed * (random() % 3) + random() % 2;
      }
    }
  });
}

}  // namespace
}  // namespace seriatim
