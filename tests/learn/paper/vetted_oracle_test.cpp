#include "learn/paper/vetted_oracle.hpp"

#include <gtest/gtest.h>

#include <random>

#include "seriatim/generate.hpp"
#include "seriatim/solve.hpp"
#include "support/messages.hpp"

namespace seriatim::paper {
namespace {

struct Step {
  int agent = 0;
  std::vector<int> after;
  int item = 0;
  Value value;
};

/// Says what it is told to.
struct Puppet final : Oracle {
  [[nodiscard]] std::size_t agent_count() const override { return 4; }
  [[nodiscard]] std::size_t item_count() const override { return 4; }
  Answer query(Agent /*agent*/, std::span<const Agent> /*after*/) override { return next; }
  Answer next;
};

void hear(const std::vector<Step>& steps) {
  Puppet puppet;
  VettedOracle oracle(puppet, {});
  for (const Step& step : steps) {
    puppet.next = {Item(step.item), step.value};
    oracle.query(Agent(step.agent), Sequence(step.after.begin(), step.after.end()));
  }
}

std::string blame(const std::vector<Step>& steps) {
  return thrown_by<InconsistentOracle>([&] { hear(steps); });
}

TEST(VettedOracle, RefusesAnImpossibleAnswer) {
  EXPECT_TRUE(mentions(blame({{0, {}, 4, 1}}), "takes item 4 worth 1, but the items are 0 to 3"));
  EXPECT_TRUE(mentions(blame({{0, {}, 3, -1}}), "worth -1, but no value is below 0"));
}

TEST(VettedOracle, NamesTwoValuesForOneEdge) {
  EXPECT_EQ(blame({{1, {}, 0, 5}, {0, {}, 2, 5}, {0, {}, 2, 6}}),
            "the oracle is inconsistent: in answer 3 agent 0 takes item 2 worth 6, "
            "but in answer 2 agent 0 takes item 2 worth 5");
}

TEST(VettedOracle, NamesTwoTakersOfOneItem) {
  EXPECT_TRUE(mentions(blame({{0, {}, 2, 5}, {1, {0}, 3, 4}, {2, {0, 1}, 3, 1}}),
                       "in answer 3 agent 2 takes item 3 worth 1, but in answer 2 agent 1 takes item 3 worth 4, and "
                       "does so before her"));
}

TEST(VettedOracle, NamesAnItemWorthMoreThanOneTakenOverIt) {
  EXPECT_TRUE(mentions(
      blame({{0, {}, 0, 5}, {1, {}, 0, 5}, {1, {0}, 1, 6}}),
      "takes item 1 worth 6, but in answer 2 agent 1 takes item 0 worth 5, and has done so while item 1 was free"));
}

TEST(VettedOracle, NamesAnItemTakenOverAMoreValuableOne) {
  EXPECT_TRUE(mentions(blame({{0, {}, 0, 5}, {1, {0}, 1, 6}, {1, {}, 0, 5}}),
                       "takes item 0 worth 5, but in answer 2 agent 1 takes item 1 worth 6, which is free now"));
}

TEST(VettedOracle, NamesATieBrokenBothWays) {
  EXPECT_TRUE(mentions(
      blame({{0, {}, 0, 5}, {0, {}, 1, 5}}),
      "takes item 1 worth 5, but in answer 1 agent 0 takes item 0 worth 5, and has done so while item 1 was free"));
}

TEST(VettedOracle, FindsTiesBrokenInACircle) {
  // Agent 3 takes 0 over 1, then 1 over 2, then 2 over 0, each time with the third item gone.
  std::vector<Step> steps = {{0, {}, 2, 1}, {1, {}, 0, 1}, {2, {}, 1, 1}, {3, {0}, 0, 7}, {3, {1}, 1, 7}};
  EXPECT_NO_THROW(hear(steps));
  steps.push_back({3, {2}, 2, 7});
  EXPECT_TRUE(
      mentions(blame(steps), "in answer 5 agent 3 takes item 1 worth 7, and has done so while item 2 was free"));
}

TEST(VettedOracle, KeepsOnlyTheValueWhereThePrefixIsUnknown) {
  // Agent 1 was only seen with item 0 gone, so her pick from all items is unknown, and she may have taken item 1.
  std::vector<Step> steps = {{0, {}, 0, 5}, {1, {0}, 2, 5}, {2, {}, 1, 9}, {2, {1}, 2, 3}};
  EXPECT_NO_THROW(hear(steps));
  steps.push_back({2, {3}, 2, 4});
  EXPECT_TRUE(mentions(blame(steps), "in answer 4 agent 2 takes item 2 worth 3"));
}

/// Answers for one of several instances, drawn anew from time to time.
class Fickle final : public Oracle {
 public:
  explicit Fickle(std::uint64_t seed) : random_(seed), size_(2 + (seed % 5)) { change(); }
  [[nodiscard]] std::size_t agent_count() const override { return size_; }
  [[nodiscard]] std::size_t item_count() const override { return size_; }
  Answer query(Agent agent, std::span<const Agent> after) override {
    if (random_() % 8 == 0) change();
    return truth_->query(agent, after);
  }

 private:
  /// Changes how the agents break ties and nothing else, since only that could keep Algorithm 1 going for ever.
  void change() {
    Table<Value> values(size_, size_);
    std::vector<Ranking> rankings(size_);
    for (const Agent agent : values.agents()) {
      Ranking& ranking = rankings[agent.index()];
      for (const Item item : values.items()) {
        values(agent, item) = item.index() <= agent.index() ? 1 : 0;
        ranking.push_back(item);
      }
      std::swap(ranking[random_() % (agent.index() + 1)], ranking[agent.index()]);
    }
    truth_.emplace(Instance(std::move(values), std::move(rankings)));
  }

  std::mt19937_64 random_;
  std::size_t size_;
  std::optional<TableOracle> truth_;
};

TEST(VettedOracle, AFickleOracleIsBlamedAndNeverTheLearner) {
  int blamed = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Fickle oracle(seed);
    try {
      seriatim::learn(oracle, {.learner = Learner::kPaper, .checks = seed % 2 == 0, .payments = true});
    } catch (const InconsistentOracle&) {
      ++blamed;
    }
  }
  EXPECT_GT(blamed, 500);
}

}  // namespace
}  // namespace seriatim::paper
