#include "direct/solver.hpp"

#include <gtest/gtest.h>

#include "check/optimum/optimum.hpp"
#include "direct/rounding.hpp"
#include "model/ranking.hpp"
#include "support/instances.hpp"
#include "support/numbers.hpp"

namespace seriatim::direct {
namespace {

void expect_best(const Instance& instance) {
  const optimum::Assignment best = optimum::best_assignment(instance.values(), seats_of(instance));
  const Learned fastest = solve(instance);
  const Learned scalar = solve(instance, {}, Arithmetic::kScalar);
  ASSERT_EQ(fastest.sequence, scalar.sequence) << instance;
  const Learned exact = solve(instance, {}, Arithmetic::kExact);
  const auto scaled = scale_to_integers(instance.values());
  if (scaled && std::visit([](const auto& table) { return table.exact; }, *scaled)) {
    ASSERT_EQ(fastest.sequence, exact.sequence) << instance;
  }
  for (const Learned& found : {fastest, scalar, exact}) {
    ASSERT_EQ(instance.play(found.sequence), found.matching) << instance;
    ASSERT_EQ(instance.welfare(found.matching), best.welfare) << instance;
    ASSERT_EQ(found.welfare, best.welfare) << instance;
    ASSERT_EQ(found.duals.prices, best.duals.prices) << instance;
    ASSERT_EQ(found.duals.utilities, best.duals.utilities) << instance;
  }
}

Instance with_random_ties(Table<Value> values, std::vector<std::size_t> seats, std::mt19937_64& random) {
  std::vector<Ranking> rankings;
  for (const Agent agent : values.agents()) {
    Ranking order = item_order(values.item_count());
    std::ranges::shuffle(order, random);
    rankings.push_back(rank(values.row(agent), order));
  }
  if (random() % 2 == 0) rankings.clear();
  return {std::move(values), std::move(rankings), std::move(seats)};
}

TEST(Direct, FindsTheOptimumAndTheLeastPricesInEveryKindOfNumber) {
  std::mt19937_64 random(1);
  for (const auto& [kind, draw] : kinds_of_number()) {
    SCOPED_TRACE(kind);
    for (std::size_t turn = 0; turn < 80; ++turn) {
      const std::size_t agents = 1 + (turn % 20);
      ASSERT_NO_FATAL_FAILURE(
          expect_best(with_random_ties(drawn_table(draw, random, agents, agents + (turn % 3)), {}, random)));
    }
  }
}

TEST(Direct, DoesSoWithSeats) {
  std::mt19937_64 random(2);
  for (const auto& [kind, draw] : kinds_of_number()) {
    SCOPED_TRACE(kind);
    for (std::size_t turn = 0; turn < 30; ++turn) {
      std::vector<std::size_t> seats(1 + (turn % 10));
      for (std::size_t& count : seats) count = 1 + (random() % (60 / seats.size()));
      const std::size_t all = std::reduce(seats.begin(), seats.end());
      const std::size_t agents = all - (turn % 2 * (random() % all));
      ASSERT_NO_FATAL_FAILURE(
          expect_best(with_random_ties(drawn_table(draw, random, agents, seats.size()), seats, random)));
    }
  }
}

TEST(Direct, DoesSoWhereEachNewcomerMovesEveryone) {
  for (const std::size_t seats : {1, 20}) {
    Table<Value> values(60, 60 / seats);
    for (const Agent agent : values.agents()) {
      for (const Item item : values.items()) values(agent, item) = (agent.index() + 1) * (item.index() + 1);
    }
    expect_best(Instance(values, {}, std::vector(values.item_count(), seats)));
  }
}

TEST(Direct, TakesAnItemWithSeatsBeyondAllNeed) { expect_best(Instance(two_agents().values(), {}, {1, kMostSeats})); }

TEST(Direct, TellsHowFarItIsAndCanBeStopped) {
  std::vector<std::size_t> heard;
  solve(two_agents(), [&](std::size_t seated) { heard.push_back(seated); });
  EXPECT_EQ(heard, (std::vector<std::size_t>{1, 2}));
  EXPECT_THROW(solve(two_agents(), [](std::size_t) { throw InputError("stop"); }), InputError);
}

}  // namespace
}  // namespace seriatim::direct
