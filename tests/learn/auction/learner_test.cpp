// What is particular to the auction. tests/run holds the properties that both learners share.
#include <gtest/gtest.h>

#include <fstream>
#include <iterator>
#include <sstream>

#include "check/certificate/checker.hpp"
#include "check/optimum/optimum.hpp"
#include "learn/auction/audited.hpp"
#include "learn/auction/shape.hpp"
#include "model/text.hpp"
#include "seriatim/generate.hpp"
#include "support/messages.hpp"
#include "text/instance_json.hpp"

namespace seriatim::auction {
namespace {

std::uint64_t queries_on(const Instance& instance) {
  TableOracle oracle(instance);
  const std::uint64_t queries = learn(oracle).queries;
  EXPECT_EQ(queries, oracle.query_count());
  return queries;
}

std::uint64_t queries_on(Family family, std::size_t agents, TieOrder ties = TieOrder::kRandom, std::uint64_t seed = 1) {
  return queries_on(generate({.family = family, .agents = agents, .seed = seed, .ties = ties}));
}

struct Diary final : QueryObserver, Listener {
  void answered(const Exchange& exchange) override {
    lines.push_back(concat("ask ", exchange.agent, " after ", index_array(exchange.after)));
  }
  void started(const Market& market) override { note(market, "started"); }
  void revealed(const Market& market, Agent agent, const Answer& cell) override {
    note(market, concat("revealed ", agent, ' ', cell.item, ' ', cell.value));
  }
  void entered(const Market& market, Agent root) override { note(market, concat("entered ", root)); }
  void raised(const Market& market, const Amount& amount) override {
    note(market, concat("raised ", market.unit.value(amount)));
  }
  void grew(const Market& market, Agent agent, Item item) override { note(market, concat("grew ", agent, ' ', item)); }
  void matched(const Market& market, Agent root) override {
    EXPECT_FALSE(market.root) << "the tree is gone";
    note(market, concat("matched ", root));
  }
  void finished(const Market& market, const Learned& /*learned*/) override { note(market, "finished"); }

  void note(const Market& market, const std::string& event) {
    const auto [utilities, prices] = market.duals();
    lines.push_back(concat(market.step, ' ', event, ": u ", utilities[Agent(0)], ' ', utilities[Agent(1)], ", p ",
                           prices[Item(0)], ' ', prices[Item(1)]));
  }
  std::vector<std::string> lines;
};

TEST(Auction, TellsEveryStepOfThePapersExample) {
  Diary diary;
  AuditedRun run;
  run.observers.add(diary);
  run.listeners.add(diary);
  const Learned learned = run.on(Instance::from_rows({{9, 1}, {10, 8}}));
  EXPECT_EQ(diary.lines, (std::vector<std::string>{
                             "0 started: u 0 0, p 0 0",
                             "ask 0 after []",
                             "1 revealed 0 0 9: u 0 0, p 0 0",
                             "ask 1 after []",
                             "2 revealed 1 0 10: u 0 0, p 0 0",
                             "3 entered 0: u 9 0, p 0 0",
                             "4 matched 0: u 9 0, p 0 0",
                             "5 entered 1: u 9 10, p 0 0",
                             "6 grew 1 0: u 9 10, p 0 0",
                             "ask 0 after [1]",
                             "7 revealed 0 1 1: u 9 10, p 0 0",
                             "ask 1 after [0]",
                             "8 revealed 1 1 8: u 9 10, p 0 0",
                             "9 raised 2: u 7 8, p 2 0",
                             "10 matched 1: u 7 8, p 2 0",
                             "11 finished: u 7 8, p 2 0",
                         }));
  EXPECT_EQ(learned.sequence, (Sequence{Agent(0), Agent(1)}));
  EXPECT_EQ(learned.welfare, 17);
}

TEST(Auction, StatesItsBoundExactly) {
  EXPECT_EQ(query_bound(1, 1), 1);
  EXPECT_EQ(query_bound(3, 5), 45);
  EXPECT_EQ(query_bound(4'000'000'000, 4'000'000'000), Value::parse("32000000008e18"));
}

/// Feeds the certificate checker, and notes what the events say was seen.
struct Certifier final : QueryObserver, Listener {
  explicit Certifier(const Instance& instance) : checker(instance.agent_count(), seats_of(instance)) {}
  void answered(const Exchange& exchange) override {
    EXPECT_TRUE(checker.record(exchange.agent, exchange.after, exchange.answer));
  }
  void revealed(const Market& /*market*/, Agent /*agent*/, const Answer& /*cell*/) override { ++cells; }

  certificate::Checker checker;
  std::size_t cells = 0;
};

Learned certified(const Instance& instance) {
  Certifier certifier(instance);
  AuditedRun run;
  run.observers.add(certifier);
  run.listeners.add(certifier);
  Learned learned = run.on(instance);
  EXPECT_EQ(certifier.checker.accept(learned.sequence, learned.duals).matching, learned.matching);
  EXPECT_EQ(certifier.cells, certifier.checker.seen_count());
  EXPECT_EQ(learned.welfare, optimum::best_assignment(instance.values(), seats_of(instance)).welfare);
  return learned;
}

/// The total also holds the choice of probes still: a change there moves it, though every result stays right.
std::uint64_t certified_queries(Instance (*draw)(std::uint64_t, std::size_t), std::uint64_t seeds,
                                std::size_t max_agents) {
  std::uint64_t queries = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) queries += certified(draw(seed, max_agents)).queries;
  return queries;
}

TEST(Auction, IsCertifiedOnMixedInstances) {
  EXPECT_EQ(certified_queries(mixed_instance, 3000, 24), 251453);
  EXPECT_EQ(certified_queries(mixed_instance, 40, 150), 69600);
}

TEST(Auction, IsCertifiedWithSeats) {
  EXPECT_EQ(certified_queries(seated_instance, 1500, 24), 33833);
  // Enough holders for three rounds of the bids' tournament.
  EXPECT_EQ(certified_queries(seated_instance, 25, 250), 10257);
}

TEST(Auction, PricesAreTheClarkePaymentsBeyondBruteForce) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Instance instance = (seed % 2 == 0 ? mixed_instance : seated_instance)(seed, 30);
    const Learned learned = AuditedRun().on(instance);
    for (const Agent agent : instance.agents()) {
      Table<Value> without = instance.values();
      std::ranges::fill(without.row(agent), 0);
      const Value others_get = learned.welfare - instance.value(agent, learned.matching[agent]);
      ASSERT_EQ(learned.duals.prices[learned.matching[agent]],
                optimum::best_assignment(without, seats_of(instance)).welfare - others_get)
          << "seed " << seed << ", agent " << agent;
    }
  }
}

TEST(Queries, UniformAndTiesTakeAtMostTenAnAgent) {
  for (const Family family : {Family::kUniform, Family::kTies}) {
    for (const TieOrder ties : {TieOrder::kRandom, TieOrder::kByItem}) {
      EXPECT_LE(queries_on(family, 1000, ties), 10'000) << name(family);
    }
  }
}

TEST(Queries, CorrelatedValuesTakeAtMostAQuarterOfTheCells) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    EXPECT_LE(queries_on(Family::kCorrelated, 200, TieOrder::kRandom, seed), 200 * 200 / 4);
  }
}

TEST(Queries, ASharedOrderTakesAtMostOneACell) {
  for (std::size_t n = 1; n <= 70; ++n) EXPECT_LE(queries_on(Family::kSameOrder, n, TieOrder::kRandom, n), n * n);
}

TEST(Queries, DriftingTastesTakeAtMostOneACell) {
  for (const Family family : {Family::kDrift, Family::kShuffledDrift, Family::kTurning}) {
    EXPECT_LE(certified(generate({.family = family, .agents = 60, .seed = 1})).queries, 60 * 60) << name(family);
    EXPECT_LE(queries_on(family, 160), 160 * 160) << name(family);
  }
}

Shape shape_named(std::string_view name) {
  std::ifstream file(concat(WORST_INSTANCES "/", name, ".shape"));
  Shape shape;
  EXPECT_TRUE(file >> shape) << name;
  return shape;
}

// The last two were hard for simpler rules. "wishes" needs volunteers to be followed to what they would rather have,
// and "widening" needs the probes of a crawling agent to stay narrow.
TEST(Queries, TheWorstShapesFoundTakeWhatIsPublished) {
  for (const auto& [name, published] :
       {std::pair{"worst-1", 1898U}, {"worst-2", 1693U}, {"worst-3", 8279U}, {"wishes", 5960U}, {"widening", 6603U}}) {
    EXPECT_EQ(certified(shape_named(name).instance(100)).queries, published) << name;
  }
}

// Volunteers take open items, so a seen edge can have an open item for a rival. With the seeds 156 and 188, its agent
// would leave her seat for that item if the edge were used.
TEST(Auction, IsCertifiedWhereVolunteersMeetTiesAndSeats) {
  Shape shape = shape_named("drift");
  std::uint64_t queries = 0;
  for (shape.seed = 150; shape.seed < 200; ++shape.seed) {
    kit::Random random(shape.seed);
    shape.shuffled = static_cast<int>(random.below(2));
    shape.ties = static_cast<int>(random.below(3));
    shape.dropped_bits = 14 + static_cast<int>(random.below(3));
    shape.extra_seats = static_cast<int>(random.below(2));
    shape.spare_eighths = static_cast<int>(random.below(5));
    for (Shape::Group& group : shape.groups) {
      group.noise_bits = shape.dropped_bits - 2 + static_cast<int>(random.below(4));
    }
    queries += certified(shape.instance(40 + random.below(30))).queries;
  }
  EXPECT_EQ(queries, 64543);
}

TEST(Shapes, AreReadAsWrittenAndOnlyWithinTheirRanges) {
  const Shape shape = shape_named("drift");
  Shape copy;
  std::stringstream text;
  ASSERT_TRUE(text << shape && text >> copy);
  EXPECT_EQ(copy.instance(20), shape.instance(20));
  copy.groups[1].noise_bits = 64;
  EXPECT_FALSE(text << copy && text >> copy);
}

TEST(Queries, MeetTheLowerBoundOnItsInstance) {
  for (const std::size_t n : {2, 3, 10, 40}) {
    Table<Value> values(n, n);
    for (const Agent agent : values.agents()) {
      for (const Item item : values.items()) values(agent, item) = 2 * (n - item.index());
    }
    EXPECT_EQ(queries_on(Instance(values)), n * n);
  }
}

TEST(Queries, TheWorstInstancesFoundTakeWhatIsPublished) {
  const std::vector<std::uint64_t> published = {4, 9, 16, 28, 44, 67, 89, 114, 142, 173, 202};
  for (std::size_t n = 2; n <= 12; ++n) {
    const std::string path = concat(WORST_INSTANCES "/", n, ".json");
    std::ifstream file(path);
    const std::string text(std::istreambuf_iterator<char>(file), {});
    const Instance instance = instance_from_json(Json::parse(text, path));
    ASSERT_EQ(instance.agent_count(), n);
    EXPECT_EQ(certified(instance).queries, published[n - 2]) << path;
  }
}

}  // namespace
}  // namespace seriatim::auction
