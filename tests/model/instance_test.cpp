#include "seriatim/instance.hpp"

#include <gtest/gtest.h>

#include <random>
#include <sstream>

#include "seriatim/generate.hpp"
#include "seriatim/oracle.hpp"
#include "support/messages.hpp"

namespace seriatim {
namespace {

static_assert(!std::is_convertible_v<Agent, Item> && !std::is_constructible_v<Item, Agent>);
static_assert(!std::is_convertible_v<int, Agent> && !std::is_convertible_v<Agent, std::size_t>);
static_assert(!std::is_invocable_v<Table<int>, Item, Agent>);

Sequence agents(std::initializer_list<int> indices) { return {indices.begin(), indices.end()}; }

TEST(Id, RefusesAnIndexThatWouldWrap) {
  EXPECT_THROW(Agent(-1), InputError);
  EXPECT_THROW(Item(std::uint64_t{1} << 32), InputError);
  EXPECT_THROW(Table<int>(2, 2, std::vector<int>(3)), InputError);
}

TEST(InputError, NamesAsMuchOfThePlaceAsIsKnown) {
  EXPECT_STREQ(InputError("a.csv", 3, 7, "why").what(), "a.csv:3:7: why");
  EXPECT_STREQ(InputError("a.csv", 3, 0, "why").what(), "a.csv:3: why");
  EXPECT_STREQ(InputError("a.csv", 0, 0, "why").what(), "a.csv: why");
}

TEST(Instance, RefusesWhatIsNoInstance) {
  const auto refusal = [](const std::vector<std::vector<Value>>& values,
                          const std::vector<std::vector<std::size_t>>& rankings = {}) {
    return thrown_by<InputError>([&] { Instance::from_rows(values, rankings); });
  };
  EXPECT_TRUE(mentions(refusal({}), "at least one agent"));
  EXPECT_TRUE(mentions(refusal({{1}, {2}}), "2 agents and 1 item"));
  EXPECT_TRUE(mentions(refusal({{1, 2}, {2}}), "agent 1 has 1 values"));
  EXPECT_TRUE(mentions(refusal({{1, -2}}), "agent 0 values item 1 at -2"));
  EXPECT_TRUE(mentions(refusal({{1, 2}}, {{1, 0}, {1, 0}}), "2 rankings for 1 agents"));
  EXPECT_TRUE(mentions(refusal({{1, 2}}, {{1}}), "lists 1 items, not 2"));
  EXPECT_TRUE(mentions(refusal({{1, 2}}, {{1, 1}}), "lists item 1 twice"));
  EXPECT_TRUE(mentions(refusal({{1, 2}}, {{1, 2}}), "item 2, which does not exist"));
  EXPECT_TRUE(mentions(refusal({{1, 2}}, {{0, 1}}), "puts item 0 (worth 1) above item 1 (worth 2)"));
}

TEST(Instance, TiesGoToTheEarlierItemUnlessRanked) {
  const Instance plain = Instance::from_rows({{1, 5, 5}, {0, 5, 5}});
  const Instance ranked = Instance::from_rows({{1, 5, 5}, {0, 5, 5}}, {{2, 1, 0}, {1, 2, 0}});
  EXPECT_EQ(plain.play(agents({0, 1})), (Matching{Item(1), Item(2)}));
  EXPECT_EQ(ranked.play(agents({0, 1})), (Matching{Item(2), Item(1)}));
  EXPECT_NE(plain, ranked);
  EXPECT_EQ(plain, Instance::from_rows({{1, 5, 5}, {0, 5, 5}}, {{1, 2, 0}, {1, 2, 0}}));
}

TEST(Instance, PlaysOnlyWholeSequences) {
  const Instance instance = Instance::from_rows({{9, 1}, {10, 8}});
  EXPECT_EQ(instance.welfare(instance.play(agents({0, 1}))), 17);
  EXPECT_EQ(instance.welfare(instance.play(agents({1, 0}))), 11);
  EXPECT_THROW((void)instance.play(agents({1, 1})), InputError);
  EXPECT_THROW((void)instance.welfare({Item(0), Item(2)}), InputError);
  EXPECT_THROW((void)instance.welfare({Item(0)}), InputError);
}

TEST(Instance, PrintsAsJson) {
  std::ostringstream out;
  out << Instance::from_rows({{Value(1) / 2, 1}, {10, 8}});
  EXPECT_EQ(out.str(), R"({"values":[["1/2","1"],["10","8"]],"rankings":[[1,0],[0,1]]})");
}

TEST(TableOracle, CountsOnlyLegalQueriesAndSurvivesTheOthers) {
  TableOracle oracle(Instance::from_rows({{9, 1, 0}, {10, 8, 0}, {3, 2, 1}}));
  EXPECT_EQ(oracle.query(Agent(1), agents({0})), (Answer{Item(1), 8}));
  EXPECT_THROW(oracle.query(Agent(3), {}), IllegalQuery);
  EXPECT_THROW(oracle.query(Agent(0), agents({0})), IllegalQuery);
  EXPECT_THROW(oracle.query(Agent(2), agents({1, 1})), IllegalQuery);
  EXPECT_THROW(oracle.query(Agent(2), agents({0, 7})), IllegalQuery);
  EXPECT_EQ(oracle.query(Agent(2), agents({0, 1})), (Answer{Item(2), 1}));
  EXPECT_EQ(oracle.query(Agent(2), agents({0, 1})), (Answer{Item(2), 1}));
  EXPECT_EQ(oracle.query_count(), 3);
}

TEST(TableOracle, AnswersDoNotDependOnEarlierQueries) {
  std::mt19937 random(1);
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Instance instance = edge_case(seed, {.max_agents = 7, .max_extra_items = 2});
    TableOracle oracle(instance);
    Sequence order;
    for (const Agent agent : instance.agents()) order.push_back(agent);
    for (int query = 0; query < 30; ++query) {
      std::swap(order[random() % order.size()], order[random() % order.size()]);
      const std::size_t turn = random() % order.size();
      const Item pick = instance.play(order)[order[turn]];
      ASSERT_EQ(oracle.query(order[turn], std::span(order).first(turn)),
                (Answer{pick, instance.value(order[turn], pick)}));
    }
  }
}

}  // namespace
}  // namespace seriatim
