#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

#include <gtest/gtest.h>

#include "kit/cases/random.hpp"
#include "kit/shrink/simpler.hpp"
#include "seriatim/testing/rapidcheck.hpp"
#include "text/instance_json.hpp"

namespace seriatim {
namespace {

std::vector<Value> cells(const Instance& instance) {
  std::vector<Value> all;
  for (const Agent agent : instance.agents()) std::ranges::copy(instance.values().row(agent), std::back_inserter(all));
  return all;
}

bool has_tie(const Instance& instance) {
  const std::span<const Value> row = instance.values().row(Agent(0));
  return std::set(row.begin(), row.end()).size() < row.size();
}

TEST(Families, TheStreamedInstanceIsTheGeneratedOne) {
  for (const Family family : {Family::kUniform, Family::kTies, Family::kCorrelated, Family::kSameOrder,
                              Family::kProduct, Family::kDrift, Family::kShuffledDrift, Family::kTurning}) {
    for (const TieOrder ties : {TieOrder::kRandom, TieOrder::kByItem}) {
      const Recipe recipe{.family = family, .agents = 5, .items = 8, .seed = 3, .ties = ties};
      std::ostringstream text;
      write_generated(text, recipe);
      EXPECT_EQ(instance_from_json(Json::parse(text.str(), "text")), generate(recipe)) << name(family);
    }
  }
}

TEST(Families, ValuesFollowTheirDefinitions) {
  const std::vector<Value> ties = cells(generate({.family = Family::kTies, .agents = 20}));
  EXPECT_EQ(std::set(ties.begin(), ties.end()), (std::set<Value>{0, 1, 2, 3, 4}));
  const auto [least, most] = std::ranges::minmax(cells(generate({.family = Family::kUniform, .agents = 40})));
  EXPECT_TRUE(least < 10'000 && most > 990'000 && most < 1'000'000);
  EXPECT_EQ(generate({.family = Family::kProduct, .agents = 2, .items = 3}),
            Instance::from_rows({{1, 2, 3}, {2, 4, 6}}));

  const Instance ordered = generate({.family = Family::kSameOrder, .agents = 20});
  const Instance correlated = generate({.family = Family::kCorrelated, .agents = 20});
  for (const Agent agent : ordered.agents()) {
    for (const Item item : ordered.items()) {
      EXPECT_EQ((ordered.value(agent, item) / 1000).floor(), 20 - item.index());
      EXPECT_LT(correlated.value(agent, item) - correlated.value(Agent(0), item), 300'000);
    }
  }
}

TEST(Families, DriftHasLoyalAndDriftingAgents) {
  const Instance drift = generate({.family = Family::kDrift, .agents = 10, .items = 13});
  for (const Item item : drift.items()) {
    const bool first_half = item.index() < 6;
    const Value undrifted = drift.value(Agent(0), item) - (first_half ? 0 : 10'000'000);
    EXPECT_TRUE(undrifted >= 30'000'000 && undrifted < 40'000'000);
    for (const Agent agent : drift.agents()) {
      const Value drifted = agent.index() % 2 == 1 ? 0 : undrifted + 10'000'000 - (2'000'000 * agent.index());
      EXPECT_EQ(drift.value(agent, item), first_half ? undrifted : drifted);
    }
  }
}

TEST(Families, ShuffledDriftHasTheRowsOfDrift) {
  const auto rows_of = [](Family family) {
    const Instance instance = generate({.family = family, .agents = 12, .seed = 5});
    std::vector<std::vector<Value>> rows;
    for (const Agent agent : instance.agents()) {
      rows.emplace_back(instance.values().row(agent).begin(), instance.values().row(agent).end());
    }
    return rows;
  };
  EXPECT_NE(rows_of(Family::kShuffledDrift), rows_of(Family::kDrift));
  EXPECT_TRUE(std::ranges::is_permutation(rows_of(Family::kShuffledDrift), rows_of(Family::kDrift)));
}

TEST(Families, TurningFollowsTheCosineAndSine) {
  const Instance turning = generate({.family = Family::kTurning, .agents = 30, .seed = 2});
  kit::Random traits(2);
  for (const Item item : turning.items()) {
    const auto first = static_cast<double>(traits.below(10'000'000));
    const auto second = static_cast<double>(traits.below(10'000'000));
    for (const Agent agent : turning.agents()) {
      const double angle = static_cast<double>(agent.index()) / 10;
      EXPECT_NEAR(static_cast<double>(turning.value(agent, item).to_int64().value()),
                  2e7 + (first * std::cos(angle)) + (second * std::sin(angle)), 2);
    }
  }
}

TEST(Families, TheTieOrderChangesOnlyRankings) {
  const Instance random = generate({.family = Family::kTies, .agents = 9});
  const Instance by_item = generate({.family = Family::kTies, .agents = 9, .ties = TieOrder::kByItem});
  EXPECT_EQ(by_item, Instance(random.values()));
  EXPECT_NE(by_item, random);
}

TEST(Families, ImpossibleSizesAreRefused) {
  EXPECT_THROW(generate({.agents = 0}), InputError);
  EXPECT_THROW(generate({.agents = 3, .items = 2}), InputError);
  EXPECT_THROW(generate({.agents = 10'001}), InputError);
  EXPECT_THROW(generate({.agents = std::size_t{1} << 32}), InputError);
  EXPECT_THROW(edge_case(0, {.max_agents = 0}), InputError);
  EXPECT_THROW(decode_instance({}, {.max_agents = 0}), InputError);
}

TEST(EdgeCases, ReachEverySizeAndKindOfNumber) {
  std::set<std::pair<std::size_t, std::size_t>> sizes;
  std::set<Value> values;
  int tied = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Instance instance = edge_case(seed, {.max_agents = 4, .max_extra_items = 1});
    sizes.emplace(instance.agent_count(), instance.item_count());
    for (const Value& value : cells(instance)) values.insert(value);
    tied += has_tie(instance) ? 1 : 0;
  }
  EXPECT_EQ(sizes.size(), 8);
  EXPECT_GT(tied, 400);
  for (const char* number : {"0", "1/3", "0.1", "9007199254740993", "9223372036854775808", "1e40"}) {
    EXPECT_TRUE(values.contains(Value::parse(number))) << number;
  }
}

TEST(Decoder, TakesAnyBytesAndIsRichInTies) {
  kit::Random random(1);
  int tied = 0;
  for (std::size_t length = 0; length < 400; ++length) {
    std::vector<std::uint8_t> bytes(length);
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.next());
    const Instance instance = decode_instance(bytes);
    EXPECT_LE(instance.agent_count(), 6);
    EXPECT_EQ(instance.item_count(), instance.agent_count());
    tied += has_tie(instance) ? 1 : 0;
  }
  EXPECT_GT(tied, 160);
  const std::vector<std::uint8_t> bytes = {1, 0, 0, 0, 0, 1, 9, 1, 3, 2, 0, 0, 0};
  EXPECT_EQ(decode_instance(bytes), Instance::from_rows({{1, 1}, {2, 0}}, {{1, 0}, {0, 1}}));
}

TEST(Shrinking, AnyPathEndsAtOneZeroAndStaysSquare) {
  kit::Random random(2);
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Instance instance = edge_case(seed, {.max_agents = 3});
    for (auto simpler = simpler_instances(instance); !simpler.empty(); simpler = simpler_instances(instance)) {
      instance = simpler[random.below(simpler.size())];
      ASSERT_EQ(instance.agent_count(), instance.item_count());
    }
    EXPECT_EQ(instance, Instance::from_rows({{0}}));
  }
}

TEST(Shrinking, KeepsOnlyTheTieThatMatters) {
  const auto against_item_order = [](const Instance& candidate) { return candidate != Instance(candidate.values()); };
  Instance instance = generate({.family = Family::kTies, .agents = 7});
  while (kit::offer_simpler(Instance(instance), [&](const Instance& candidate) {
    if (against_item_order(candidate)) instance = candidate;
    return against_item_order(candidate);
  })) {
  }
  EXPECT_EQ(instance, Instance::from_rows({{0, 0}, {0, 0}}, {{0, 1}, {1, 0}}));
}

TEST(Shrinking, RapidCheckShrinksItsInstances) {
  const auto holds_fraction = [](const Instance& instance) {
    return std::ranges::any_of(cells(instance), [](const Value& value) { return value.denominator() > 1; });
  };
  const rc::Gen<Instance> fractional = rc::gen::suchThat(
      rc::gen::arbitrary<Instance>(), [&](const Instance& instance) { return holds_fraction(instance); });
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    const rc::Shrinkable<Instance> drawn = fractional(rc::Random(seed), 100);
    EXPECT_EQ(rc::shrinkable::findLocalMin(drawn, holds_fraction).first.agent_count(), 1);
  }
}

}  // namespace
}  // namespace seriatim
