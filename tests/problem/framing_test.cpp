// --partial, --seed and the count of choices, against brute force on the user's table.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>
#include <sstream>

#include "seriatim/problem.hpp"
#include "support/messages.hpp"

namespace seriatim {
namespace {

bool allows(const ProblemTable& table, std::size_t agent, std::size_t item) {
  return std::ranges::count(table.forbidden, std::pair(agent, item)) == 0;
}

/// The most agents seated, and then the best total, as a gain.
std::pair<std::size_t, Value> best_from(const ProblemTable& table, std::size_t agent, std::vector<std::size_t>& seats) {
  if (agent == table.values.size()) return {};
  std::pair<std::size_t, Value> best = best_from(table, agent + 1, seats);
  for (std::size_t item = 0; item < seats.size(); ++item) {
    if (seats[item] == 0 || !allows(table, agent, item)) continue;
    --seats[item];
    const auto [seated, gain] = best_from(table, agent + 1, seats);
    ++seats[item];
    const Value& value = table.values[agent][item];
    best = std::max(best, std::pair(seated + 1, table.minimize ? gain - value : gain + value));
  }
  return best;
}

/// Each in turn takes her best allowed item with a seat left, the earlier among equals.
ByAgent<std::optional<Item>> play(const ProblemTable& table, const Sequence& sequence) {
  ByAgent<std::optional<Item>> matching(table.values.size());
  std::vector<std::size_t> seats = table.capacities;
  for (const Agent agent : sequence) {
    const std::vector<Value>& row = table.values[agent.index()];
    std::optional<Item>& best = matching[agent];
    for (std::size_t item = 0; item < seats.size(); ++item) {
      if (seats[item] == 0 || !allows(table, agent.index(), item)) continue;
      if (!best || (table.minimize ? row[item] < row[best->index()] : row[item] > row[best->index()]))
        best = Item(item);
    }
    if (best) --seats[best->index()];
  }
  return matching;
}

std::vector<std::size_t> places_in(const ProblemTable& table, const Shares& shares) {
  std::vector<std::size_t> counts;
  for (const Agent agent : shares.matching.ids()) {
    if (!shares.matching[agent]) continue;
    std::set<Value> better;
    for (std::size_t item = 0; item < table.capacities.size(); ++item) {
      const Value gain = table.values[agent.index()][item] - shares.values[agent];
      if (allows(table, agent.index(), item) && (table.minimize ? gain < 0 : gain > 0)) better.insert(gain);
    }
    counts.resize(std::max(counts.size(), better.size() + 1));
    ++counts[better.size()];
  }
  return counts;
}

ProblemTable random_table(std::mt19937& random) {
  ProblemTable table;
  table.values.resize(1 + (random() % 5));
  table.capacities.resize(1 + (random() % 4));
  for (std::size_t& seats : table.capacities) seats = random() % 3;
  table.capacities[0] += 1;
  for (std::size_t agent = 0; agent < table.values.size(); ++agent) {
    for (std::size_t item = 0; item < table.capacities.size(); ++item) {
      table.values[agent].emplace_back(static_cast<int>(random() % 7) - 3);
      if (random() % 5 < 3) table.forbidden.emplace_back(agent, item);
    }
  }
  table.minimize = random() % 2 == 0;
  return table;
}

TEST(Partial, SeatsTheMostAndThenDoesBestWithAnySeed) {
  std::mt19937 random(1);
  std::size_t infeasible = 0;
  for (std::uint64_t round = 0; round < 600; ++round) {
    ProblemTable table = random_table(random);
    infeasible += Problem(table).infeasibility() ? 1 : 0;
    table.partial = true;
    if (round % 3 > 0) table.seed = round;
    const Problem problem(table);
    std::stringstream certificate;
    const Allocation got = allocate(
        problem, {.learner = round % 2 == 0 ? Learner::kPaper : Learner::kAuction, .certificate = &certificate});
    std::vector<std::size_t> seats = table.capacities;
    const auto [seated, gain] = best_from(table, 0, seats);
    ASSERT_EQ(table.values.size() - count_choices(problem, got).nothing, seated) << round;
    ASSERT_EQ(got.welfare, table.minimize ? -gain : gain) << round;
    ASSERT_EQ(play(table, got.sequence), got.matching) << round;
    ASSERT_EQ(count_choices(problem, got).by_place, places_in(table, got)) << round;
    const VerifiedAllocation verified = verify_allocation(problem, certificate);
    ASSERT_TRUE(verified.shares) << round;
    ASSERT_EQ(verified.shares->matching, got.matching) << round;
    ASSERT_EQ(verified.verification.sequence, got.sequence) << round;
    ASSERT_EQ(problem.item_names().size(), seats.size());
  }
  EXPECT_GT(infeasible, 200U);
}

TEST(Partial, KeepsRankingsAndHasNoPayments) {
  const Problem problem({.values = {{1, 1, 0}, {0, 0, 0}},
                         .forbidden = {{0, 2}, {1, 0}, {1, 1}, {1, 2}},
                         .rankings = {{2, 1, 0}, {0, 1, 2}},
                         .partial = true});
  EXPECT_EQ(allocate(problem).matching[Agent(0)], Item(1));
  EXPECT_TRUE(mentions(problem.notes().at(0), "at most 1 of the 2 agents can be seated"));
  EXPECT_THROW(allocate(problem, {.payments = true}), InputError);
}

TEST(Seed, GivesEqualRowsEqualChancesAndMeansTheSameEverywhere) {
  std::vector<int> wins(3);
  std::string winners;
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    const Allocation got =
        allocate(Problem({.values = {{5}, {2}, {5}, {5}}, .seed = seed}), {.checks = false, .payments = true});
    const auto winner = static_cast<std::size_t>(std::ranges::find(got.values, 5) - got.values.begin());
    ++wins.at(winner == 0 ? 0 : winner - 1);
    EXPECT_EQ(got.payments[Agent(winner)], 5);
    if (seed < 12) winners += std::to_string(winner);
  }
  for (const int count : wins) EXPECT_NEAR(count, 300, 50);
  EXPECT_EQ(winners, "330020203332");
}

TEST(Seed, LeavesTheAgentsTheirNumbers) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Problem problem(
        {.values = {{1, 1, 1}, {1, 1, 1}, {1, 1, 1}}, .forbidden = {{1, 0}, {1, 1}, {1, 2}}, .seed = seed});
    EXPECT_EQ(problem.infeasibility()->agents, std::vector{Agent(1)});
    EXPECT_EQ(problem.agent_names()[Agent(1)], "agent 1");
  }
}

TEST(EvenSeats, AreTheLeastThatSeatAllWhoCanBeSeated) {
  std::mt19937_64 random(25);
  for (int round = 0; round < 300; ++round) {
    const std::size_t agents = 1 + (random() % 6);
    const std::size_t items = 1 + (random() % 3);
    ProblemTable table{.values = std::vector(agents, std::vector<Value>(items)), .partial = true, .seats = "even"};
    for (std::size_t cell = 0; cell < agents * items; ++cell) {
      table.values[cell / items][cell % items] = random() % 9;
      if (cell > 0 && random() % 3 == 0) table.forbidden.emplace_back(cell / items, cell % items);
    }
    for (std::size_t item = 0; item < items && round % 2 == 0; ++item) table.capacities.push_back(1 + (random() % 4));
    const auto best_under = [&](std::size_t ceiling) {
      std::vector<std::size_t> seats(items, ceiling);
      for (std::size_t item = 0; item < table.capacities.size(); ++item)
        seats[item] = std::min(ceiling, table.capacities[item]);
      return best_from(table, 0, seats);
    };
    std::size_t ceiling = 1;
    while (best_under(ceiling).first < best_under(agents).first) ++ceiling;
    const Allocation allocation = allocate(Problem(table));
    const auto seated = static_cast<std::size_t>(
        std::ranges::count_if(allocation.matching, [](auto item) { return item.has_value(); }));
    EXPECT_EQ(std::pair(seated, allocation.welfare), best_under(ceiling)) << "round " << round;
  }
}

TEST(Seats, AreForItemsWithoutCapacitiesAndAreNamedWhenSomeoneGoesWithout) {
  const std::vector<std::vector<Value>> values(3, {5, 1});
  EXPECT_EQ(allocate(Problem({.values = values, .seats = "3"})).welfare, 15);
  EXPECT_EQ(allocate(Problem({.values = values, .capacities = {1, 2}, .seats = "3"})).welfare, 7);
  EXPECT_TRUE(mentions(Problem({.values = values}).notes().at(0), "leaves 1 agent without"));
  EXPECT_TRUE(Problem({.values = values, .seats = "1"}).notes().empty());
  EXPECT_TRUE(Problem({.values = values, .capacities = {1, 1}}).notes().empty());
  EXPECT_THROW(Problem({.values = values, .seats = "0"}), InputError);
}

TEST(ChoiceCounts, GoByAnAgentsOwnValues) {
  const std::vector<Value> row = {1, 1, 2, 3, 4};
  const Problem problem({.values = std::vector(5, row), .minimize = true, .capacities = {1, 1, 0, 1, 1}, .seed = 2});
  const ChoiceCounts counts = count_choices(problem, allocate(problem));
  EXPECT_EQ(counts.by_place, (std::vector<std::size_t>{2, 0, 1, 1}));
  EXPECT_EQ(counts.nothing, 1U);
  EXPECT_THROW(count_choices(problem, {}), InputError);
}

}  // namespace
}  // namespace seriatim
