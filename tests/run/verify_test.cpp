#include "run/verify.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <map>

#include "check/certificate/literal_rules.hpp"
#include "check/certificate/recording.hpp"
#include "model/text.hpp"
#include "support/instances.hpp"

namespace seriatim::testing_verify {
namespace {

using Reason = Verification::Reason;

Instance sample_instance() { return Instance::from_rows({{9, 1}, {10, 8}}); }

/// The committed sample, with some of its ten lines, counted from 1, replaced.
std::string sample(const std::map<int, std::string>& replaced = {}) {
  std::ifstream file(SERIATIM_SAMPLE_CERTIFICATE);
  std::string text;
  int number = 1;
  for (std::string line; std::getline(file, line); ++number) {
    text += (replaced.contains(number) ? replaced.at(number) : line) + '\n';
  }
  return text;
}

std::string header(std::uint64_t agents, std::uint64_t items) { return wire::to_line(wire::Start{agents, items}); }

std::string outcome(const std::string& text, const Instance* instance = nullptr,
                    const certificate::Limits& limits = {}) {
  try {
    std::istringstream in(text);
    const Verification found = certificate::verify_within(limits, in, {.name = "c", .instance = instance});
    return found.accepted ? "accepted" : concat(name(found.reason), " at ", found.line, ": ", found.explanation);
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Verify, OpensTheVersionOneSample) {
  const Verification found = verify_text(sample());
  EXPECT_TRUE(found.accepted);
  EXPECT_EQ(found.sequence, sequence_of({0, 1}));
  EXPECT_EQ(found.matching, (Matching{Item(0), Item(1)}));
  EXPECT_EQ(found.welfare, 17);
  EXPECT_EQ(found.queries, 4U);
  EXPECT_EQ(found.underived_queries, 0U);
  EXPECT_FALSE(found.computed_duals);
  EXPECT_FALSE(Verification().accepted);
}

TEST(Verify, TakesARecordedConversation) {
  const std::string text = sample({
      {1, header(2, 2) + R"({"agent": 1, "type": "query", "after": [0], "note": 1})" + "\r\n\n" +
              R"({"type": "answer", "item": 1, "value": 8.0})"},
      {10, R"({"type":"state","weights":[],"rankings":[],"known":[]})"
           "\n"
           R"({"type":"result","sequence":[0,1]})"
           "\n"
           R"({"type":"end"})"},
  });
  const Verification found = verify_text(text);
  EXPECT_TRUE(found.accepted);
  EXPECT_TRUE(found.computed_duals);
  EXPECT_EQ(found.queries, 5U);
  EXPECT_EQ(found.underived_queries, 1U);
}

TEST(Verify, NamesTheReasonAndTheLine) {
  EXPECT_EQ(outcome(sample({{6, R"({"type":"query","agent":1,"after":[1]})"}})),
            "illegal-query at 6: agent 1 appears twice");
  EXPECT_EQ(outcome(sample({{3, R"({"type":"answer","item":2,"value":"9"})"}})),
            "illegal-answer at 3: there is no item 2");
  EXPECT_EQ(outcome(sample({{9, R"({"type":"answer","item":0,"value":"9"})"}})),
            "contradiction at 9: agent 0 takes item 0, but agent 1 has taken it before her");
  EXPECT_EQ(outcome(sample({{10, R"({"type":"result","sequence":[0,0]})"}}) + R"({"type":"end"})"),
            "illegal-sequence at 10: agent 0 appears twice");
  EXPECT_EQ(outcome(sample({{10, R"({"type":"result","sequence":[1,0]})"}})),
            "unproved at 10: the sequence gives 11, but the answers leave room for a matching worth 17, in which "
            "agent 0 gets item 0");
  EXPECT_EQ(outcome(sample({{8, ""}, {9, ""}, {10, R"({"type":"result","sequence":[0,1]})"}})),
            "unproved at 10: the sequence gives 17, but the answers leave room for a matching worth 19, in which "
            "agent 1 gets item 0");
}

TEST(Verify, DoesNotMendHalfOfTheDuals) {
  EXPECT_EQ(outcome(sample({{10, R"({"type":"result","sequence":[0,1],"utilities":[7,8]})"}})),
            "bad-duals at 10: the result has 0 prices, not 2");
  EXPECT_EQ(outcome(sample({{10, R"({"type":"result","sequence":[0,1],"prices":[2,0]})"}})),
            "bad-duals at 10: the result has 0 utilities, not 2");
}

TEST(Verify, ComparesTheSizeAndEveryAnswerWithTheInstance) {
  const auto against = [](const Instance& instance) { return outcome(sample(), &instance); };
  EXPECT_EQ(against(sample_instance()), "accepted");
  EXPECT_EQ(against(Instance::from_rows({{8, 1}, {10, 8}})),
            "other-instance at 3: agent 0 takes item 0 for 9, but in the instance she takes item 0 for 8");
  EXPECT_EQ(against(Instance::from_rows({{9, 1}, {10, 10}}, {{0, 1}, {1, 0}})),
            "other-instance at 5: agent 1 takes item 0 for 10, but in the instance she takes item 1 for 10");
  EXPECT_EQ(against(Instance::from_rows({{9, 2}, {10, 8}})),
            "other-instance at 9: agent 0 takes item 1 for 1, but in the instance she takes item 1 for 2");
  EXPECT_EQ(against(Instance::from_rows({{9, 1}})),
            "other-instance at 1: the certificate has 2 agents and 2 items, but the instance has 1 and 2");
  EXPECT_EQ(against(Instance::from_rows({{9, 1, 0}, {10, 8, 0}})),
            "other-instance at 1: the certificate has 2 agents and 2 items, but the instance has 2 and 3");
}

TEST(Verify, RefusesWhatIsNoCertificate) {
  const std::string end = "{\"type\":\"end\"}\n";
  EXPECT_EQ(outcome(""), "c: expected a line of type 'instance', but the certificate ends");
  EXPECT_EQ(outcome(sample({{1, ""}})), "c:2: expected a line of type 'instance', not a line of type 'query'");
  EXPECT_EQ(outcome(sample({{2, ""}})), "c:3: expected a query or the result, not a line of type 'answer'");
  EXPECT_EQ(outcome(sample({{3, ""}})), "c:4: expected an answer, not a line of type 'query'");
  EXPECT_EQ(outcome(sample({{10, ""}})), "c:10: expected a query or the result, but the certificate ends");
  EXPECT_EQ(outcome(sample() + sample()),
            "c:11: a certificate ends with its result, but a line of type 'instance' follows");
  EXPECT_EQ(outcome(sample() + end + end),
            "c:12: a certificate ends with its result, but a line of type 'end' follows");
  EXPECT_EQ(outcome(header(0, 1)),
            "c:1: an instance needs at least one agent, and an item for each, but this has 0 agents and 1 items");
  EXPECT_EQ(outcome(header(3, 2)),
            "c:1: an instance needs at least one agent, and an item for each, but this has 3 agents and 2 items");
  EXPECT_THROW(verify_text(sample({{1, R"({"type":"instance","protocol":2,"agents":2,"items":2})"}})), InputError);
}

TEST(Verify, AcceptsNoTruncatedCertificate) {
  const std::string text = sample();
  for (std::size_t length = 0; length + 1 < text.size(); ++length) {
    EXPECT_THROW(verify_text(text.substr(0, length)), InputError) << length;
  }
}

TEST(Verify, KeepsToItsLimits) {
  const std::string within = "c:1: expected a query or the result, but the certificate ends";
  const auto past = [](std::uint64_t agents, std::uint64_t items) {
    EXPECT_EQ(outcome(header(agents, items)),
              concat("c:1: ", agents, " agents and ", items,
                     " items are past the limit of 1000000 of either and 100000000 cells"));
  };
  EXPECT_EQ(outcome(header(10'000, 10'000)), within);
  EXPECT_EQ(outcome(header(100, 1'000'000)), within);
  past(10'000, 10'001);
  past(1, 1'000'001);
  past(1'000'000'000, 1'000'000'000);
  EXPECT_EQ(outcome(sample(), nullptr, {.bits = 8}), "accepted");
  EXPECT_EQ(outcome(sample(), nullptr, {.bits = 7}),
            "c:9: with 2 items, the limit is 3 different pairs of an agent and her pick");
}

TEST(Verify, AcceptsWhatTheLearnersAsk) {
  std::mt19937 random(8);
  for (int run = 0; run < 60; ++run) {
    const Instance instance = random_instance(random, 7);
    for (const Learner learner : {Learner::kPaper, Learner::kAuction}) {
      const Verification found = verify_text(text_of(transcript_of(instance, learner)), &instance);
      ASSERT_TRUE(found.accepted) << instance << found.explanation;
      EXPECT_EQ(found.welfare, optimum::brute_force(instance).welfare);
      EXPECT_EQ(found.matching, instance.play(found.sequence));
    }
  }
}

/// Asks along random sequences, now and then skipping a turn or lying, and claims a best or a random sequence.
Transcript erratic_transcript(std::mt19937& random, const Instance& instance, bool lying) {
  Recorder recorder(instance);
  for (auto rounds = 1 + (random() % 20); rounds > 0; --rounds) {
    const Sequence order = random_sequence(random, instance);
    for (std::size_t turn = 0; turn < order.size(); ++turn) {
      if (random() % 4 != 0) recorder.query(order[turn], std::span(order).first(turn));
    }
  }
  Transcript transcript = recorder.transcript;
  if (lying && !transcript.exchanges.empty()) {
    Asked& lie = transcript.exchanges[random() % transcript.exchanges.size()];
    const Item other = instance.ranking(lie.agent)[random() % instance.agent_count()];
    lie.answer = {random() % 2 == 0 ? other : lie.answer.item, instance.value(lie.agent, other)};
  }
  transcript.sequence =
      random() % 4 == 0 ? random_sequence(random, instance) : optimum::best_sequence(instance).sequence;
  return transcript;
}

TEST(Verify, AgreesWithTheLiteralRulesAndWithBruteForce) {
  using Verdict = LiteralRules::Verdict;
  std::mt19937 random(9);
  std::map<Verdict, int> counts;
  for (int run = 0; run < 1500; ++run) {
    const Instance instance =
        run % 50 < 2 ? random_instance(random, 3, 62 + (random() % 5)) : random_instance(random, 5);
    const bool lying = run % 2 == 1;
    const Transcript transcript = erratic_transcript(random, instance, lying);
    const Verification found = verify_text(text_of(transcript));
    const Verdict verdict = LiteralRules::judge(transcript);
    ++counts[verdict];
    ASSERT_EQ(found.accepted, verdict == Verdict::kAccepted) << text_of(transcript);
    ASSERT_EQ(found.reason == Reason::kContradiction, verdict == Verdict::kContradiction) << text_of(transcript);
    if (lying) continue;
    ASSERT_NE(verdict, Verdict::kContradiction) << instance;
    if (found.accepted) {
      ASSERT_EQ(instance.welfare(instance.play(found.sequence)), optimum::brute_force(instance).welfare) << instance;
    }
  }
  for (const Verdict verdict : {Verdict::kAccepted, Verdict::kUnproved, Verdict::kContradiction}) {
    EXPECT_GT(counts[verdict], 200);
  }
}

}  // namespace
}  // namespace seriatim::testing_verify
