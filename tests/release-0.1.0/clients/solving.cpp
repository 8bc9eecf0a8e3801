// A client of solve.hpp, verify.hpp and cross_check.hpp, which also bring the model's headers.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include <seriatim/cross_check.hpp>
#include <seriatim/solve.hpp>
#include <seriatim/verify.hpp>

namespace client {
namespace {

using namespace seriatim;

Instance two_agents() { return Instance::from_rows({{9, 1}, {10, 8}}); }
Sequence best_order() { return {Agent(0), Agent(1)}; }
Sequence worst_order() { return {Agent(1), Agent(0)}; }

/// Overrides only what the release asked for. Everyone wants the items in order, and agent i gains (i + 1)(4 - j).
class Interviews : public Oracle {
 public:
  [[nodiscard]] std::size_t agent_count() const override { return 3; }
  [[nodiscard]] std::size_t item_count() const override { return 4; }
  Answer query(Agent agent, std::span<const Agent> after) override {
    return {Item(after.size()), (agent.index() + 1) * (4 - after.size())};
  }
};

TEST(ReleasedSolve, FillsEveryMember) {
  for (const Learner learner : {Learner::kAuto, Learner::kPaper, Learner::kAuction}) {
    std::stringstream certificate;
    std::ostringstream trace;
    const Solution solution =
        solve(two_agents(),
              {.learner = learner, .checks = true, .payments = true, .certificate = &certificate, .trace = &trace});
    EXPECT_NE(solution.learner, Learner::kAuto);
    EXPECT_TRUE(learner == Learner::kAuto || solution.learner == learner);
    EXPECT_EQ(solution.sequence, best_order());
    EXPECT_TRUE(solution.matching == (Matching{Item(0), Item(1)}));
    EXPECT_EQ(solution.welfare, 17);
    EXPECT_TRUE(solution.queries > 0 && solution.queries <= solution.query_bound);
    EXPECT_TRUE(solution.payments == (ByAgent<Value>{2, 0}));
    const std::vector<std::string>* const checks = &solution.checks;
    EXPECT_FALSE(checks->empty());
    EXPECT_FALSE(trace.str().empty());
    EXPECT_TRUE(verify(certificate).accepted);
  }
}

TEST(ReleasedSolve, TakesOptionsInEveryForm) {
  Solution (*const solver)(const Instance&, const Options&) = &solve;
  Options options;
  EXPECT_TRUE(options.learner == Learner::kAuto && options.checks && !options.payments);
  EXPECT_TRUE(options.certificate == nullptr && options.trace == nullptr);
  options.checks = false;
  EXPECT_EQ(solver(two_agents(), options).welfare, 17);
  EXPECT_TRUE(solve(two_agents()).payments.empty());
  EXPECT_EQ(solve(two_agents(), {}).payment_queries, 0U);
  EXPECT_EQ(solve(two_agents(), {Learner::kAuction, false, true, nullptr, nullptr}).payments[Agent(0)], 2);

  const Solution listed = {Learner::kPaper, best_order(), {}, 17, 1, 2, {}, 3, {"own"}};
  const Solution named = {.learner = Learner::kPaper,
                          .sequence = best_order(),
                          .matching = {},
                          .welfare = 17,
                          .queries = 1,
                          .query_bound = 2,
                          .payments = {},
                          .payment_queries = 3,
                          .checks = {"own"}};
  EXPECT_TRUE(listed.welfare == named.welfare && listed.query_bound == named.query_bound);
  EXPECT_TRUE(listed.queries == named.queries && listed.payment_queries == named.payment_queries);
}

TEST(ReleasedLearn, AsksADerivedOracle) {
  Solution (*const learner)(Oracle&, const Options&) = &learn;
  Interviews oracle;
  EXPECT_EQ(learn(oracle).welfare, 20);
  EXPECT_EQ(learner(oracle, {.learner = Learner::kPaper}).welfare, 20);
  const Solution solution = learn(oracle, {.learner = Learner::kAuction, .payments = true});
  EXPECT_EQ(solution.sequence, (Sequence{Agent(2), Agent(1), Agent(0)}));
  EXPECT_TRUE(solution.payments == (ByAgent<Value>{0, 1, 3}));
}

TEST(ReleasedLearn, BlamesTheOracle) {
  struct HungUp {};
  struct Absent final : Interviews {
    Answer query(Agent /*agent*/, std::span<const Agent> /*after*/) override { throw HungUp(); }
  } absent;
  struct Liar final : Interviews {
    Answer query(Agent /*agent*/, std::span<const Agent> /*after*/) override { return {Item(0), 1}; }
  } liar;
  EXPECT_THROW(learn(absent), HungUp);
  EXPECT_THROW(learn(liar), InconsistentOracle);
}

constexpr std::string_view kAnswers = R"({"type":"instance","protocol":1,"agents":2,"items":2}
{"type":"query","agent":0,"after":[]}
{"type":"answer","item":0,"value":"9"}
{"type":"query","agent":1,"after":[]}
{"type":"answer","item":0,"value":"10"}
{"type":"query","agent":1,"after":[0]}
{"type":"answer","item":1,"value":"8"}
{"type":"query","agent":0,"after":[1]}
{"type":"answer","item":1,"value":"1"}
)";
constexpr std::string_view kResult = R"({"type":"result","sequence":[0,1]})";

Verification verdict_on(std::string_view last_line, const VerifyOptions& options) {
  Verification (*const verifier)(std::istream&, const VerifyOptions&) = &verify;
  std::istringstream certificate(std::string(kAnswers).append(last_line).append("\n"));
  return verifier(certificate, options);
}

TEST(ReleasedVerify, Accepts) {
  const Instance instance = two_agents();
  const Verification verification = verdict_on(kResult, {.name = "proof", .instance = &instance});
  EXPECT_TRUE(verification.accepted && verification.computed_duals);
  EXPECT_EQ(verification.sequence, best_order());
  EXPECT_TRUE(verification.matching == (Matching{Item(0), Item(1)}));
  EXPECT_EQ(verification.welfare, 17);
  EXPECT_TRUE(verification.agents == 2 && verification.items == 2);
  EXPECT_TRUE(verification.queries == 4 && verification.underived_queries == 0);
}

TEST(ReleasedVerify, Rejects) {
  const Verification verification = verdict_on(R"({"type":"result","sequence":[0,0]})", {});
  EXPECT_FALSE(verification.accepted || verification.explanation.empty());
  EXPECT_EQ(verification.reason, Verification::Reason::kIllegalSequence);
  EXPECT_EQ(verification.line, 10U);
  const Instance other = Instance::from_rows({{9, 1}, {10, 7}});
  EXPECT_EQ(verdict_on(kResult, {"proof", &other}).reason, Verification::Reason::kOtherInstance);
  EXPECT_THROW(verdict_on("no message", {}), InputError);
}

TEST(ReleasedVerify, ResultIsAnAggregate) {
  const Verification listed = {true, Verification::Reason::kBadDuals, "why", 1, {}, {}, 2, true, 3, 4, 5, 6};
  const Verification named = {.accepted = true,
                              .reason = Verification::Reason::kBadDuals,
                              .explanation = "why",
                              .line = 1,
                              .sequence = {},
                              .matching = {},
                              .welfare = 2,
                              .computed_duals = true,
                              .agents = 3,
                              .items = 4,
                              .queries = 5,
                              .underived_queries = 6};
  EXPECT_TRUE(listed.items == named.items && listed.underived_queries == named.underived_queries);
}

TEST(ReleasedCrossCheck, GivesBothOpinions) {
  using Check = CrossCheck (*)(const Instance&, std::span<const Agent>, const CrossCheckOptions&);
  const Check of_sequences = &cross_check_sequences;
  const Check of_matchings = &cross_check_matchings;
  const CrossCheck expected = {CrossCheck::Verdict::kBeaten, "", best_order(), 17};
  for (const CrossCheck& check : {of_sequences(two_agents(), worst_order(), {.effort = 10'000'000}),
                                  of_matchings(two_agents(), worst_order(), {10'000'000})}) {
    EXPECT_EQ(check.verdict, expected.verdict);
    EXPECT_FALSE(check.summary.empty());
    EXPECT_EQ(check.better_sequence, expected.better_sequence);
    EXPECT_EQ(check.better_welfare, expected.better_welfare);
  }
  const CrossCheck passed = {
      .verdict = CrossCheck::Verdict::kOptimal, .summary = "", .better_sequence = {}, .better_welfare = 0};
  EXPECT_EQ(cross_check_sequences(two_agents(), best_order()).verdict, passed.verdict);
  EXPECT_EQ(cross_check_matchings(two_agents(), best_order()).verdict, passed.verdict);
}

TEST(ReleasedNames, OfLearnersReasonsAndOpinions) {
  std::string_view (*const learner_name)(Learner) = &name;
  EXPECT_EQ(learner_name(Learner::kAuto), "auto");
  EXPECT_EQ(name(Learner::kPaper), "paper");
  EXPECT_EQ(name(Learner::kAuction), "auction");
  std::string_view (*const reason_name)(Verification::Reason) = &name;
  EXPECT_EQ(reason_name(Verification::Reason::kUnproved), "unproved");
  EXPECT_EQ(name(Verification::Reason::kIllegalQuery), "illegal-query");
  EXPECT_EQ(name(Verification::Reason::kIllegalAnswer), "illegal-answer");
  EXPECT_EQ(name(Verification::Reason::kContradiction), "contradiction");
  EXPECT_EQ(name(Verification::Reason::kIllegalSequence), "illegal-sequence");
  EXPECT_EQ(name(Verification::Reason::kBadDuals), "bad-duals");
  EXPECT_EQ(name(Verification::Reason::kOtherInstance), "other-instance");
  std::string_view (*const opinion_name)(CrossCheck::Verdict) = &name;
  EXPECT_EQ(opinion_name(CrossCheck::Verdict::kUnknown), "unknown");
  EXPECT_EQ(name(CrossCheck::Verdict::kTooLarge), "too-large");
  EXPECT_EQ(name(CrossCheck::Verdict::kBeaten), "beaten");
  EXPECT_EQ(name(CrossCheck::Verdict::kOptimal), "optimal");
}

}  // namespace
}  // namespace client
