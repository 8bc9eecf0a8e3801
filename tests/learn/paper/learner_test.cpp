#include <gtest/gtest.h>

#include <algorithm>

#include "check/optimum/optimum.hpp"
#include "learn/paper/planner.hpp"
#include "learn/paper/recording.hpp"
#include "model/potential.hpp"
#include "model/text.hpp"
#include "seriatim/generate.hpp"
#include "support/messages.hpp"

namespace seriatim::paper {
namespace {

std::string queries_of(const Recording& run) {
  std::string text;
  const auto add = [&](const std::vector<Said>& exchanges) {
    for (const Said& said : exchanges)
      text += concat(said.agent, index_array(said.after), said.informative ? "! " : " ");
  };
  add(run.opening);
  for (const Round& round : run.rounds) {
    add(round.play);
    add(round.replay);
  }
  return text;
}

TEST(Algorithm1, AsksThePapersNineQueriesOnItsExample) {
  const Recording run = record(two_agents());
  EXPECT_EQ(queries_of(run), "0[]! 1[]! 1[0]! 1[] 0[1]! 1[] 0[1] 0[] 1[0] ");  // ! marks news
  EXPECT_EQ(run.learned.queries, 9);
  EXPECT_EQ(run.learned.welfare, 17);
  EXPECT_EQ(index_array(run.learned.sequence), "[0,1]");
}

TEST(Algorithm1, OneAgentTakesTwoQueries) { EXPECT_EQ(queries_of(record(Instance::from_rows({{0}}))), "0[]! 0[] "); }

TEST(Algorithm1, PhaseTwoSwapsByProxyRank) {
  // Agent 1's second pick ties with her favourite, agent 2's is worth less, and agent 3 still gets her favourite.
  const Instance instance = Instance::from_rows({{0, 0, 5, 0, 0}, {0, 0, 5, 0, 5}, {0, 3, 5, 0, 0}, {0, 0, 0, 5, 0}});
  const Proxy start = record(instance).start;
  EXPECT_EQ(index_array(start.rankings[Agent(0)]), "[2,1,0,3,4]");
  EXPECT_EQ(index_array(start.rankings[Agent(1)]), "[2,4,0,3,1]");
  EXPECT_EQ(index_array(start.rankings[Agent(2)]), "[2,4,0,3,1]");
  EXPECT_EQ(index_array(start.rankings[Agent(3)]), "[3,1,2,0,4]");
  EXPECT_EQ(value_array(start.weights.row(Agent(2))), R"(["5","3","5","5","5"])");
}

/// The best total of a table in which `cell` is exact enough to stand for a lexicographic pair.
Value best_total(const Proxy& proxy, const auto& cell, const Matching* of = nullptr) {
  Table<Value> table(proxy.weights.agent_count(), proxy.weights.item_count());
  Value total;
  for (const Agent agent : table.agents()) {
    for (const Item item : table.items()) table(agent, item) = cell(agent, item);
    if (of != nullptr) total += table(agent, (*of)[agent]);
  }
  return of != nullptr ? total : optimum::best_assignment(table).welfare;
}

TEST(Planner, RepairedMatchingsEqualThoseSolvedAfresh) {
  const Value huge = Value::parse("1e200");
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    for (const Round& round : record(edge_case(seed, {.max_agents = 6, .max_extra_items = 3})).rounds) {
      const Proxy& proxy = round.before;
      const auto weight_then_rank = [&](Agent agent, Item item) {
        return (proxy.weights(agent, item) * huge) +
               (proxy.rankings[agent].end() - std::ranges::find(proxy.rankings[agent], item));
      };
      const auto known_then_weight = [&](Agent agent, Item item) {
        return proxy.known(agent, item) == 0 ? Value() : huge + proxy.weights(agent, item);
      };
      ASSERT_EQ(best_total(proxy, weight_then_rank, &round.plan.matching), best_total(proxy, weight_then_rank)) << seed;
      ASSERT_EQ(best_total(proxy, known_then_weight, &round.plan.known_matching), best_total(proxy, known_then_weight))
          << seed;
    }
  }
}

TEST(Planner, IsNotMisledWhereThePrintedEpsilonIs) {
  const Instance instance = Instance::from_rows({{10, 0, 20}, {25, 11, 0}, {0, 12, 33}});
  Proxy proxy = {instance.values(), ByAgent<Ranking>(3), Table<std::uint8_t>(3, 3, 1)};
  for (const Agent agent : instance.agents()) proxy.rankings[agent] = instance.ranking(agent);
  EXPECT_EQ(Planner(proxy).next_plan().upper, 58);
}

TEST(Planner, RefusesAMatchingThatNoSequenceYields) {
  const ByAgent<Ranking> rankings = {{Item(0), Item(1)}, {Item(1), Item(0)}};
  EXPECT_TRUE(mentions(thrown_by<InvariantViolation>([&] { sequence_for(rankings, {Item(1), Item(0)}, 5); }),
                       "(M' is Pareto-optimal) is violated at step 5, agent 0, item 0: she is to get item 1"));
}

TEST(Assignment, KeepsAMatchingThatIsStillOptimal) {
  Assignment assignment(Table<Score>(3, 5));
  const Matching before = assignment.matching();
  for (const Agent agent : before.ids()) {
    assignment.replace_row(agent, std::vector<Score>(5, {1, 1}));
    EXPECT_EQ(assignment.matching(), before);
  }
}

TEST(Algorithm1, StopsIfItsOwnStateFitsNoCase) {
  struct Saboteur : Listener {
    void planned(const Proxy& /*proxy*/, const Plan& plan) override { const_cast<Plan&>(plan).lower = 0; }
  } saboteur;
  Audience<Listener> listeners;
  listeners.add(saboteur);
  TableOracle oracle(two_agents());
  EXPECT_TRUE(mentions(thrown_by<InvariantViolation>([&] { learn(oracle, {}, listeners); }),
                       "(exactly one case) is violated at step 2"));
}

TEST(Potential, CountsUnknownEdgesExcessAndInversions) {
  PotentialMeter meter(Instance::from_rows({{4, 3, 2, 1}}));
  Proxy proxy = {Table<Value>(1, 4, 4), {{Item(3), Item(2), Item(0), Item(1)}}, Table<std::uint8_t>(1, 4)};
  proxy.known(Agent(0), Item(0)) = 1;
  meter.measure(proxy, Agent(0));
  EXPECT_EQ(meter.total().to_string(), "(3, 6, 5)");
  // This swap leaves the paper's Σ|r′ − r| at 8.
  std::swap(proxy.rankings[Agent(0)][0], proxy.rankings[Agent(0)][1]);
  meter.measure(proxy, Agent(0));
  EXPECT_EQ(meter.total().to_string(), "(3, 6, 4)");
}

}  // namespace
}  // namespace seriatim::paper
