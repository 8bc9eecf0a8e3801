// Each check is shown one corrupted run, and must name the lemma, the step, the place and the values.
//
// The two-agent run: w′ = [[9, 9], [10, 8]]. Round 1 has M′ = [1, 0] and π = [1, 0], and learns w(0, 1) = 1 (C2).
// Round 2 has M′ = [0, 1] and π = [0, 1], and is C1.
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "check/paper/audits.hpp"
#include "learn/paper/recording.hpp"
#include "model/text.hpp"
#include "seriatim/generate.hpp"
#include "support/messages.hpp"

namespace seriatim::paper {
namespace {

constexpr Agent kAnn(0);
constexpr Agent kBo(1);
constexpr Item kA(0);
constexpr Item kB(1);

template <class Audit>
std::string complaint(Audit&& audit, const Recording& run) {
  Audience<QueryObserver> queries;
  Audience<Listener> listeners;
  if constexpr (std::is_base_of_v<QueryObserver, Audit>) queries.add(audit);
  listeners.add(audit);
  return thrown_by<InvariantViolation>([&] { run.play_back(queries, listeners); });
}

class Corrupted : public ::testing::Test {
 protected:
  std::string proxy_audit() { return complaint(ProxyAudit(2, 2), run); }
  std::string plan_audit() { return complaint(PlanAudit(), run); }
  std::string case_audit() { return complaint(CaseAudit(), run); }
  std::string budget_audit() { return complaint(BudgetAudit(2, 2), run); }
  std::string truth_audit() { return complaint(TruthAudit(two_agents()), run); }

  Recording run = record(two_agents());
  Round& first = run.rounds[0];
  Round& last = run.rounds[1];
};

TEST_F(Corrupted, RankingAgainstTheWeightsAtTheStart) {
  run.start.rankings[kBo] = {kB, kA};
  EXPECT_EQ(proxy_audit(),
            "Lemma 4.4 (rank consistency) is violated at step 0, agent 1, item 0: "
            "it weighs 10 but ranks below item 1, which weighs 8");
}

TEST_F(Corrupted, RankingAgainstTheWeightsInARound) {
  first.after.rankings[kAnn] = {kB, kA};
  EXPECT_TRUE(mentions(proxy_audit(), "(rank consistency) is violated at step 1, agent 0, item 0: it weighs 9"));
}

TEST_F(Corrupted, RankingThatIsNoPermutation) {
  for (const Ranking& ranking : {Ranking{kA, kA}, Ranking{kA}, Ranking{kA, Item(2)}}) {
    run.start.rankings[kAnn] = ranking;
    EXPECT_TRUE(mentions(proxy_audit(), "agent 0: " + index_array(ranking) + " is not 2 different indices below 2"));
  }
}

TEST_F(Corrupted, KnownEdgeThatWasNeverAnswered) {
  run.start.known(kAnn, kB) = 1;
  EXPECT_TRUE(mentions(proxy_audit(),
                       "answered edges) is violated at step 0, agent 0, item 1: w' = 9, and the oracle said nothing"));
}

TEST_F(Corrupted, KnownEdgeWithAnotherWeight) {
  first.after.weights(kAnn, kB) = 2;
  EXPECT_TRUE(mentions(proxy_audit(), "step 1, agent 0, item 1: w' = 2, and the oracle said 1"));
}

TEST_F(Corrupted, WeightThatIsNoKnownValue) {
  run.start.weights(kAnn, kB) = 5;
  EXPECT_TRUE(mentions(proxy_audit(),
                       "known values) is violated at step 0, agent 0, item 1: no known edge of hers is worth 5"));
}

TEST_F(Corrupted, WeightThatRises) {
  first.after.weights(kAnn, kB) = 10;
  EXPECT_TRUE(mentions(proxy_audit(), "rises) is violated at step 1, agent 0, item 1: w' rose from 9 to 10"));
}

TEST_F(Corrupted, EdgeThatIsForgotten) {
  first.after.known(kAnn, kA) = 0;
  EXPECT_TRUE(mentions(proxy_audit(), "(E* only grows) is violated at step 1, agent 0, item 0"));
}

TEST_F(Corrupted, ChangeToAnotherAgentsRow) {
  const Proxy sound = first.after;
  const std::vector<std::function<void()>> changes = {[&] { first.after.weights(kBo, kB) = 7; },
                                                      [&] { first.after.known(kBo, kB) = 0; },
                                                      [&] { first.after.rankings[kBo] = {kB, kA}; }};
  for (const auto& change : changes) {
    first.after = sound;
    change();
    EXPECT_TRUE(mentions(proxy_audit(), "(a round changes one row) is violated at step 1, agent 1"));
  }
}

TEST_F(Corrupted, KnownMatchingThatIsNoMatching) {
  first.plan.known_matching = {kA, kA};
  EXPECT_TRUE(mentions(plan_audit(), "(E* holds a perfect matching) is violated at step 1: [0,0] is not 2 different"));
}

TEST_F(Corrupted, KnownMatchingOverAnUnknownEdge) {
  first.plan.known_matching = {kB, kA};
  first.plan.lower = 19;
  EXPECT_TRUE(mentions(plan_audit(), "step 1, agent 0, item 1: M* uses this unknown edge at weight 9"));
}

TEST_F(Corrupted, MisreportedLowerBound) {
  first.plan.lower = 16;
  EXPECT_TRUE(mentions(plan_audit(), "[0,1] weighs 17, not 16"));
}

TEST_F(Corrupted, MisreportedUpperBound) {
  first.plan.upper = 20;
  EXPECT_TRUE(mentions(plan_audit(), "(M' has maximum weight) is violated at step 1: [1,0] weighs 19, not 20"));
}

TEST_F(Corrupted, ProxyMatchingThatIsNotTheHeaviest) {
  first.plan.matching = {kA, kB};
  first.plan.upper = 17;
  first.plan.duals = {{9, 10}, {0, 0}};
  EXPECT_TRUE(mentions(plan_audit(), "(M' has maximum weight) is violated at step 1: the duals add up to 19, not 17"));
  first.plan.duals = {{8, 8}, {1, 0}};
  EXPECT_TRUE(mentions(plan_audit(), "step 1, agent 0, item 1: utility 8 + price 0 < weight 9"));
}

TEST_F(Corrupted, DualsOfTheWrongShapeOrSign) {
  first.plan.duals = {{10, 11}, {-1, -1}};
  EXPECT_TRUE(mentions(plan_audit(), "step 1, item 0: price -1"));
  first.plan.duals = {{19}, {0, 0}};
  EXPECT_TRUE(mentions(plan_audit(), "1 utilities and 2 prices"));
  first.plan.duals = {{9, 10}, {0}};
  EXPECT_TRUE(mentions(plan_audit(), "2 utilities and 1 prices"));
}

TEST_F(Corrupted, SequenceThatMissesTheProxyMatching) {
  first.plan.sequence = {kAnn, kBo};
  EXPECT_TRUE(mentions(plan_audit(),
                       "yields M') is violated at step 1, agent 0, item 0: in G' she takes it at 9, not item 1 at 9"));
  first.plan.sequence = {kBo};
  EXPECT_TRUE(mentions(plan_audit(), "yields M') is violated at step 1: [1] is not 2 different"));
}

TEST_F(Corrupted, LowerBoundAboveTheUpper) {
  first.plan.lower = 20;
  EXPECT_TRUE(mentions(plan_audit(),
                       "Corollary 4.5 (w'(M') is an upper bound) is violated at step 1: w'(M*) = 20 > w'(M') = 19"));
}

TEST_F(Corrupted, WelfareAboveTheUpperBound) {
  first.welfare = 20;
  EXPECT_TRUE(mentions(plan_audit(), "step 1: SW = 20 > w'(M') = 19"));
}

TEST_F(Corrupted, UpperBoundThatRises) {
  last.plan.upper = 20;
  EXPECT_TRUE(mentions(plan_audit(), "step 2: w'(M') rose from 19 to 20"));
}

TEST_F(Corrupted, LowerBoundThatFalls) {
  last.plan.lower = 11;
  EXPECT_TRUE(mentions(plan_audit(), "step 2: w'(M*) fell from 17 to 11"));
}

TEST_F(Corrupted, PlayThatSkipsAQuery) {
  first.play.pop_back();
  EXPECT_TRUE(mentions(case_audit(), "step 1: the 1 queries do not follow [1,0]"));
}

TEST_F(Corrupted, WelfareThatIsNotTheSumOfTheAnswers) {
  first.welfare = 12;
  EXPECT_TRUE(mentions(case_audit(), "step 1: the answers add up to 11, not 12"));
}

TEST_F(Corrupted, RoundInNoCaseAlthoughAllWentAsPlanned) {
  last.plan.lower = 11;
  EXPECT_TRUE(mentions(case_audit(),
                       "(exactly one case) is violated at step 2: none holds: SW = 17, w'(M') = 17, w'(M*) = 11"));
  last.plan.lower = 17;
  last.plan.upper = 18;
  EXPECT_TRUE(mentions(case_audit(), "none holds: SW = 17, w'(M') = 18, w'(M*) = 17"));
}

TEST_F(Corrupted, RoundInNoCaseBecauseThePickBeatsThePlan) {
  first.plan.matching = {kA, kB};
  EXPECT_TRUE(
      mentions(case_audit(), "step 1, agent 1, item 0: none holds: it is worth 10, above the 8 of her item in M'"));
}

TEST_F(Corrupted, WrongCase) {
  first.update->fired = Case::kLowerWeight;
  EXPECT_EQ(case_audit(),
            "Lemma 4.7 (exactly one case) is violated at step 1, agent 0, item 1: the answers call for "
            "C2 for agent 0 taking item 1 worth 1, not C3 for agent 0 taking item 1 worth 1");
}

TEST_F(Corrupted, UpdateInCaseOne) {
  last.update = first.update;
  last.after = first.after;
  EXPECT_TRUE(mentions(case_audit(), "the answers call for C1, not C2"));
}

TEST_F(Corrupted, ExitOutsideCaseOne) {
  run.rounds.pop_back();
  EXPECT_TRUE(
      mentions(case_audit(), "step 1, agent 0: the answers call for C2 for agent 0 taking item 1 worth 1, not C1"));
}

TEST_F(Corrupted, PlannedItemThatWasGone) {
  first.plan.matching[kAnn] = kA;
  EXPECT_TRUE(
      mentions(case_audit(), "was free) is violated at step 1, agent 0, item 0: agent 1 took it before her, at 10"));
}

TEST_F(Corrupted, ResultThatIsNotTheLastPlay) {
  const Learned sound = run.learned;
  const std::vector<std::function<void()>> changes = {[&] { run.learned.sequence = {kBo, kAnn}; },
                                                      [&] { run.learned.matching = {kB, kA}; },
                                                      [&] { run.learned.welfare = 18; }};
  for (const auto& change : changes) {
    run.learned = sound;
    change();
    EXPECT_TRUE(mentions(case_audit(), "step 2: [0,1] gave [0,1] worth 17, but the result says"));
    EXPECT_TRUE(mentions(truth_audit(), "(optimality at the exit) is violated at step 2: the sequence truly gives"));
  }
}

TEST_F(Corrupted, QueriesUpToTheBoundAndOneMore) {
  first.replay.resize(first.replay.size() + 13 - 9, first.replay.front());
  EXPECT_TRUE(mentions(budget_audit(), "step 2: 13 queries were asked, but 9 are reported"));
  first.replay.push_back(first.replay.front());
  EXPECT_EQ(budget_audit(),
            "Theorem 4.2 (the query bound) is violated at step 2, agent 1, item 1: "
            "query 14 is beyond the bound of 13");
}

TEST_F(Corrupted, UnderEstimate) {
  run.start.weights(kAnn, kB) = 0;
  EXPECT_EQ(truth_audit(), "Lemma 4.4 (over-estimation) is violated at step 0, agent 0, item 1: w' = 0 but w = 1");
}

TEST_F(Corrupted, OverEstimateOfAKnownEdge) {
  first.after.weights(kAnn, kB) = 9;
  EXPECT_TRUE(mentions(truth_audit(), "step 1, agent 0, item 1: w' = 9 but w = 1, on an edge of E*"));
}

TEST_F(Corrupted, RoundWithoutProgress) {
  first.after = first.before;
  EXPECT_EQ(truth_audit(),
            "Lemma 4.8 (the potential falls) is violated at step 1, agent 0, item 1: "
            "it went from (1, 8, 0) to (1, 8, 0)");
}

TEST_F(Corrupted, PotentialThatRisesInItsLastPart) {
  first.after = first.before;
  first.after.rankings[kAnn] = {kB, kA};
  EXPECT_TRUE(mentions(truth_audit(), "it went from (1, 8, 0) to (1, 8, 1)"));
}

TEST_F(Corrupted, SuboptimalResult) {
  run.learned = {.sequence = {kBo, kAnn}, .matching = {kB, kA}, .welfare = 11, .duals = {{1, 10}, {0, 0}}};
  EXPECT_TRUE(
      mentions(truth_audit(), "at the exit) is violated at step 2, agent 0, item 0: utility 1 + price 0 < weight 9"));
}

TEST(CorruptedLongerRun, EachCaseWithoutItsUpdate) {
  const Recording sound = record(generate({.family = Family::kTies, .agents = 12, .seed = 1}));
  for (const Case skipped : {Case::kNewEdge, Case::kLowerWeight, Case::kSwapRanks}) {
    Recording run = sound;
    const auto round =
        std::ranges::find_if(run.rounds, [&](auto& r) { return r.update && r.update->fired == skipped; });
    ASSERT_NE(round, run.rounds.end()) << label(skipped);
    round->after = round->before;
    EXPECT_TRUE(mentions(complaint(CaseAudit(), run), concat("its update) is violated at step ", round->plan.round)));
  }
}

TEST_F(Corrupted, EveryAuditIsPartOfTheWhole) {
  const Instance truth = two_agents();
  const Recording sound = run;
  const auto audit_all = [&](const Recording& recording, const Instance* known) {
    Audience<QueryObserver> queries;
    Audience<Listener> listeners;
    Audits audits(TableOracle(truth), known, queries, listeners);
    recording.play_back(queries, listeners);
    return audits.names().size();
  };
  EXPECT_EQ(audit_all(sound, &truth), 9);
  EXPECT_EQ(audit_all(sound, nullptr), 6);

  const std::vector<std::pair<std::string, std::function<void(Recording&)>>> faults = {
      {"known values", [](Recording& r) { r.start.weights(kAnn, kB) = 5; }},
      {"maximum weight", [](Recording& r) { r.rounds[0].plan.upper = 20; }},
      {"one case", [](Recording& r) { r.rounds[0].update->fired = Case::kSwapRanks; }},
      {"query bound", [](Recording& r) { r.learned.queries = 8; }},
      {"optimality", [](Recording& r) { r.learned.duals.prices[kA] += 1; }}};
  for (const auto& [lemma, corrupt] : faults) {
    Recording faulty = sound;
    corrupt(faulty);
    EXPECT_TRUE(mentions(thrown_by<InvariantViolation>([&] { audit_all(faulty, &truth); }), lemma));
  }
}

TEST(QueryBound, IsQuarticAndNeverOverflows) {
  EXPECT_EQ(query_bound(1, 1), 2);
  EXPECT_EQ(query_bound(10, 10), 16'229);
  EXPECT_EQ(query_bound(2, 3), 37);
  EXPECT_EQ(query_bound(100'000, 100'001), Value::parse("2e20") + 299'999);
}

}  // namespace
}  // namespace seriatim::paper
