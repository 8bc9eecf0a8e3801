// A client of generate.hpp and of the headers in testing/.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <seriatim/generate.hpp>
#include <seriatim/testing/conformance.hpp>
#include <seriatim/testing/gtest.hpp>
#include <seriatim/testing/proxy_state.hpp>
#include <seriatim/testing/rapidcheck.hpp>

namespace client {
namespace {

using namespace seriatim;
namespace checking = seriatim::testing;

Instance two_agents() { return Instance::from_rows({{9, 1}, {10, 8}}); }

Sequence plays_every_order(Oracle& oracle) {
  Sequence order;
  for (std::size_t agent = 0; agent < oracle.agent_count(); ++agent) order.emplace_back(agent);
  Sequence best;
  Value most = -1;
  do {
    Value welfare;
    for (std::size_t turn = 0; turn < order.size(); ++turn) {
      welfare += oracle.query(order[turn], std::span(order).first(turn)).value;
    }
    if (welfare > most) {
      most = welfare;
      best = order;
    }
  } while (std::next_permutation(order.begin(), order.end()));
  return best;
}

Sequence plays_backwards(Oracle& oracle) {
  Sequence order = plays_every_order(oracle);
  std::reverse(order.begin(), order.end());
  return order;
}

/// Overrides only what the release asked for.
class OwnExaminer final : public checking::Examiner {
 public:
  [[nodiscard]] std::size_t agent_count() const override { return table_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return table_.item_count(); }
  Answer query(Agent agent, std::span<const Agent> after) override { return table_.query(agent, after); }
  void report(const ProxyState& state) override { last_reported = state; }

  ProxyState last_reported;

 private:
  TableOracle table_{two_agents()};
};

TEST(ReleasedGenerate, FollowsARecipe) {
  Instance (*const make)(const Recipe&) = &generate;
  EXPECT_EQ(make({Family::kProduct, 2, 3, 0, TieOrder::kByItem}), Instance::from_rows({{1, 2, 3}, {2, 4, 6}}));
  EXPECT_EQ(generate({}).item_count(), 1U);
  EXPECT_EQ(generate({.agents = 3}),
            generate({.family = Family::kUniform, .agents = 3, .items = 3, .seed = 0, .ties = TieOrder::kRandom}));
  EXPECT_THROW(generate({.agents = 0}), InputError);
  void (*const write)(std::ostream&, const Recipe&) = &write_generated;
  std::ostringstream out;
  write(out, {.family = Family::kTies, .agents = 2});
  EXPECT_NE(out.str().find("\"values\""), std::string::npos);
}

TEST(ReleasedGenerate, DrawsAndShrinksEdgeCases) {
  Instance (*const draw)(std::uint64_t, const SizeCap&) = &edge_case;
  Instance (*const decode)(std::span<const std::uint8_t>, const SizeCap&) = &decode_instance;
  std::vector<Instance> (*const simplify)(const Instance&) = &simpler_instances;
  const std::vector<std::uint8_t> bytes = {200, 3, 1, 4, 1, 5, 9, 2, 6};
  EXPECT_EQ(edge_case(7), draw(7, {}));
  EXPECT_EQ(decode_instance(bytes), decode(bytes, {}));
  EXPECT_LE(edge_case(7, {.max_agents = 2, .max_extra_items = 1}).item_count(), 3U);
  EXPECT_LE(decode_instance({bytes.data(), bytes.size()}, {2, 0}).item_count(), 2U);
  EXPECT_FALSE(simplify(two_agents()).empty());
}

TEST(ReleasedConformance, PassesACorrectLearner) {
  std::optional<checking::Failure> (*const check)(const checking::LearnerFunction&, const checking::Campaign&) =
      &checking::check_learner;
  EXPECT_FALSE(check(plays_every_order, {20, 1, {3, 1}, true, {2, 1, 5}}));
  EXPECT_TRUE(checking::conforms(&plays_every_order, {.cases = 20,
                                                      .seed = 1,
                                                      .sizes = {.max_agents = 3},
                                                      .small_integers = false,
                                                      .budget = {.least = 2, .factor = 1, .power = 5}}));
  EXPECT_FALSE(checking::check_instance([](auto& oracle) { return plays_every_order(oracle); }, two_agents()));
}

TEST(ReleasedConformance, FailsAWrongLearner) {
  const std::optional<checking::Failure> failure = checking::check_learner(plays_backwards);
  ASSERT_TRUE(failure);
  EXPECT_FALSE(failure->report.empty());
  EXPECT_TRUE(checking::check_instance(plays_backwards, failure->instance));
  const checking::Failure listed = {failure->verdict, failure->instance, "own"};
  const checking::Failure named = {.verdict = listed.verdict, .instance = listed.instance, .report = listed.report};
  EXPECT_EQ(named.report, "own");

  ::testing::AssertionResult (*const conforms)(const checking::LearnerFunction&, const checking::Campaign&) =
      &checking::conforms;
  EXPECT_FALSE(conforms(plays_backwards, {.cases = 20, .sizes = {3}}));
  EXPECT_FALSE(checking::conforms(plays_backwards));
}

std::string_view verdict_on(const checking::LearnerFunction& learner, const checking::Budget& budget = {}) {
  std::optional<checking::Failure> (*const check)(const checking::LearnerFunction&, const Instance&,
                                                  const checking::Budget&) = &checking::check_instance;
  const std::optional<checking::Failure> failure = check(learner, two_agents(), budget);
  return failure ? checking::name(failure->verdict) : "pass";
}

TEST(ReleasedConformance, GivesEachVerdict) {
  EXPECT_EQ(verdict_on(plays_backwards), "suboptimal");
  EXPECT_EQ(verdict_on([](Oracle&) { return Sequence{Agent(0), Agent(1)}; }), "unjustified");
  EXPECT_EQ(verdict_on([](Oracle& oracle) { return Sequence(oracle.query(Agent(2), {}).item.index()); }),
            "illegal-query");
  EXPECT_EQ(verdict_on(plays_every_order, {1, 1, 0}), "over-budget");
  EXPECT_EQ(verdict_on([](Oracle&) { return Sequence(); }), "protocol-error");
  EXPECT_EQ(verdict_on([](Oracle&) -> Sequence { throw std::runtime_error("own"); }), "crash");
}

TEST(ReleasedConformance, HearsStates) {
  const Ranking in_order = {Item(0), Item(1)};
  const ProxyState too_low = {
      .weights = Table<Value>(2, 2), .rankings = {in_order, in_order}, .known = {{Agent(0), Item(0)}}};
  const std::function<Sequence(checking::Examiner&)> reporter = [&too_low](checking::Examiner& examiner) {
    examiner.report(too_low);
    return plays_every_order(examiner);
  };
  EXPECT_EQ(verdict_on(reporter), "lemma-violated");
  OwnExaminer examiner;
  const checking::LearnerFunction learner = reporter;
  EXPECT_EQ(learner(examiner), (Sequence{Agent(0), Agent(1)}));
  EXPECT_TRUE(examiner.last_reported == (ProxyState{too_low.weights, too_low.rankings, too_low.known}));
}

TEST(ReleasedRapidCheck, GeneratesAndShrinks) {
  rc::Gen<Instance> (*const instances)(const SizeCap&) = &checking::instances;
  const rc::Random random;
  EXPECT_LE(instances({.max_agents = 2})(random, 0).value().agent_count(), 2U);
  EXPECT_EQ(checking::instances()(random, 0).value(), rc::gen::arbitrary<Instance>()(random, 0).value());
  rc::Seq<Instance> simpler = checking::shrink(two_agents());
  EXPECT_TRUE(simpler.next());
  const rc::Gen<Instance> own = rc::gen::shrink(rc::gen::just(two_agents()), &checking::shrink);
  EXPECT_TRUE(own(random, 0).shrinks().next());
}

TEST(ReleasedNames, OfFamiliesAndVerdicts) {
  std::string_view (*const family_name)(Family) = &name;
  EXPECT_EQ(family_name(Family::kUniform), "uniform");
  EXPECT_EQ(name(Family::kTies), "ties");
  EXPECT_EQ(name(Family::kCorrelated), "correlated");
  EXPECT_EQ(name(Family::kSameOrder), "same-order");
  EXPECT_EQ(name(Family::kProduct), "product");
  std::string_view (*const verdict_name)(checking::Verdict) = &checking::name;
  EXPECT_EQ(verdict_name(checking::Verdict::kSuboptimal), "suboptimal");
  EXPECT_EQ(name(checking::Verdict::kUnjustified), "unjustified");
  EXPECT_EQ(name(checking::Verdict::kIllegalQuery), "illegal-query");
  EXPECT_EQ(name(checking::Verdict::kOverBudget), "over-budget");
  EXPECT_EQ(name(checking::Verdict::kLemmaViolated), "lemma-violated");
  EXPECT_EQ(name(checking::Verdict::kProtocolError), "protocol-error");
  EXPECT_EQ(name(checking::Verdict::kTimeout), "timeout");
  EXPECT_EQ(name(checking::Verdict::kCrash), "crash");
}

}  // namespace
}  // namespace client
