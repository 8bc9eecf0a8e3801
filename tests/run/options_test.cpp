#include <gtest/gtest.h>

#include "run/run.hpp"
#include "support/messages.hpp"

namespace seriatim {
namespace {

TEST(Run, AutoIsThePaperLearnerUpTo32AgentsAndItems) {
  const auto chosen = [](std::size_t agents, std::size_t items) {
    return solve(Instance(Table<Value>(agents, items))).learner;
  };
  EXPECT_EQ(chosen(32, 32), Learner::kPaper);
  EXPECT_EQ(chosen(2, 33), Learner::kAuction);
  EXPECT_EQ(chosen(33, 33), Learner::kAuction);
}

TEST(Run, RefusesAnOracleOfNoInstance) {
  struct Shaped final : Oracle {
    Shaped(std::size_t n, std::size_t m) : agents(n), items(m) {}
    [[nodiscard]] std::size_t agent_count() const override { return agents; }
    [[nodiscard]] std::size_t item_count() const override { return items; }
    Answer query(Agent /*agent*/, std::span<const Agent> /*after*/) override { return {}; }
    std::size_t agents;
    std::size_t items;
  };
  Shaped empty(0, 1);
  Shaped tall(3, 2);
  for (const Learner learner : {Learner::kPaper, Learner::kAuction}) {
    EXPECT_TRUE(mentions(thrown_by<InputError>([&] { learn(empty, {learner}); }), "0 agents and 1 item"));
    EXPECT_TRUE(mentions(thrown_by<InputError>([&] { learn(tall, {learner}); }), "3 agents and 2 items"));
  }
}

TEST(Run, TheChecksSeeTheTruthAndTheLearnersDoNot) {
  const Instance told = Instance::from_rows({{9, 1}, {10, 8}});
  const Instance truth = Instance::from_rows({{9, 8}, {10, 8}});
  for (const Learner learner : {Learner::kPaper, Learner::kAuction}) {
    TableOracle oracle(told);
    EXPECT_THROW(run(oracle, &truth, {.learner = learner}), InvariantViolation);
    EXPECT_EQ(run(oracle, &truth, {.learner = learner, .checks = false}).welfare, 17);
  }
}

TEST(Run, AnOracleMayNotChangeItsStoryForThePayments) {
  struct Turncoat final : Oracle {
    [[nodiscard]] std::size_t agent_count() const override { return 2; }
    [[nodiscard]] std::size_t item_count() const override { return 2; }
    Answer query(Agent agent, std::span<const Agent> after) override {
      return (first.query_count() < 9 ? first : second).query(agent, after);
    }
    TableOracle first{Instance::from_rows({{9, 1}, {10, 8}})};
    TableOracle second{Instance::from_rows({{90, 1}, {10, 8}})};
  } oracle;
  const Options options{.learner = Learner::kPaper, .payments = true};
  EXPECT_TRUE(mentions(thrown_by<InconsistentOracle>([&] { learn(oracle, options); }),
                       "in answer 10 agent 0 takes item 0 worth 90, but in answer 1"));
}

}  // namespace
}  // namespace seriatim
