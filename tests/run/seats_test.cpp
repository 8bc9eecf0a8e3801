// Capacities and decimals, from the public functions down.
#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "check/optimum/optimum.hpp"
#include "learn/auction/audited.hpp"
#include "model/shape.hpp"
#include "model/single_seats.hpp"
#include "seriatim/cross_check.hpp"
#include "seriatim/generate.hpp"
#include "seriatim/problem.hpp"
#include "support/messages.hpp"

namespace seriatim {
namespace {

Instance with_seats(const std::vector<std::vector<Value>>& rows, std::vector<std::size_t> capacities) {
  return {table_of_rows(rows), {}, std::move(capacities)};
}

Instance three_for_two() { return with_seats({{9, 1}, {8, 2}, {5, 4}}, {2, 1}); }

/// Small, with seats, and with values in place of the whole numbers that keep their order but not their spacing:
/// doubles as Python prints them, of very different sizes, and now and then an outlier, a fraction or a large shift.
Instance seated_with_decimals(std::uint64_t seed, std::size_t max_agents) {
  const Instance whole = auction::seated_instance(seed, max_agents);
  kit::Random random(seed);
  const std::vector<const char*> steps = {
      "0.14285714285714285", "1",     "2.220446049250313e-16", "123456.78901234567", "1.2345678901234567e-30", "1/3",
      "1/1000003",           "1e1000"};
  const std::size_t kinds = 1 + random.below(steps.size());
  std::vector<Value> levels = {random.one_in(3) ? Value::parse(random.one_in(2) ? "1e18" : "1e200") : 0};
  Table<Value> values = whole.values();
  for (const Agent agent : values.agents()) {
    for (Value& value : values.row(agent)) {
      const auto level = static_cast<std::size_t>(value.to_int64().value());
      while (levels.size() <= level) {
        levels.push_back(levels.back() + Value::parse(steps[random.one_in(8) ? random.below(kinds) : 0]));
      }
      value = levels[level];
    }
  }
  return {std::move(values), rankings_of(whole), stated_capacities(seats_of(whole))};
}

TEST(Seats, BothLearnersMatchBruteForceAndPayClarkeAndAreCertified) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Instance instance = seated_with_decimals(seed, 5);
    const Value best = optimum::brute_force(instance).welfare;
    ASSERT_EQ(instance.welfare(instance.play(optimum::best_sequence(instance).sequence)), best) << instance;
    for (const Learner learner : {Learner::kPaper, Learner::kAuction}) {
      std::stringstream certificate;
      const Solution solution = solve(instance, {.learner = learner, .payments = true, .certificate = &certificate});
      ASSERT_EQ(solution.welfare, best) << instance;
      ASSERT_EQ(solution.matching, instance.play(solution.sequence)) << instance;
      ASSERT_EQ(certificate.str().find("capacities") != std::string::npos,
                instance.has_seats() && learner == Learner::kAuction);
      const Verification verification = verify(certificate, {.instance = &instance});
      ASSERT_TRUE(verification.accepted && verification.welfare == best) << instance << verification.explanation;
      for (const Agent agent : instance.agents()) {
        Table<Value> without = instance.values();
        std::ranges::fill(without.row(agent), 0);
        const Value others = optimum::brute_force({without, {}, stated_capacities(seats_of(instance))}).welfare;
        ASSERT_EQ(solution.payments[agent], others - best + instance.value(agent, solution.matching[agent]))
            << instance;
      }
    }
  }
}

TEST(Seats, TheAuctionMatchesAPlainSolverOnSingleSeatsBeyondBruteForce) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Instance instance = seated_with_decimals(seed, 40);
    const Instance spread = SingleSeats(instance).spread(instance);
    const Value best = optimum::best_assignment(spread.values()).welfare;
    ASSERT_EQ(solve(instance, {.learner = Learner::kAuction}).welfare, best) << seed;
    ASSERT_EQ(solve(spread, {.learner = Learner::kAuction}).welfare, best) << seed;
  }
}

TEST(Seats, Z3ConfirmsJustTheOptimalSequences) {
  int beaten = 0;
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    const Instance instance = seated_with_decimals(seed, seed % 8 == 0 ? 5 : 4);
    const Solution best = solve(instance);
    for (const Sequence& sequence : {best.sequence, Sequence(best.sequence.rbegin(), best.sequence.rend())}) {
      const bool optimal = instance.welfare(instance.play(sequence)) == best.welfare;
      for (const auto check : {cross_check_sequences, cross_check_matchings}) {
        const CrossCheck::Verdict verdict = check(instance, sequence, {}).verdict;
        if (verdict == CrossCheck::Verdict::kTooLarge) continue;
        ASSERT_EQ(verdict, optimal ? CrossCheck::Verdict::kOptimal : CrossCheck::Verdict::kBeaten) << instance;
        beaten += optimal ? 0 : 1;
      }
    }
  }
  EXPECT_GT(beaten, 2);
}

TEST(Seats, AnInstanceChecksAndShowsThem) {
  const auto refusal = [](std::vector<std::size_t> capacities) {
    return thrown_by<InputError>([&] { return Instance(three_for_two().values(), {}, capacities); });
  };
  EXPECT_TRUE(mentions(refusal({}), "an item for each, but this one has 3 agents and 2 items"));
  EXPECT_TRUE(mentions(refusal({3}), "1 capacities for 2 items"));
  EXPECT_TRUE(mentions(refusal({3, 0}), "item 1 has 0"));
  EXPECT_TRUE(mentions(refusal({SIZE_MAX, 4}), "from 1 to 4294967295 seats"));
  EXPECT_NE(three_for_two(), Instance(three_for_two().values(), {}, {2, 2}));
  EXPECT_FALSE(with_seats({{1, 2}}, {1, 1}).has_seats());
  std::ostringstream text;
  text << three_for_two();
  EXPECT_TRUE(text.str().ends_with(R"(,"capacities":[2,1]})"));
  EXPECT_TRUE(std::ranges::any_of(simpler_instances(three_for_two()), &Instance::has_seats));
}

/// Everybody wants item 0, and says so even when it is full.
struct Stubborn final : Oracle {
  explicit Stubborn(std::size_t given) : capacity(given) {}
  [[nodiscard]] std::size_t agent_count() const override { return 3; }
  [[nodiscard]] std::size_t item_count() const override { return 2; }
  [[nodiscard]] std::size_t item_capacity(Item /*item*/) const override { return capacity; }
  Answer query(Agent /*agent*/, std::span<const Agent> /*after*/) override { return {Item(0), 1}; }
  std::size_t capacity;
};

TEST(Seats, AUsersOracleStatesThemAndIsHeldToThem) {
  for (const Learner learner : {Learner::kAuto, Learner::kPaper, Learner::kAuction}) {
    Stubborn roomy(kMostSeats);
    const Solution solution = learn(roomy, {.learner = learner});
    EXPECT_EQ(solution.matching, Matching(3, Item(0)));
    EXPECT_EQ(solution.learner == Learner::kPaper, learner == Learner::kPaper);
    Stubborn crowded(2);
    EXPECT_THROW(learn(crowded, {.learner = learner}), InconsistentOracle);
    Stubborn closed(0);
    EXPECT_THROW(learn(closed, {.learner = learner}), InputError);
  }
}

TEST(Seats, AlgorithmOneAsksNoMoreThanItCounts) {
  TableOracle oracle(auction::seated_instance(7, 12));
  const Solution solution = learn(oracle, {.learner = Learner::kPaper, .payments = true});
  EXPECT_EQ(solution.queries + solution.payment_queries, oracle.query_count());
  EXPECT_TRUE(mentions(thrown_by<InputError>([] { return SingleSeats(20'000, Seats(2, 10'000)); }), "past the limit"));
}

TEST(Seats, ACertificateIsHeldToItsHeader) {
  std::stringstream written;
  const Instance instance = three_for_two();
  solve(instance, {.certificate = &written});
  const auto verified = [&](const std::string& from, const std::string& to, const Instance* truth) {
    std::string text = written.str();
    std::istringstream changed(text.replace(text.find(from), from.size(), to));
    return verify(changed, {.instance = truth});
  };
  EXPECT_TRUE(written.str().starts_with(R"({"type":"instance","protocol":2,"agents":3,"items":2,"capacities":[2,1]})"));
  EXPECT_FALSE(verified("[2,1]", "[3,1]", nullptr).accepted);
  EXPECT_EQ(verified("[2,1]", "[2,2]", &instance).explanation,
            "item 1 has 2 seats in the certificate, but 1 in the instance");
  for (const char* capacities : {"[2]", "[3,0]", "[1,1]", "[2,1,1]", "[4294967296,1]", "null"}) {
    EXPECT_THROW(verified("[2,1]", capacities, nullptr), InputError) << capacities;
  }
  // In the first protocol the key is unknown, so there are too few items.
  EXPECT_THROW(verified("\"protocol\":2", "\"protocol\":1", nullptr), InputError);
  const Verification bare = verified(R"("utilities":["8","7","4"],"prices")", R"("u":[],"p")", &instance);
  EXPECT_TRUE(bare.accepted && bare.computed_duals && bare.welfare == 21);
}

TEST(Seats, ManyAgentsOnFewItemsNeedNoColumnEach) {
  ProblemTable table = {.capacities = {3, 2}};
  for (int agent = 0; agent < 10'001; ++agent) table.values.push_back({agent % 100, agent % 7});
  const Problem problem(table);
  EXPECT_EQ(allocate(problem).welfare, (3 * 99) + (2 * 6));
  EXPECT_THROW(allocate(problem, {.learner = Learner::kPaper}), InputError);
}

}  // namespace
}  // namespace seriatim
