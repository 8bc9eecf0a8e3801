// The mutator keeps to its limits and takes each kind of step, and the fuzzer finds what sampling does not.
#include "seriatim/testing/fuzz.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "check/optimum/optimum.hpp"
#include "kit/cases/cases.hpp"
#include "kit/fuzz/mutate.hpp"
#include "kit/zoo/learners.hpp"
#include "model/doubles.hpp"

namespace seriatim::testing {
namespace {

TEST(Mutator, KeepsToTheCampaignAndReachesAllThatItAllows) {
  for (const Campaign& campaign :
       std::vector<Campaign>{{.sizes = {4}, .small_integers = true},
                             {.sizes = {5, 2}, .numbers = Numbers::kInt32, .with = {.seats = true}},
                             {.numbers = Numbers::kDouble, .with = Shapes::all(), .minimize = true}}) {
    kit::Random random(3);
    WholeTable table = WholeTable::from_rows({{1}}, campaign.minimize);
    std::set<std::size_t> sizes;
    std::set<std::array<bool, 4>> shapes;
    for (int step = 0; step < 3000; ++step) {
      table = kit::mutated(table, campaign, random);
      ASSERT_TRUE(kit::fits(table, campaign)) << table;
      ASSERT_NO_THROW(WholeTable(table.values, table.minimize, {}, table.rankings)) << table;
      const Shapes has = shapes_of(table);
      sizes.insert(table.agent_count());
      shapes.insert({has.negative, has.forbidden, has.more_agents, has.seats});
    }
    EXPECT_EQ(sizes.size(), campaign.sizes.max_agents);
    EXPECT_GE(shapes.size(), campaign.with == Shapes::all() ? 12 : campaign.with.seats ? 2 : 1);
  }
}

TEST(Mutator, MakesAndBreaksTiesReordersThemCopiesRowsAndTakesTheLeastStep) {
  const Value tenth = exact_value(0.1);
  const auto start = WholeTable::from_rows({{5, 5}, {tenth, 7}});
  std::vector<WholeTable> mutants;
  kit::Random random(1);
  while (mutants.size() < 2000) mutants.push_back(kit::mutated(start, {.numbers = Numbers::kDouble}, random));
  for (const WholeTable& wanted :
       {WholeTable::from_rows({{5, 5}, {7, 7}}), WholeTable::from_rows({{5, 4}, {tenth, 7}}),
        WholeTable::from_rows({{5, 5}, {tenth, 7}}, false, {}, {{Item(1), Item(0)}, {Item(1), Item(0)}}),
        WholeTable::from_rows({{tenth, 7}, {tenth, 7}}),
        WholeTable::from_rows({{5, 5}, {exact_value(0.10000000000000002), 7}})}) {
    EXPECT_NE(std::ranges::find(mutants, wanted), mutants.end()) << wanted;
  }
}

TEST(Mutator, WritesBytesThatReadBackAndNeverPastTheBuffer) {
  const Campaign limits{.sizes = {5, 1}, .numbers = Numbers::kInt64, .with = {.seats = true}};
  std::vector<std::uint8_t> buffer(300, 200);
  std::size_t size = 40;
  std::set<std::string> seen;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    size = mutate_instance(buffer, size, seed, limits);
    const Instance instance = instance_in(std::span(buffer).first(size), limits);
    std::ostringstream text;
    text << instance;
    EXPECT_TRUE(kit::fits(instance, limits));
    EXPECT_TRUE(buffer.front() != '{' || std::ranges::equal(text.view(), std::span(buffer).first(size)));
    seen.insert(text.str());
  }
  EXPECT_GT(seen.size(), 300);
  const std::string costs = R"({"values":[[1]],"minimize":true})";
  EXPECT_NO_THROW(instance_in(std::vector<std::uint8_t>(costs.begin(), costs.end())));
  EXPECT_THROW(mutate_instance(buffer, 301, 0), InputError);
}

constexpr std::size_t kRoom = 390;

/// Algorithm 1 with room for only so many queries.
LearnerFunction cramped(std::size_t room) {
  return [room, learner = zoo::algorithm_1({})](Examiner& examiner) {
    class Counter final : public Examiner {
     public:
      Counter(Examiner& oracle, std::size_t left) : oracle_(oracle), left_(left) {}
      [[nodiscard]] std::size_t agent_count() const override { return oracle_.agent_count(); }
      [[nodiscard]] std::size_t item_count() const override { return oracle_.item_count(); }
      void report(const ProxyState& /*state*/) override {}
      Answer query(Agent agent, std::span<const Agent> after) override {
        if (left_-- == 0) throw std::out_of_range("no room");
        return oracle_.query(agent, after);
      }

     private:
      Examiner& oracle_;
      std::size_t left_;
    } counter(examiner, room);
    return learner(counter);
  };
}

TEST(Fuzzer, FindsAFaultAtTheEdgeThatAsManySamplesMiss) {
  const Campaign campaign{.cases = 2000, .sizes = {5}, .small_integers = true};
  EXPECT_TRUE(test_learner(cramped(kRoom), campaign).passed);
  const Summary summary = fuzz_learner(cramped(kRoom), campaign);
  ASSERT_TRUE(summary.failure);
  EXPECT_TRUE(check_instance(cramped(kRoom), summary.failure->instance));
  EXPECT_EQ(fuzz_learner(cramped(kRoom), campaign).cases, summary.cases);
}

TEST(Fuzzer, PassesARightSolverOnEveryShape) {
  const auto right = [](const WholeTable& table) {
    const std::optional<Seating> best = optimum::best_full_matching(table);
    return TableClaim{.matching = best.value_or(Seating()), .infeasible = !best};
  };
  const TableSummary summary = fuzz_table_solver(right, {.cases = 2000, .with = Shapes::all(), .minimize = true});
  EXPECT_TRUE(summary.passed && summary.cases == 2000) << summary.report;
  EXPECT_FALSE(fuzz_table_solver(right, {.time = std::chrono::seconds(0)}).passed);
}

}  // namespace
}  // namespace seriatim::testing
