// Oracles that contradict themselves. No audit runs here: the learner has to notice by itself.
#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "check/certificate/checker.hpp"
#include "learn/auction/audited.hpp"
#include "learn/auction/testimony.hpp"
#include "seriatim/testing/rapidcheck.hpp"
#include "support/messages.hpp"

namespace seriatim::auction {
namespace {

/// One agent's answers among five items, each with the items that were gone. Returns the complaint about the last.
struct Said {
  int item;
  int value;
  std::vector<int> gone = {};
};

std::string complaint(const std::vector<Said>& answers) {
  const Unit unit;
  const Seats seats(5, 1);
  Knowledge known(Agent(0), 5);
  Testimony testimony(seats, unit, std::span(&known, 1));
  return thrown_by<InconsistentOracle>([&] {
    std::uint64_t number = 0;
    for (const Said& said : answers) {
      Prefix prefix(6, seats);
      for (const int item : said.gone) prefix.add(Agent(item + 1), Item(item));
      testimony.hear(++number, Agent(0), Item(said.item), said.value, prefix);
      known.record(Item(said.item), said.value, prefix.gone());
    }
  });
}

TEST(Contradiction, AnAnswerThatIsWrongByItself) {
  EXPECT_TRUE(mentions(complaint({{5, 1}}), "takes item 5 at value 1), after [], names no item: the items are 0 to 4"));
  EXPECT_TRUE(mentions(complaint({{4, -1}}), "has a value below 0"));
}

TEST(Contradiction, TwoValuesForOneItem) {
  EXPECT_EQ(complaint({{0, 9}, {1, 5, {0, 2}}, {1, 4, {0}}}),
            "the oracle's answer 3 (agent 0 takes item 1 at value 4), after [1], contradicts answer 2 (agent 0 takes "
            "item 1 at value 5): the item has one value");
}

TEST(Contradiction, ABetterItemPassedOverEarlier) {
  // Item 2 was gone at answers 2 and 4.
  EXPECT_TRUE(mentions(complaint({{0, 9}, {1, 5, {0, 2}}, {1, 5, {0, 3}}, {1, 5, {0, 2}}, {2, 6, {0}}}),
                       "contradicts answer 3 (agent 0 takes item 1 at value 5): item 2 was free then"));
  EXPECT_TRUE(mentions(complaint({{0, 9}, {1, 5, {0, 2}}, {3, 5, {0, 1}}, {2, 6, {0}}}), "contradicts answer 3 "));
}

TEST(Contradiction, ABetterItemPassedOverNow) {
  EXPECT_TRUE(mentions(complaint({{0, 9}, {1, 5, {0, 2}}, {2, 4, {0}}}),
                       "contradicts answer 2 (agent 0 takes item 1 at value 5): item 1 is free now"));
}

TEST(Contradiction, ATieBrokenBothWays) {
  EXPECT_TRUE(mentions(complaint({{0, 9}, {1, 5, {0, 3}}, {2, 5, {0}}}),
                       "contradicts answer 2 (agent 0 takes item 1 at value 5): she ranks item 1, which is free now, "
                       "above item 2"));
}

TEST(Contradiction, TiesBrokenInACircle) {
  EXPECT_TRUE(mentions(complaint({{0, 9}, {1, 5, {0, 3, 4}}, {2, 5, {0, 1, 4}}, {3, 5, {0, 1, 2}}, {4, 5, {0, 2, 3}}}),
                       "contradicts answer 4 (agent 0 takes item 3 at value 5) and answer 3 (agent 0 takes item 2 at "
                       "value 5) and answer 2 (agent 0 takes item 1 at value 5): she ranks item 1, which is free now, "
                       "above item 4"));
}

/// Answers as the instance does, but now and then with another item or value. It keeps what it said.
class Liar final : public Oracle {
 public:
  struct Entry {
    Agent agent;
    Sequence after;
    Answer answer;
  };

  Liar(const Instance& instance, std::uint64_t seed)
      : instance_(instance), truth_(instance), random_(seed), odds_(1 + random_.below(12)) {}
  [[nodiscard]] std::size_t agent_count() const override { return truth_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return truth_.item_count(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return truth_.item_capacity(item); }

  Answer query(Agent agent, std::span<const Agent> after) override {
    RC_ASSERT(Value(said.size()) < query_bound(agent_count(), item_count()));
    Answer answer = truth_.query(agent, after);
    if (random_.one_in(odds_)) {
      const Item other(random_.below(item_count()));
      const std::uint64_t kind = random_.below(4);
      if (kind != 0) answer.item = other;
      if (kind <= 1) answer.value = instance_.value(agent, other);
    }
    said.push_back({agent, {after.begin(), after.end()}, answer});
    return answer;
  }

  std::vector<Entry> said;

 private:
  Instance instance_;
  TableOracle truth_;
  kit::Random random_;
  std::uint64_t odds_;
};

std::vector<std::size_t> answers_named(const std::string& message) {
  std::vector<std::size_t> numbers;
  std::istringstream words(message);
  for (std::string word; words >> word;) {
    if (word == "answer") words >> numbers.emplace_back();
  }
  return numbers;
}

/// Judges a transcript with the certificate checker's account of each agent.
class Judge {
 public:
  explicit Judge(const Liar& liar) : said_(liar.said), items_(liar.item_count()) {
    std::vector<certificate::Preferences> agents;
    for (const Agent agent : IdRange<Agent>(liar.agent_count())) agents.emplace_back(agent, items_);
    for (const Liar::Entry& entry : said_) {
      certificate::ItemSet free = certificate::ItemSet::all(items_);
      Seats left = seats_of(liar);
      for (const Agent earlier : entry.after) {
        const Answer* pick = agents[earlier.index()].pick(free);
        RC_ASSERT(pick != nullptr);
        if (--left[pick->item] == 0) free.erase(pick->item);
      }
      free_.push_back(free);
      if (!fits(agents[entry.agent.index()], free_.size())) return;
      ++consistent;
    }
  }

  /// Whether these answers, counted from 1, are at odds without the others. The one that was refused comes first.
  [[nodiscard]] bool at_odds(const std::vector<std::size_t>& numbers) const {
    const Liar::Entry& refused = said_[numbers.front() - 1];
    if (const Liar::Entry& other = said_[numbers.back() - 1]; other.agent != refused.agent) {
      return other.answer.item == refused.answer.item && std::ranges::count(refused.after, other.agent) == 1 &&
             !free_.back().contains(refused.answer.item);
    }
    certificate::Preferences hers(refused.agent, items_);
    return !std::ranges::all_of(numbers, [&](std::size_t number) { return fits(hers, number); });
  }

  /// How many answers fit before the first that does not.
  std::size_t consistent = 0;

 private:
  bool fits(certificate::Preferences& hers, std::size_t number) const try {
    if (!free_[number - 1].contains(said_[number - 1].answer.item)) return false;
    hers.record_value(said_[number - 1].answer);
    hers.record_choice(said_[number - 1].answer, free_[number - 1]);
    return true;
  } catch (const certificate::Rejection&) {
    return false;
  }

  const std::vector<Liar::Entry>& said_;
  std::size_t items_;
  std::vector<certificate::ItemSet> free_;
};

/// A liar is stopped at her first contradiction, and only there. Lies that fit together are just another instance.
bool is_caught(const Instance& instance, std::uint64_t seed) {
  Liar liar(instance, seed);
  try {
    const Learned learned = learn(liar);
    RC_ASSERT(Judge(liar).consistent == liar.said.size());
    certificate::Checker checker(liar.agent_count(), seats_of(liar));
    for (const Liar::Entry& entry : liar.said) checker.record(entry.agent, entry.after, entry.answer);
    RC_ASSERT(checker.accept(learned.sequence, learned.duals).welfare == learned.welfare);
    return false;
  } catch (const InconsistentOracle& error) {
    RC_LOG() << error.what();
    const Judge judge(liar);
    RC_ASSERT(judge.consistent == liar.said.size() - 1);
    const std::vector<std::size_t> named = answers_named(error.what());
    RC_ASSERT(named.size() >= 2U);
    RC_ASSERT(named.front() == liar.said.size());
    RC_ASSERT(judge.at_odds(named));
    return true;
  }
}

TEST(Liar, IsStoppedAtTheFirstContradictionWithTheAnswersAtOdds) {
  int caught = 0;
  int runs = 0;
  EXPECT_TRUE(rc::check([&] {
    const auto seed = *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint32_t>()));
    const Instance instance = *testing::instances({.max_agents = 8, .max_extra_items = 2});
    for (std::uint64_t lies = seed; lies < seed + std::uint64_t{100}; ++lies, runs += 3) {
      caught += static_cast<int>(is_caught(instance, lies));
      caught += static_cast<int>(is_caught(mixed_instance(lies, 14), lies));
      caught += static_cast<int>(is_caught(seated_instance(lies, 14), lies));
    }
  }));
  EXPECT_GT(caught, runs / 5);
  EXPECT_LT(caught, runs - (runs / 5));
}

}  // namespace
}  // namespace seriatim::auction
