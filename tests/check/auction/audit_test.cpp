// Each check fires when the state is corrupted, and says where.
#include <gtest/gtest.h>

#include <functional>
#include <utility>

#include "learn/auction/audited.hpp"
#include "model/ranking.hpp"
#include "model/seats.hpp"
#include "model/text.hpp"
#include "support/messages.hpp"

namespace seriatim::auction {
namespace {

constexpr Agent kAnn(0);
constexpr Agent kBo(1);
constexpr Item kBest(0);
constexpr Item kSecond(1);
constexpr Item kSpare(2);

/// The paper's example with a spare item. It ends with utilities 7 and 8, and prices 2, 0 and 0.
Instance example() { return Instance::from_rows({{9, 1, 0}, {10, 8, 0}}); }

Amount in(const Market& market, const Value& value) { return market.unit.amount(value); }

/// Reaches into a real run, just before the audits hear the event of one step.
class Saboteur final : public QueryObserver, public Listener {
 public:
  using Deed = std::function<void(Market&, Learned&)>;
  Saboteur(std::uint64_t step, Deed deed) : step_(step), deed_(std::move(deed)) {}

  void started(const Market& market) override { market_ = &const_cast<Market&>(market); }
  void answered(const Exchange& /*exchange*/) override { strike(); }
  void entered(const Market& /*market*/, Agent /*root*/) override { strike(); }
  void grew(const Market& /*market*/, Agent /*agent*/, Item /*item*/) override { strike(); }
  void matched(const Market& /*market*/, Agent /*root*/) override { strike(); }
  void finished(const Market& /*market*/, const Learned& learned) override { strike(learned); }

 private:
  void strike(const Learned& learned = Learned()) {
    if (market_->step == step_) deed_(*market_, const_cast<Learned&>(learned));
  }

  std::uint64_t step_;
  Deed deed_;
  Market* market_ = nullptr;
};

constexpr std::uint64_t kBoEnters = 5;
constexpr std::uint64_t kTreeGrows = 6;
constexpr std::uint64_t kAnnAnswersAgain = 7;
constexpr std::uint64_t kBoIsMatched = 10;
constexpr std::uint64_t kEnd = 11;

std::string sabotaged(std::uint64_t step, const Saboteur::Deed& deed) {
  Saboteur saboteur(step, deed);
  AuditedRun run;
  run.observers.add(saboteur);
  run.listeners.add(saboteur);
  return thrown_by<InvariantViolation>([&] { run.on(example()); });
}

std::string with_market(std::uint64_t step, const std::function<void(Market&)>& deed) {
  return sabotaged(step, [&](Market& market, Learned& /*learned*/) { deed(market); });
}

std::string with_result(const std::function<void(Learned&)>& deed) {
  return sabotaged(kEnd, [&](Market& /*market*/, Learned& learned) { deed(learned); });
}

TEST(StateAudit, DualsThatDoNotCoverABound) {
  EXPECT_EQ(with_market(kBoEnters, [](Market& market) { market.worth[kBo] = in(market, 9); }),
            "\"utility + price >= bound\" is violated at step 5, agent 1, item 0: 9 + 0 < 10");
  // An overshoot that her answer would hide a moment later.
  EXPECT_TRUE(mentions(with_market(kAnnAnswersAgain, [](Market& market) { market.rise = in(market, 1); }),
                       "bound\" is violated at step 7, agent 0, item 1: 8 + 0 < 9"));
  // Her own edge stays tight, but now Bo would rather have her item.
  EXPECT_TRUE(mentions(with_market(kBoIsMatched, [](Market& market) { market.base_prices[kBest] = in(market, 1); }),
                       "bound\" is violated at step 10, agent 1, item 0: 8 + 1 < 10"));
}

TEST(StateAudit, ARowThatARiseUncoversThoughItsAgentStaysPut) {
  // Ann's bound for the other items is 1, so her item may cost up to 8.
  const auto at_price = [](int price) {
    return with_market(kEnd, [&](Market& market) { market.base_prices[kBest] = in(market, price); });
  };
  EXPECT_TRUE(mentions(at_price(8), "the duals differ"));
  EXPECT_TRUE(mentions(at_price(9), "bound\" is violated at step 11, agent 0, item 1: 0 + 0 < 1"));
}

TEST(StateAudit, AnEdgeInUseThatIsNotSeenOrNotTight) {
  EXPECT_TRUE(mentions(with_market(kBoIsMatched, [](Market& market) { market.matching[kBo] = kSpare; }),
                       "are seen\" is violated at step 10, agent 1, item 2"));
  EXPECT_TRUE(mentions(with_market(kTreeGrows, [](Market& market) { market.base_prices[kBest] = in(market, 1); }),
                       "are tight\" is violated at step 6, agent 1, item 0: 10 + 1 is not 10"));
  EXPECT_TRUE(mentions(with_market(kEnd, [](Market& market) { market.matching[kBo] = kSpare; }), "are seen"));
  // Each of the two things that can change is noticed, though the other stays as it was.
  EXPECT_TRUE(
      mentions(with_market(kEnd, [](Market& market) { market.worth[kAnn] = in(market, 10); }), "8 + 2 is not 9"));
  EXPECT_TRUE(
      mentions(with_market(kEnd, [](Market& market) { market.matching = {kSecond, kBest}; }), "9 + 0 is not 1"));
}

TEST(StateAudit, AMatchingThatIsNone) {
  EXPECT_TRUE(mentions(with_market(kBoIsMatched, [](Market& market) { market.matching[kBo].reset(); }),
                       "at step 10, agent 1: she holds none"));
  EXPECT_TRUE(mentions(with_market(kBoIsMatched, [](Market& market) { market.matching[kBo] = kBest; }),
                       "at step 10, agent 1, item 0: it has 2 holders for 1 seat"));
}

TEST(StateAudit, ARiseThatOutlivesItsTree) {
  EXPECT_TRUE(mentions(with_market(kBoIsMatched, [](Market& market) { market.rise = in(market, 2); }),
                       "no rise\" is violated"));
}

TEST(StateAudit, APriceThatFalls) {
  EXPECT_EQ(with_market(kEnd, [](Market& market) { market.base_prices[kBest] = in(market, 1); }),
            "\"prices never fall\" is violated at step 11, item 0: from 2 to 1");
  EXPECT_TRUE(mentions(with_market(kTreeGrows, [](Market& market) { market.base_prices[kBest] = in(market, -1); }),
                       "step 6, item 0: from 0 to -1"));
  EXPECT_TRUE(
      mentions(with_market(kEnd, [](Market& market) { market.base_prices[kSpare] = in(market, -1); }), "from 0 to -1"));
  EXPECT_TRUE(mentions(with_market(kEnd, [](Market& market) { market.base_prices[kBest] = in(market, 0); }),
                       "item 0: from 2 to 0"));
}

TEST(StateAudit, AnUnownedItemWithAPrice) {
  EXPECT_EQ(with_market(kBoIsMatched, [](Market& market) { market.base_prices[kSpare] = in(market, Value(1) / 2); }),
            "\"items with a seat left cost 0\" is violated at step 10, item 2: it costs 1/2");
}

TEST(StateAudit, AResultThatIsNotTheMarkets) {
  EXPECT_EQ(with_result([](Learned& learned) { learned.queries = 13; }),
            "the query bound is violated at step 11: 13 > 12");
  EXPECT_TRUE(mentions(with_result([](Learned& learned) { learned.queries = 12; }), "12 queries, not 4"));
  EXPECT_TRUE(mentions(with_result([](Learned& learned) { learned.duals.prices[kSpare] = 1; }), "the duals differ"));
  EXPECT_TRUE(mentions(with_result([](Learned& learned) { learned.duals.utilities[kBo] = 1; }), "the duals differ"));
  EXPECT_TRUE(mentions(with_result([](Learned& learned) { learned.sequence.pop_back(); }), "lists 1 agents"));
  EXPECT_TRUE(mentions(with_result([](Learned& learned) { learned.welfare = 18; }), "welfare 18, not 17"));
  EXPECT_TRUE(mentions(with_result([](Learned& learned) { learned.matching[kBo] = kSpare; }),
                       "agent 1, item 1: she picks it, but is not matched to it"));
  EXPECT_TRUE(mentions(with_result([](Learned& learned) {
                         learned.sequence = {kBo, kAnn};
                         learned.matching = {kSecond, kBest};
                       }),
                       "agent 1, item 0: she picks it, but is not matched to it"));
}

TEST(StateAudit, PricesThatClearTheMarketButAreNotTheLeast) {
  EXPECT_TRUE(mentions(sabotaged(kEnd,
                                 [](Market& market, Learned& learned) {
                                   market.base_prices[kBest] = in(market, 3);
                                   learned.duals = market.duals();
                                 }),
                       "at step 11, agent 0, item 0: no rival bid holds its price at 3"));
}

/// Three agents who all prefer the item with two seats, at its last step. Cy gives way, and the item costs 1.
/// Two more keep to themselves, and make the market large enough for the audit to skip rows.
std::string with_seats(const Saboteur::Deed& deed) {
  struct Ending final : Listener {
    explicit Ending(const Saboteur::Deed& given) : deed(given) {}
    void finished(const Market& market, const Learned& learned) override {
      deed(const_cast<Market&>(market), const_cast<Learned&>(learned));
    }
    const Saboteur::Deed& deed;
  } ending(deed);
  AuditedRun run;
  run.listeners.add(ending);
  const Instance instance(
      Instance::from_rows({{9, 1, 0, 0, 0}, {8, 2, 0, 0, 0}, {5, 4, 0, 0, 0}, {0, 0, 0, 1, 0}, {0, 0, 0, 0, 1}})
          .values(),
      {}, {2, 2, 1, 1, 1});
  return thrown_by<InvariantViolation>([&] { run.on(instance); });
}

TEST(StateAudit, FaultsWithSeats) {
  constexpr Agent kCy(2);
  EXPECT_TRUE(mentions(with_seats([&](Market& market, Learned&) { market.matching[kCy] = kBest; }),
                       "agent 2, item 0: it has 3 holders for 2 seats"));
  EXPECT_TRUE(mentions(with_seats([](Market& market, Learned&) { market.base_prices[kSecond] = in(market, 1); }),
                       "cost 0\" is violated"));
  EXPECT_TRUE(mentions(with_seats([](Market& market, Learned&) {
                         market.matching[kBo] = kSecond;
                         market.worth[kBo] = in(market, 2);
                       }),
                       "item 0: it costs 1"));
  // The second holder has less slack than the first.
  EXPECT_TRUE(mentions(with_seats([](Market& market, Learned&) { market.base_prices[kBest] = in(market, 7); }),
                       "agent 1, item 1: 1 + 0 < 2"));
  EXPECT_TRUE(mentions(
      with_seats([](Market&, Learned& learned) { learned.sequence.front() = learned.sequence.back(); }), " twice"));
}

/// Keeps every bound in a plain table. Once an agent is matched, it raises one price just past what a holder can bear.
class Overcharger final : public QueryObserver, public Listener {
 public:
  Overcharger(const Instance& instance, Agent when, Agent holder)
      : instance_(instance), when_(when), holder_(holder), bounds_(instance.agent_count(), instance.item_count()) {
    for (const Agent agent : instance.agents()) std::ranges::fill(bounds_.row(agent), 1'000'000);
  }

  void answered(const Exchange& exchange) override {
    Seats left = seats_of(instance_);
    for (const Agent earlier : exchange.after) --left[favourite(instance_, earlier, left)];
    for (const Item item : instance_.items()) {
      Value& bound = bounds_(exchange.agent, item);
      if (left[item] > 0) bound = std::min(bound, exchange.answer.value);
    }
  }

  void matched(const Market& market, Agent root) override {
    if (root != when_) return;
    const Item held = market.matching[holder_].value();
    const auto [utilities, prices] = market.duals();
    std::vector<Value> slacks;
    for (const Agent agent : IdRange<Agent>(root.index() + 1)) {
      for (const Item item : instance_.items()) {
        if (market.matching[agent] == held && item != held)
          slacks.push_back(utilities[agent] + prices[item] - bounds_(agent, item));
      }
    }
    const_cast<Market&>(market).base_prices[held] += in(market, std::ranges::min(slacks) + 1);
    step = market.step;
  }

  std::uint64_t step = 0;

 private:
  const Instance& instance_;
  Agent when_;
  Agent holder_;
  Table<Value> bounds_;
};

TEST(StateAudit, PassesOverNoRowThatARiseUncovers) {
  int uncovered = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const Instance instance = (seed % 4 == 0 ? mixed_instance : seated_instance)(seed, 60);
    if (instance.item_count() == 1) continue;
    kit::Random random(seed, 7);
    const std::size_t last = instance.agent_count() - 1 - random.below(1 + (instance.agent_count() / 4));
    Overcharger overcharger(instance, Agent(last), Agent(random.below(last + 1)));
    AuditedRun run;
    run.observers.add(overcharger);
    run.listeners.add(overcharger);
    const std::string verdict = thrown_by<InvariantViolation>([&] { run.on(instance); });
    ASSERT_TRUE(mentions(verdict, concat("violated at step ", overcharger.step, ','))) << "seed " << seed;
    uncovered += verdict.starts_with("\"utility + price >= bound") ? 1 : 0;
  }
  EXPECT_GT(uncovered, 700);
}

// Two agents who do not care take turns in the last seat of the better item, until a keener one comes and its price
// rises.
TEST(StateAudit, KeepsTrackOfEachHolderWhileOthersComeAndGo) {
  constexpr std::size_t kSeats = 7;
  constexpr Agent kOne(kSeats - 1);
  constexpr Agent kOther(kSeats);
  constexpr Agent kKeen(kSeats + 1);
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    kit::Random random(seed);
    Market market(kSeats + 2, {kSeats, 2});
    StateAudit state(kSeats + 2, market.seats);
    state.started(market);
    for (const Agent agent : market.matching.ids()) state.answered({agent, {}, {kBest, 20}});
    std::uint64_t least_loss = 20;
    for (const Agent agent : market.matching.ids()) {
      const std::uint64_t loss = agent < kOne ? 1 + random.below(19) : (agent == kKeen ? 20 : 0);
      if (loss > 0) least_loss = std::min(least_loss, loss);
      Sequence others;
      while (others.size() < kSeats) others.emplace_back((agent.index() + 1 + others.size()) % (kSeats + 2));
      state.answered({agent, others, {kSecond, 20 - loss}});
      market.matching[agent] = agent == kOther ? kSecond : kBest;
      market.worth[agent] = 20;
    }
    for (std::uint64_t turn = 0; turn <= seed % 30; ++turn) {
      std::swap(market.matching[kOne], market.matching[kOther]);
      state.matched(market, kOther);
    }
    market.matching[kOne] = market.matching[kOther] = kSecond;
    market.base_prices[kBest] = in(market, least_loss + 1);
    ASSERT_TRUE(mentions(thrown_by<InvariantViolation>([&] { state.matched(market, kKeen); }), "price >= bound"))
        << seed;
  }
}

TEST(StateAudit, AnOvershootOnAHigherBoundThatHerAnswerWouldHide) {
  constexpr Agent kCy(2);
  Market market(3, Seats(3, 1));
  StateAudit state(3, market.seats);
  state.started(market);
  state.answered({kAnn, {}, {kBest, 9}});
  state.answered({kBo, {}, {kBest, 1}});
  state.answered({kCy, {}, {kSpare, 1}});
  market.root = kAnn;
  market.worth[kAnn] = 9;
  state.entered(market, kAnn);
  state.answered({kAnn, Sequence{kBo, kCy}, {kSecond, 1}});
  market.rise = 1;
  EXPECT_TRUE(mentions(thrown_by<InvariantViolation>([&] { state.answered({kAnn, Sequence{kBo}, {kSecond, 1}}); }),
                       "agent 0, item 2: 8 + 0 < 9"));
}

/// The audits with no learner behind them, for what a learner cannot be made to say.
class Staged : public ::testing::Test {
 protected:
  Staged() { state.started(market); }

  void say(Agent agent, const Sequence& after, Item item, int value) {
    const Answer answer = {item, value};
    ++market.step;
    state.answered({agent, after, answer});
    truth.answered({agent, after, answer});
  }

  std::string verdict_on(const Learned& learned) {
    return thrown_by<InvariantViolation>([&] { truth.finished(market, learned); });
  }

  Market market{2, Seats(3, 1)};
  StateAudit state{2, Seats(3, 1)};
  TruthAudit truth{example(), state};
};

TEST_F(Staged, AQueryThatTeachesNothing) {
  say(kAnn, {}, kBest, 9);
  EXPECT_EQ(thrown_by<InvariantViolation>([&] { say(kAnn, {}, kBest, 9); }),
            "\"every query teaches something\" is violated at step 2, agent 0, item 0: she was known to take it, at "
            "value 9, after []");
}

TEST_F(Staged, APrefixThatDoesNotFollowFromTheAnswers) {
  EXPECT_TRUE(mentions(thrown_by<InvariantViolation>([&] { say(kAnn, {kBo}, kSecond, 1); }),
                       "follows from the answers\" is violated at step 1, agent 1: her pick in [1] does not"));
}

TEST_F(Staged, AnAgentWhoEntersBeforeSheHasAnswered) {
  EXPECT_TRUE(mentions(thrown_by<InvariantViolation>([&] { state.entered(market, kAnn); }), "she has no bound yet"));
}

TEST_F(Staged, ARiseThatIsNone) {
  EXPECT_TRUE(mentions(thrown_by<InvariantViolation>([&] { state.raised(market, 0); }), "prices rose by 0"));
}

TEST_F(Staged, ATreeThatGrowsToAnUnownedItem) {
  say(kBo, {}, kBest, 10);
  EXPECT_EQ(thrown_by<InvariantViolation>([&] { state.grew(market, kBo, kBest); }),
            "\"items with a seat left cost 0\" is violated at step 1, agent 1, item 0: it joined the tree, whose "
            "prices rise");
}

TEST_F(Staged, ASeenValueThatIsFalse) {
  EXPECT_EQ(thrown_by<InvariantViolation>([&] { say(kAnn, {}, kBest, 10); }),
            "\"seen values are true\" is violated at step 1, agent 0, item 0: 10 is not 9");
}

TEST_F(Staged, ABoundBelowTheTruth) {
  say(kBo, {}, kBest, 10);
  EXPECT_EQ(thrown_by<InvariantViolation>([&] { say(kAnn, {kBo}, kSpare, 0); }),
            "\"bound >= value\" is violated at step 2, agent 0, item 1: 0 < 1");
}

TEST_F(Staged, ABoundBelowTheTruthAndBelowHerEarlierAnswers) {
  say(kAnn, {}, kBest, 9);
  say(kBo, {}, kBest, 10);
  EXPECT_TRUE(mentions(thrown_by<InvariantViolation>([&] { say(kAnn, {kBo}, kSpare, 0); }), "item 1: 0 < 1"));
}

TEST_F(Staged, AResultThatTheTruthRefutes) {
  const Duals duals = {{7, 8}, {2, 0, 0}};
  truth.finished(market, {{kAnn, kBo}, {kBest, kSecond}, 17, duals});
  EXPECT_TRUE(mentions(verdict_on({{kBo, kBo}, {kBest, kSecond}, 17, duals}), "lists agent 1 twice"));
  EXPECT_TRUE(mentions(verdict_on({{kBo, kAnn}, {kBest, kSecond}, 17, duals}), "agent 0, item 0: she picks item 1"));
  EXPECT_EQ(verdict_on({{kBo, kAnn}, {kSecond, kBest}, 11, duals}),
            "optimality is violated at step 0: the welfare is 11, but the duals add up to 17");
  EXPECT_TRUE(mentions(verdict_on({{kAnn, kBo}, {kBest, kSecond}, 17, {{7, 9}, {2, 0, -1}}}), "its price is -1"));
  EXPECT_TRUE(mentions(verdict_on({{kAnn, kBo}, {kBest, kSecond}, 17, {{8, 8}, {1, 0, 0}}}),
                       "optimality is violated at step 0, agent 1, item 0: 8 + 1 < 10"));
}

}  // namespace
}  // namespace seriatim::auction
