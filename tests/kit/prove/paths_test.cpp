// The paths partition the instances, and a learner acts on each instance as on its path.
#include <gtest/gtest.h>

#include <set>

#include "kit/cases/random.hpp"
#include "kit/prove/own_learners.hpp"
#include "kit/zoo/learners.hpp"
#include "model/ranking.hpp"

namespace seriatim::kit::prove {
namespace {

class Notary final : public testing::Examiner {
 public:
  explicit Notary(const Instance& instance) : table_(instance) {}

  [[nodiscard]] std::size_t agent_count() const override { return table_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return table_.item_count(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return table_.item_capacity(item); }
  Answer query(Agent agent, std::span<const Agent> after) override {
    const Answer answer = table_.query(agent, after);
    conduct.exchanges.push_back({{agent, {after.begin(), after.end()}}, answer.item});
    return answer;
  }
  void report(const ProxyState& /*state*/) override {}

  Conduct conduct;

 private:
  TableOracle table_;
};

/// Many ties, many near ties, or none, and ties broken at random.
Instance random_instance(const Size& size, std::uint64_t seed) {
  Random random(seed, 12);
  const std::uint64_t range = std::array{2U, 3U, 6U, 1'000'000U}[seed % 4];
  Table<Value> values(size.agents, size.items());
  std::vector<Ranking> ties(size.agents, item_order(size.items()));
  for (const Agent agent : values.agents()) {
    for (Value& value : values.row(agent)) value = Value(random.below(range)) / (seed % 3 == 0 ? 7 : 1);
    random.shuffle(ties[agent.index()]);
    ties[agent.index()] = rank(values.row(agent), ties[agent.index()]);
  }
  return {std::move(values), std::move(ties), size.seats};
}

struct Probe {
  Instance instance;
  std::vector<Ranking> rankings;
  Point point;
  Conduct conduct;
  int paths = 0;
};

bool ranked_as_on(const Path& path, const Probe& probe) {
  for (const Agent agent : probe.instance.agents()) {
    const Ranking& ranking = probe.rankings[agent.index()];
    for (std::size_t lower = 1; lower < ranking.size(); ++lower) {
      for (std::size_t upper = 0; upper < lower; ++upper) {
        if (path.prefers(agent, ranking[lower], ranking[upper])) return false;
      }
    }
  }
  return true;
}

struct Split {
  std::uint64_t shards = 1;
  std::size_t jobs = 1;
};

/// Returns the number of paths.
std::uint64_t expect_partition(const AuditedLearner& learner, const Size& size, const Split& split = {}) {
  std::vector<Probe> probes;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Instance instance = random_instance(size, seed);
    Probe& probe = probes.emplace_back(Probe{instance, rankings_of(instance)});
    for (const Agent agent : instance.agents())
      std::ranges::copy(instance.values().row(agent), std::back_inserter(probe.point));
    Notary notary(instance);
    const Sequence returned = learner(notary, [&] { return instance; });
    probe.conduct = {notary.conduct.exchanges, Returned({returned})};
  }
  WalkOptions options;
  options.walked = [&](const Path& path) {
    const std::vector<Constraint> constraints = path.constraints();
    for (Probe& probe : probes) {
      const auto holds = [&](const Constraint& one) { return (sign_of(one.form.at(probe.point)) & one.signs) != 0; };
      if (!ranked_as_on(path, probe) || !std::ranges::all_of(constraints, holds)) continue;
      ++probe.paths;
      EXPECT_TRUE(probe.conduct == path.conduct()) << probe.instance;
    }
  };
  std::uint64_t paths = 0;
  for (std::uint64_t shard = 1; shard <= split.shards; ++shard) {
    options.shard = {shard, split.shards};
    const Walk walked = walk_function(learner, size, options, split.jobs);
    EXPECT_FALSE(walked.doubt) << walked.doubt->cause;
    paths += walked.paths;
  }
  for (const Probe& probe : probes) EXPECT_EQ(probe.paths, 1) << probe.instance;
  return paths;
}

AuditedLearner unaudited(const testing::LearnerFunction& learner) {
  return [learner](testing::Examiner& examiner, const auto& /*reveal*/) { return learner(examiner); };
}

TEST(Paths, HoldEachInstanceOnce) {
  expect_partition(unaudited(zoo::algorithm_1({})), Size::plain(2, 3));
  expect_partition(audited_paper, Size::plain(2, 3));
  expect_partition(audited_auction, Size::plain(2, 3));
  expect_partition(audited_auction, {3, {2, 1}});
  expect_partition(unaudited(zoo::brute_force), {4, {1, 3}});
}

TEST(Paths, HoldEachInstanceOnceWhenComparisonsHaveConstantsAndFractions) {
  const auto curious = [](Oracle& oracle) {
    const Value one = oracle.query(Agent(0), {}).value;
    const Value other = oracle.query(Agent(1), Sequence{Agent(0)}).value;
    for (const bool again : {one * 7 == 1, (one / 3) - other >= -1, 2 - other != one, (other <=> Value(3) / 7) > 0,
                             one > 0 && one * 2 < 1, one * 0 < other}) {
      if (again) oracle.query(Agent(1), {});
    }
    return zoo::brute_force(oracle);
  };
  expect_partition(unaudited(curious), Size::plain(2, 3));
}

TEST(Paths, AreTheSameWithJobsAndAmongShards) {
  const AuditedLearner learner = unaudited(zoo::brute_force);
  const std::uint64_t paths = expect_partition(learner, Size::plain(3, 3));
  EXPECT_EQ(expect_partition(learner, Size::plain(3, 3), {.jobs = 4}), paths);
  EXPECT_EQ(expect_partition(learner, Size::plain(3, 3), {.shards = 5, .jobs = 2}), paths);
  // More shards than there are favourites, and then than there are rankings.
  expect_partition(learner, Size::plain(2, 3), {.shards = 11});
  expect_partition(learner, Size::plain(2, 2), {.shards = 7});
}

TEST(Slices, TheFinestFixEveryRanking) {
  std::set<std::vector<Ranking>> profiles;
  for (std::uint64_t shard = 1; shard <= 216; ++shard) {
    const std::vector<Slice> slices = slices_of(Size::plain(3, 3), {shard, 216});
    ASSERT_EQ(slices.size(), 1U);
    profiles.emplace(slices.front().begin(), slices.front().end());
  }
  EXPECT_EQ(profiles.size(), 216U);
}

}  // namespace
}  // namespace seriatim::kit::prove
