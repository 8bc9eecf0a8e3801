#include "check/conformance/referee.hpp"

#include <gtest/gtest.h>

#include "check/conformance/twin.hpp"
#include "check/optimum/optimum.hpp"
#include "kit/cases/random.hpp"
#include "kit/judge/campaign.hpp"
#include "kit/judge/function_subject.hpp"
#include "kit/judge/settings.hpp"
#include "model/ranking.hpp"

namespace seriatim::conformance {
namespace {

Instance example() { return Instance::from_rows({{9, 1}, {10, 8}}); }
Sequence agents(std::initializer_list<int> indices) { return {indices.begin(), indices.end()}; }
Ranking items(std::initializer_list<int> indices) { return {indices.begin(), indices.end()}; }

std::string verdict_on(const Instance& instance, const testing::LearnerFunction& learner) {
  const std::optional<testing::Failure> failure = testing::check_instance(learner, instance);
  return failure ? std::string(name(failure->verdict)) : "pass";
}

testing::LearnerFunction script(const std::vector<Sequence>& queries, const Sequence& result) {
  return [=](Oracle& oracle) {
    for (const Sequence& order : queries) oracle.query(order.back(), std::span(order).first(order.size() - 1));
    return result;
  };
}

TEST(Referee, TellsTheVerdictsApart) {
  const std::vector<Sequence> all = {agents({0}), agents({1}), agents({0, 1}), agents({1, 0})};
  EXPECT_EQ(verdict_on(example(), script(all, agents({0, 1}))), "pass");
  EXPECT_EQ(verdict_on(example(), script(all, agents({1, 0}))), "suboptimal");
  EXPECT_EQ(verdict_on(example(), script({all[0], all[1], all[2]}, agents({0, 1}))), "unjustified");
  EXPECT_EQ(verdict_on(example(), script({agents({2})}, {})), "illegal-query");
  EXPECT_EQ(verdict_on(example(), script({agents({1, 1})}, {})), "illegal-query");
  EXPECT_EQ(verdict_on(example(), script(all, agents({0, 0}))), "protocol-error");
  EXPECT_EQ(verdict_on(example(), script(all, agents({0}))), "protocol-error");
  EXPECT_EQ(verdict_on(example(), [](Oracle&) -> Sequence { throw 1; }), "crash");
}

TEST(Referee, AllowsTheBudgetAndNoMore) {
  const Instance one = Instance::from_rows({{5}});
  EXPECT_EQ(verdict_on(one, script({}, agents({0}))), "pass");
  EXPECT_EQ(verdict_on(one, script({2, agents({0})}, agents({0}))), "pass");
  EXPECT_EQ(verdict_on(one, script({3, agents({0})}, agents({0}))), "over-budget");
  EXPECT_EQ(verdict_on(example(), script({32, agents({0})}, agents({1, 0}))), "suboptimal");
  EXPECT_EQ(verdict_on(example(), script({33, agents({0})}, agents({1, 0}))), "over-budget");
}

TEST(Referee, ReadsBudgets) {
  const auto at_three = [](std::string_view text) { return allowed_queries(kit::parse_budget(text), 3); };
  EXPECT_EQ(at_three("500"), 500);
  EXPECT_EQ(at_three("n"), 3);
  EXPECT_EQ(at_three("4n^2"), 36);
  EXPECT_EQ(at_three("max(40, 4*n^2)"), 40);
  EXPECT_EQ(at_three(kit::to_text(testing::Budget{})), 243);
  EXPECT_EQ(at_three("n^9999999999"), UINT64_MAX);
  for (const char* bad : {"", "-1", "n^", "*n", "2n+1", "max(2", "99999999999999999999"}) {
    EXPECT_THROW(at_three(bad), InputError) << bad;
  }
}

TEST(Referee, AFoulCountsEvenIfTheLearnerSwallowsIt) {
  const auto learner = [](Oracle& oracle) {
    EXPECT_THROW(oracle.query(Agent(7), {}), Error);
    return agents({0});
  };
  EXPECT_EQ(verdict_on(Instance::from_rows({{5}}), learner), "illegal-query");
}

TEST(Referee, AFaultOfTheKitIsNoVerdict) {
  const testing::LearnerFunction learner = script({}, agents({0}));
  const kit::RunOptions options{
      .reference = [](const Instance&) -> std::uint64_t { throw InvariantViolation("ours"); }};
  const kit::CaseList cases(kit::Case{"one", Instance::from_rows({{5}})});
  EXPECT_THROW(kit::run_campaign(cases, kit::functions(learner, {}), options), InvariantViolation);
  // This one passes through the learner's code on its way out.
  const testing::LearnerFunction asker = script({agents({0})}, agents({0}));
  EXPECT_THROW(kit::functions(asker, {})()->examine(example(), {.deadline = kit::Clock::now()}), kit::OutOfTime);
}

Transcript random_transcript(const Instance& truth, kit::Random& random) {
  TableOracle oracle(truth);
  Transcript transcript(truth.agent_count(), truth.item_count());
  Sequence order = optimum::brute_force(truth).sequence;
  for (std::uint64_t left = random.below(4 * order.size() * order.size()); left > 0; --left) {
    random.shuffle(order);
    const std::span<const Agent> after = std::span(order).subspan(1, random.below(order.size()));
    transcript.add(order[0], after, oracle.query(order[0], after));
  }
  return transcript;
}

/// Tries every table with the same rankings whose hidden cells are 0, 1, 2 or 9.
bool some_twin_exists(const Instance& truth, const Transcript& transcript, const Sequence& sequence) {
  Table<Value> values = truth.values();
  const std::size_t width = truth.item_count();
  const std::function<bool(std::size_t)> fill = [&](std::size_t cell) {
    if (cell == truth.agent_count() * width) {
      const Instance twin(values, rankings_of(truth));
      return twin.welfare(twin.play(sequence)) < optimum::brute_force(twin).welfare;
    }
    const Agent agent(cell / width);
    const Ranking ranking = truth.ranking(agent);
    const Item item = ranking[cell % width];
    return std::ranges::any_of(std::vector<Value>{0, 1, 2, 9}, [&](const Value& value) {
      if (transcript.revealed(agent, item) && value != truth.value(agent, item)) return false;
      if (cell % width > 0 && value > values(agent, ranking[(cell % width) - 1])) return false;
      values(agent, item) = value;
      return fill(cell + 1);
    });
  };
  return fill(0);
}

TEST(Twin, IsSoundAndMissesNoneWithTheSameRankings) {
  kit::Random random(5);
  int lucky = 0;
  int justified = 0;
  for (int trial = 0; trial < 600; ++trial) {
    std::vector<std::uint8_t> bytes(40);
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.next());
    bytes[2] = bytes[3] = bytes[4] = 0;  // values 0 to 2
    const Instance truth = decode_instance(bytes, {.max_agents = 3, .max_extra_items = 1});
    const Transcript transcript = random_transcript(truth, random);
    const Sequence sequence = optimum::brute_force(truth).sequence;
    const std::optional<Instance> twin = find_twin(truth, transcript, sequence);
    ++(twin ? lucky : justified);
    if (!twin) {
      EXPECT_FALSE(some_twin_exists(truth, transcript, sequence)) << truth;
      continue;
    }
    EXPECT_LT(twin->welfare(twin->play(sequence)), optimum::brute_force(*twin).welfare);
    TableOracle oracle(*twin);
    for (const Transcript::Entry& entry : transcript.entries()) {
      EXPECT_TRUE(oracle.query(entry.agent, entry.after) == entry.answer);
    }
  }
  EXPECT_GT(lucky, 100);
  EXPECT_GT(justified, 100);
}

TEST(Twin, MayReorderItemsThatWereNeverPicked) {
  kit::Random random(6);
  int reordered = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const Instance truth = edge_case(seed, {.max_agents = 4});
    const auto twin = find_twin(truth, random_transcript(truth, random), optimum::brute_force(truth).sequence);
    if (twin && rankings_of(*twin) != rankings_of(truth)) ++reordered;
  }
  EXPECT_GT(reordered, 0);
}

TEST(Twin, OneThatChangesAnAnswerIsAFaultOfTheKit) {
  Transcript transcript(2, 2);
  transcript.add(Agent(0), {}, {Item(0), 9});
  confirm_twin(example(), transcript);
  EXPECT_THROW(confirm_twin(Instance::from_rows({{8, 1}, {10, 8}}), transcript), InvariantViolation);
}

TEST(Twin, ALongTranscriptKeepsWhatItReveals) {
  Transcript transcript(2, 2);
  for (std::size_t count = 0; count <= Transcript::kMostEntries; ++count) transcript.add(Agent(0), {}, {Item(0), 9});
  transcript.add(Agent(1), {}, {Item(0), 10});
  EXPECT_EQ(transcript.entries().size(), Transcript::kMostEntries + 1);
  EXPECT_FALSE(transcript.complete());
  EXPECT_TRUE(find_twin(example(), transcript, agents({0, 1})));
}

class States : public ::testing::Test {
 protected:
  using Edit = std::function<void(ProxyState&)>;

  /// Reports the state after Phase 2 once after each edit, and returns the complaint.
  static std::string audit(const std::vector<Edit>& edits) {
    const Instance truth = Instance::from_rows({{5, 3, 1}, {4, 2, 2}, {6, 6, 0}});
    Referee referee(truth, {});
    for (const Sequence& order : {agents({0}), agents({1}), agents({2}), agents({0, 1}), agents({0, 1, 2})}) {
      referee.query(order.back(), std::span(order).first(order.size() - 1));
    }
    ProxyState state{Instance::from_rows({{5, 5, 5}, {4, 2, 4}, {6, 6, 0}}).values(),
                     {items({0, 2, 1}), items({0, 2, 1}), items({0, 1, 2})}};
    for (const auto& [agent, item] : {std::pair(0, 0), {1, 0}, {2, 0}, {1, 1}, {2, 2}}) {
      state.known.emplace_back(agent, item);
    }
    try {
      for (const Edit& edit : edits) {
        edit(state);
        referee.report(state);
      }
    } catch (const Foul& foul) {
      return std::string(name(foul.finding().verdict)) + ": " + foul.what();
    }
    return "pass";
  }

  static void expect(const std::vector<Edit>& edits, const std::string& start, const std::string& words) {
    const std::string complaint = audit(edits);
    EXPECT_TRUE(complaint.starts_with(start) && complaint.find(words) != std::string::npos) << complaint;
  }

  static Edit weigh(int agent, int item, int weight) {
    return [=](ProxyState& state) { state.weights(Agent(agent), Item(item)) = weight; };
  }
  static Edit rank(int agent, const Ranking& ranking) {
    return [=](ProxyState& state) { state.rankings[agent] = ranking; };
  }
  static Edit know(int agent, int item) {
    return [=](ProxyState& state) { state.known.emplace_back(agent, item); };
  }
  static Edit forget(std::size_t entry) {
    return [=](ProxyState& state) { state.known[entry] = state.known[0]; };
  }
  static void same(ProxyState& /*state*/) {}
};

TEST_F(States, ProgressAndOneFinalRepeatPass) {
  EXPECT_EQ(audit({same, weigh(1, 2, 2), rank(0, items({0, 1, 2})), same}), "pass");
}

TEST_F(States, EachLemmaFires) {
  const std::string violated = "lemma-violated";
  expect({weigh(0, 1, 2)}, violated, "w'(0, 1) = 2 is below the true value 3");
  expect({weigh(1, 1, 4)}, violated, "known edge whose true value is 2");
  expect({know(2, 1)}, violated, "no answer has shown it");
  expect({weigh(0, 1, 4)}, violated, "the value of no known edge");
  expect({rank(1, items({0, 1, 2}))}, violated, "ranks item 1 (w' = 2) above item 2 (w' = 4)");
  expect({forget(3)}, violated, "the value of no known edge");
  expect({[](ProxyState& state) {
           forget(3)(state);
           weigh(1, 1, 4)(state);
         }},
         violated, "match only 2 of 3");
  expect({weigh(1, 2, 2), weigh(1, 2, 4)}, violated, "rose from 2 to 4");
  expect({same,
          [](ProxyState& state) {
            forget(4)(state);
            weigh(2, 2, 6)(state);
          }},
         violated, "(2, 2) has left E*");
  expect({same, rank(0, items({2, 0, 1}))}, violated, "inversions");
  expect({same, same, weigh(1, 2, 2)}, violated, "state 2 had changed nothing");
}

TEST_F(States, TheWrongShapeIsAProtocolError) {
  expect({[](ProxyState& state) { state.weights = Table<Value>(3, 2); }}, "protocol-error", "3 x 2 weights");
  expect({[](ProxyState& state) { state.weights = Table<Value>(2, 3); }}, "protocol-error", "2 x 3 weights");
  expect({[](ProxyState& state) { state.rankings.pop_back(); }}, "protocol-error", "2 rankings");
  expect({rank(0, items({0, 0, 1}))}, "protocol-error", "each item once");
  expect({know(3, 0)}, "protocol-error", "does not exist");
}

}  // namespace
}  // namespace seriatim::conformance
