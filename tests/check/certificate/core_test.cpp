// Every rule of the checking core, with a forgery at the first, a middle and the last position. This program links
// the core and the model alone, which shows that the core needs no learner, solver or parser.
#include <gtest/gtest.h>

#include <array>
#include <string>
#include <vector>

#include "check/certificate/checker.hpp"
#include "check/certificate/transcript.hpp"

namespace seriatim::testing_verify {
namespace {

using certificate::Checker;
using certificate::Reason;
using certificate::Rejection;

constexpr int kAgents = 5;
constexpr int kItems = 6;
constexpr std::size_t kExchanges = std::size_t{kAgents} * kAgents;

Value tiny() { return Value::parse("1e-30"); }

/// The first `count` agents other than `agent`.
Sequence others(int agent, int count) {
  Sequence prefix;
  for (int other = 0; std::ssize(prefix) < count; ++other) {
    if (other != agent) prefix.emplace_back(other);
  }
  return prefix;
}

/// Everyone values item j at 50 - 10j, and agent j at 1 more. Each agent is asked for each turn, turn by turn.
Transcript honest() {
  Transcript transcript{kAgents, kItems};
  for (int turn = 0; turn < kAgents; ++turn) {
    for (int agent = 0; agent < kAgents; ++agent) {
      const Value value = 50 - (10 * turn) + (agent == turn ? 1 : 0);
      transcript.exchanges.push_back({Agent(agent), others(agent, turn), {Item(turn), value}});
    }
  }
  transcript.sequence = sequence_of({0, 1, 2, 3, 4});
  transcript.duals = {{11, 11, 11, 11, 11}, {40, 30, 20, 10, 0, 0}};
  return transcript;
}

Asked asked(int agent, const std::vector<int>& after, int item, const Value& value) {
  return {Agent(agent), sequence_of(after), {Item(item), value}};
}

/// "accepted", or the position of the rejected exchange ("result" after the last) and the explanation.
std::string outcome(const Transcript& transcript, Reason expected = Reason::kUnproved) {
  Checker checker(transcript.agents, transcript.items);
  std::size_t position = 0;
  try {
    for (const Asked& exchange : transcript.exchanges) {
      checker.record(exchange.agent, exchange.after, exchange.answer);
      ++position;
    }
    static_cast<void>(checker.accept(transcript.sequence, *transcript.duals));
    return "accepted";
  } catch (const Rejection& rejection) {
    EXPECT_EQ(rejection.reason(), expected) << rejection.what();
    return concat(position == transcript.exchanges.size() ? "result" : concat(position), ": ", rejection.what());
  }
}

TEST(Core, AnItemIsGoneOnlyWhenItIsFull) {
  const auto all_want_item_0 = [] {
    Checker checker(3, ByItem<std::size_t>{2, 1});
    for (const int agent : {0, 1, 2})
      checker.record(Agent(agent), sequence_of(std::vector(agent / 2, 0)), {Item(0), 9 - agent});
    return checker;
  };
  Checker checker = all_want_item_0();
  EXPECT_TRUE(checker.record(Agent(2), sequence_of({0, 1}), {Item(1), 5}));
  EXPECT_TRUE(checker.record(Agent(1), sequence_of({0, 2}), {Item(1), 0}));
  EXPECT_TRUE(checker.record(Agent(0), sequence_of({1, 2}), {Item(1), 1}));
  EXPECT_EQ(checker.accept(sequence_of({0, 1, 2}), {{7, 6, 5}, {2, 0}}).welfare, 22);
  // These would add up if a price counted once.
  EXPECT_THROW(static_cast<void>(checker.accept(sequence_of({0, 1, 2}), {{7, 6, 5}, {4, 0}})), Rejection);
  EXPECT_THROW(all_want_item_0().record(Agent(2), sequence_of({0, 1}), {Item(0), 7}), Rejection);
}

TEST(Core, ValuesAloneCanSettleAPick) {
  Checker checker(3, 3);
  for (const int item : {0, 1}) EXPECT_FALSE(checker.record(Agent(0), sequence_of({2}), {Item(item), 5 + item}));
  EXPECT_FALSE(checker.record(Agent(1), sequence_of({0}), {Item(0), 1}));
  checker.record(Agent(0), sequence_of({2}), {Item(2), 5});
  EXPECT_TRUE(checker.record(Agent(1), sequence_of({0}), {Item(0), 1}));
  EXPECT_EQ(checker.bounds(Agent(0)), (ByItem<Value>{5, 6, 5}));
  EXPECT_THROW(checker.record(Agent(0), {}, {Item(2), 5}), Rejection);
}

TEST(Core, AcceptsAnHonestTranscriptAndSaysWhatItYields) {
  const Transcript transcript = honest();
  Checker checker(kAgents, kItems);
  for (int repeat = 0; repeat < 3; ++repeat) {
    for (const Asked& exchange : transcript.exchanges) {
      EXPECT_TRUE(checker.record(exchange.agent, exchange.after, exchange.answer));
    }
    EXPECT_EQ(checker.seen_count(), kExchanges);
  }
  const certificate::Yield yield = checker.accept(transcript.sequence, *transcript.duals);
  EXPECT_EQ(yield.welfare, 155);
  EXPECT_EQ(yield.matching, (Matching{Item(0), Item(1), Item(2), Item(3), Item(4)}));
  EXPECT_EQ(checker.bounds(Agent(1)), (ByItem<Value>{50, 41, 30, 20, 10, 10}));
}

TEST(Core, NeverAcceptsOnceItHasRejected) {
  const Transcript transcript = honest();
  Checker checker(kAgents, kItems);
  EXPECT_THROW(checker.record(Agent(0), {}, {Item(0), -1}), Rejection);
  for (const Asked& exchange : transcript.exchanges) checker.record(exchange.agent, exchange.after, exchange.answer);
  EXPECT_THROW(static_cast<void>(checker.accept(transcript.sequence, *transcript.duals)), Rejection);
}

TEST(Core, AcceptsZeroEverywhereButNotWithoutAnAnswer) {
  Transcript transcript{1, 1, {asked(0, {}, 0, 0)}, sequence_of({0}), Duals{{0}, {0}}};
  EXPECT_EQ(outcome(transcript), "accepted");
  transcript.exchanges.clear();
  EXPECT_EQ(outcome(transcript), "result: the answers do not show what agent 0 takes in her turn, and for what value");
}

TEST(Core, AnUnderivedPrefixShowsOnlyTheAnswersOwnValue) {
  Checker checker(2, 3);
  EXPECT_FALSE(checker.record(Agent(1), sequence_of({0}), {Item(1), 5}));
  EXPECT_THROW(static_cast<void>(checker.bounds(Agent(1))), Rejection);
  EXPECT_TRUE(checker.record(Agent(1), {}, {Item(2), 7}));
  EXPECT_EQ(checker.bounds(Agent(1)), (ByItem<Value>{7, 5, 7}));
}

TEST(Core, ALowerBoundDecidesAPickButAnEqualOneDoesNot) {
  for (const Value& second : {Value(7) - tiny(), Value(7)}) {
    for (const bool higher_first : {true, false}) {
      // Agent 2 is never asked while items 0 and 1 are both known to be free.
      const Asked higher = asked(2, {1}, 0, 7);
      const Asked lower = asked(2, {0}, 1, second);
      Checker checker(3, 3);
      for (const Asked& exchange : {asked(0, {}, 0, 9), higher_first ? higher : lower, higher_first ? lower : higher}) {
        checker.record(exchange.agent, exchange.after, exchange.answer);
      }
      EXPECT_EQ(checker.record(Agent(1), sequence_of({2}), {Item(1), 3}), second < 7);
    }
  }
}

TEST(Core, ItemsPastAMachineWordCountLikeAnyOther) {
  for (const int items : {63, 64, 65, 128, 129}) {
    const int last = items - 1;
    Transcript transcript{2, static_cast<std::size_t>(items), {asked(0, {}, last, 9), asked(1, {0}, 0, 4)}};
    transcript.sequence = sequence_of({0, 1});
    transcript.duals = {{9, 4}, ByItem<Value>(transcript.items)};
    EXPECT_EQ(outcome(transcript),
              concat("result: the answers set no limit on what item ", last, " is worth to agent 1"));
    transcript.exchanges.push_back(asked(1, {}, 0, 4));
    EXPECT_EQ(outcome(transcript), "accepted");
  }
}

constexpr std::array kPositions = {"First", "Middle", "Last"};

/// The parameter is an index into kPositions.
class Forgery : public testing::TestWithParam<std::size_t> {
 protected:
  [[nodiscard]] static std::size_t among(std::size_t count) { return GetParam() * (count - 1) / 2; }
  [[nodiscard]] static int agent() { return static_cast<int>(among(kAgents)); }

  /// Puts `forged` before, amid or after the honest exchanges, and expects the last of them to be rejected.
  static void expect_rejected(const std::vector<Asked>& forged, Reason reason, const std::string& explanation) {
    Transcript transcript = honest();
    const std::size_t position = among(kExchanges + 1);
    transcript.exchanges.insert(transcript.exchanges.begin() + static_cast<std::ptrdiff_t>(position), forged.begin(),
                                forged.end());
    EXPECT_EQ(outcome(transcript, reason), concat(position + forged.size() - 1, ": ", explanation));
  }

  /// As expect_rejected(), among answers of two other agents. Without the last of `forged`, all must pass.
  static void expect_contradiction(const std::vector<Asked>& forged, const std::string& explanation) {
    Transcript transcript{9, 9, {asked(7, {}, 0, 1), asked(8, {}, 0, 1)}, {}, Duals()};
    transcript.exchanges.insert(transcript.exchanges.begin() + static_cast<std::ptrdiff_t>(GetParam()), forged.begin(),
                                forged.end());
    EXPECT_EQ(outcome(transcript, Reason::kContradiction), concat(GetParam() + forged.size() - 1, ": ", explanation));
    transcript.exchanges.erase(transcript.exchanges.begin() +
                               static_cast<std::ptrdiff_t>(GetParam() + forged.size() - 1));
    EXPECT_EQ(outcome(transcript, Reason::kIllegalSequence), "result: the sequence has 0 agents, not 9");
  }
};
INSTANTIATE_TEST_SUITE_P(At, Forgery, testing::Values(0, 1, 2),
                         [](const auto& test) { return kPositions.at(test.param); });

TEST_P(Forgery, UnknownAgent) {
  expect_rejected({asked(kAgents, {}, 0, 50)}, Reason::kIllegalQuery, "there is no agent 5");
}

TEST_P(Forgery, BadPrefix) {
  for (int place = 0; place < 3; ++place) {
    const auto with = [&](int intruder) {
      std::vector<int> prefix = {0, 1, 2};
      prefix[place] = intruder;
      return asked(3, prefix, 3, 21);
    };
    const int neighbour = (place + 1) % 3;
    expect_rejected({with(kAgents)}, Reason::kIllegalQuery, "there is no agent 5");
    expect_rejected({with(3)}, Reason::kIllegalQuery, "agent 3 appears twice");
    expect_rejected({with(neighbour)}, Reason::kIllegalQuery, concat("agent ", neighbour, " appears twice"));
  }
}

TEST_P(Forgery, UnknownItem) {
  expect_rejected({asked(0, {}, kItems, 51)}, Reason::kIllegalAnswer, "there is no item 6");
}

TEST_P(Forgery, NegativeValue) {
  expect_rejected({asked(0, {1}, 5, Value::parse("-1/1000"))}, Reason::kIllegalAnswer, "the value -1/1000 is below 0");
}

TEST_P(Forgery, TakenItem) {
  for (int taken = 0; taken < 3; ++taken) {
    const std::string explanation =
        concat("agent 3 takes item ", taken, ", but agent ", taken, " has taken it before her");
    std::vector<Asked> forged = {asked(0, {}, 0, 9), asked(1, {0}, 1, 9), asked(2, {0, 1}, 2, 9),
                                 asked(3, {0, 1, 2}, taken, 9)};
    expect_contradiction(forged, explanation);
    forged.back().after.emplace_back(4);  // whose pick is not known
    expect_contradiction(forged, explanation);
  }
}

TEST_P(Forgery, SecondValue) {
  for (const int value : {8, 10}) {
    const std::string explanation = concat("agent 0 values item 2 at ", value, ", but earlier at 9");
    expect_contradiction({asked(0, {}, 2, 9), asked(0, {}, 2, value)}, explanation);
    expect_contradiction({asked(0, {1}, 2, 9), asked(0, {2}, 2, value)}, explanation);
  }
}

TEST_P(Forgery, ValueAboveABound) {
  const Value more = 9 + tiny();
  expect_contradiction(
      {asked(0, {}, 2, 9), asked(0, {1}, 3, more)},
      concat("agent 0 values item 3 at ", more, ", but she took an item worth 9 or less while it was free"));
}

TEST_P(Forgery, BoundBelowAValue) {
  const Value more = 9 + tiny();
  expect_contradiction({asked(0, {1}, 3, more), asked(0, {}, 2, 9)},
                       concat("agent 0 takes item 2 for 9 although item 3 is free, which she took for ", more));
}

TEST_P(Forgery, CycleOfTwo) {
  expect_contradiction(
      {asked(0, {}, 2, 9), asked(0, {}, 3, 9)},
      "agent 0 prefers item 3 to item 2, directly or through tied items, but she took item 2 over item 3");
}

TEST_P(Forgery, LongerCycle) {
  for (const int length : {3, 4}) {
    // Agent j + 1 takes item j. They leave two of the items in the cycle at a time for agent 0.
    std::vector<Asked> forged;
    forged.reserve(2 * static_cast<std::size_t>(length));
    for (int item = 0; item < length; ++item) forged.push_back(asked(item + 1, {}, item, 9));
    for (int item = 0; item < length; ++item) {
      std::vector<int> prefix;
      for (int gone = 2; gone < length; ++gone) prefix.push_back(((item + gone) % length) + 1);
      forged.push_back(asked(0, prefix, item, 9));
    }
    expect_contradiction(
        forged, concat("agent 0 prefers item ", length - 1, " to item ", length - 2,
                       ", directly or through tied items, but she took item ", length - 2, " over item ", length - 1));
  }
}

TEST_P(Forgery, SequenceThatIsNoPermutation) {
  Transcript transcript = honest();
  transcript.sequence[agent()] = Agent(kAgents);
  EXPECT_EQ(outcome(transcript, Reason::kIllegalSequence), "result: there is no agent 5");
  transcript.sequence[agent()] = Agent(1);
  EXPECT_EQ(outcome(transcript, Reason::kIllegalSequence), "result: agent 1 appears twice");
  transcript.sequence.erase(transcript.sequence.begin() + agent());
  EXPECT_EQ(outcome(transcript, Reason::kIllegalSequence), "result: the sequence has 4 agents, not 5");
  transcript.sequence.insert(transcript.sequence.begin() + agent(), 2, Agent(agent()));
  EXPECT_EQ(outcome(transcript, Reason::kIllegalSequence), "result: the sequence has 6 agents, not 5");
}

TEST_P(Forgery, WorseSequence) {
  Transcript transcript = honest();
  std::swap(transcript.sequence[among(kAgents - 1)], transcript.sequence[among(kAgents - 1) + 1]);
  EXPECT_EQ(outcome(transcript, Reason::kBadDuals),
            "result: utilities and prices add up to 155, but the welfare is 153");
}

TEST_P(Forgery, PickThatWasNeverShown) {
  Transcript transcript = honest();
  transcript.exchanges.erase(transcript.exchanges.begin() + (std::ptrdiff_t{agent()} * (kAgents + 1)));
  EXPECT_EQ(outcome(transcript),
            concat("result: the answers do not show what agent ", agent(), " takes in her turn, and for what value"));
}

TEST_P(Forgery, CellWithoutABound) {
  // Each agent's favourite is her own item, but one is asked only after her neighbour has picked.
  const int neighbour = (agent() + 1) % kAgents;
  Transcript transcript{kAgents, kAgents, {}, {}, Duals{{1, 1, 1, 1, 1}, {0, 0, 0, 0, 0}}};
  for (const Agent other : others(agent(), kAgents - 1)) {
    transcript.exchanges.push_back({other, {}, {Item(other.index()), 1}});
    transcript.sequence.push_back(other);
  }
  transcript.exchanges.push_back(asked(agent(), {neighbour}, agent(), 1));
  transcript.sequence.emplace_back(agent());
  EXPECT_EQ(outcome(transcript),
            concat("result: the answers set no limit on what item ", neighbour, " is worth to agent ", agent()));
}

TEST_P(Forgery, WrongNumberOfDuals) {
  for (const std::size_t count : {std::size_t{0}, 4 + (3 * (GetParam() % 2))}) {
    Transcript transcript = honest();
    transcript.duals->prices = ByItem<Value>(count);
    EXPECT_EQ(outcome(transcript, Reason::kBadDuals), concat("result: the result has ", count, " prices, not 6"));
    transcript.duals->utilities = ByAgent<Value>(count);
    EXPECT_EQ(outcome(transcript, Reason::kBadDuals), concat("result: the result has ", count, " utilities, not 5"));
  }
}

TEST_P(Forgery, NegativeDual) {
  Transcript transcript = honest();
  transcript.duals->prices[Item(among(kItems))] = Value::parse("-1/9");
  EXPECT_EQ(outcome(transcript, Reason::kBadDuals), concat("result: prices[", among(kItems), "] is -1/9, below 0"));
  transcript.duals->utilities[Agent(agent())] = Value::parse("-1/9");
  EXPECT_EQ(outcome(transcript, Reason::kBadDuals), concat("result: utilities[", agent(), "] is -1/9, below 0"));
}

TEST_P(Forgery, DualsThatAddUpButLeaveACellUncovered) {
  Transcript transcript = honest();
  transcript.duals->utilities[Agent(agent())] -= tiny();
  transcript.duals->prices[Item(5)] += tiny();
  EXPECT_EQ(outcome(transcript, Reason::kBadDuals),
            concat("result: agent ", agent(), " may value item ", agent(), " at ", 51 - (10 * agent()),
                   ", above her utility ", 11 - tiny(), " plus its price ", 40 - (10 * agent())));
}

TEST_P(Forgery, UnseenCellAboveTheDuals) {
  // Without her answer for one turn, that item may be worth as much as the one before it.
  const int item = agent() == kAgents - 1 ? 2 : 4;  // no later prefix needs that answer
  Transcript transcript = honest();
  transcript.exchanges.erase(transcript.exchanges.begin() + (std::ptrdiff_t{item} * kAgents) + agent());
  EXPECT_EQ(outcome(transcript, Reason::kBadDuals),
            concat("result: agent ", agent(), " may value item ", item, " at ", 60 - (10 * item),
                   ", above her utility 11 plus its price ", 40 - (10 * item)));
}

TEST_P(Forgery, DualsThatCoverButAddUpToMore) {
  const std::string explanation =
      concat("result: utilities and prices add up to ", 155 + tiny(), ", but the welfare is 155");
  Transcript transcript = honest();
  transcript.duals->utilities[Agent(agent())] += tiny();
  EXPECT_EQ(outcome(transcript, Reason::kBadDuals), explanation);
  transcript = honest();
  transcript.duals->prices[Item(among(kItems))] += tiny();
  EXPECT_EQ(outcome(transcript, Reason::kBadDuals), explanation);
}

}  // namespace
}  // namespace seriatim::testing_verify
