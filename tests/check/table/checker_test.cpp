#include "check/table/checker.hpp"

#include <gtest/gtest.h>

#include "check/optimum/optimum.hpp"
#include "support/instances.hpp"
#include "support/messages.hpp"
#include "support/numbers.hpp"

namespace seriatim::certificate {
namespace {

std::string rejection_of(const Instance& instance, const Sequence& sequence, const Duals& duals) {
  return thrown_by<Rejection>([&] { return accept_on_table(instance, sequence, duals); });
}

TEST(TableChecker, RejectsEachBrokenRule) {
  const Duals duals = {{7, 8}, {2, 0}};
  const Sequence best = sequence_of({0, 1});
  EXPECT_EQ(accept_on_table(two_agents(), best, duals).welfare, 17);
  EXPECT_TRUE(mentions(rejection_of(two_agents(), sequence_of({0}), duals), "lists 1 agents, not 2"));
  EXPECT_TRUE(mentions(rejection_of(two_agents(), sequence_of({0, 0}), duals), "twice"));
  EXPECT_TRUE(mentions(rejection_of(two_agents(), sequence_of({0, 2}), duals), "does not exist"));
  EXPECT_TRUE(mentions(rejection_of(two_agents(), sequence_of({1, 0}), duals), "add up to 17, but the welfare is 11"));
  EXPECT_TRUE(mentions(rejection_of(two_agents(), best, {{7}, {2, 0}}), "1 utilities"));
  EXPECT_TRUE(mentions(rejection_of(two_agents(), best, {{8, 9}, {1, -1}}), "below 0"));
  EXPECT_TRUE(mentions(rejection_of(two_agents(), best, {{8, 8}, {1, 0}}), "agent 1 values item 0 at 10"));
  const Instance with_spare_seat(two_agents().values(), {}, {1, 2});
  EXPECT_TRUE(mentions(rejection_of(with_spare_seat, best, {{6, 7}, {3, 1}}), "add up to 18"));
}

TEST(TableChecker, PlaysTiesByTheRankingsOrElseByTheItems) {
  const Duals duals = {{1, 1}, {0, 0}};
  EXPECT_EQ(accept_on_table(Instance::from_rows({{1, 1}, {0, 1}}), sequence_of({0, 1}), duals).welfare, 2);
  EXPECT_TRUE(
      mentions(rejection_of(Instance::from_rows({{1, 1}, {0, 1}}, {{1, 0}, {1, 0}}), sequence_of({0, 1}), duals),
               "welfare is 1"));
}

/// The duals stay as they are, and one cell at a time goes above them by as little as the kind of number shows.
TEST(TableChecker, MissesNoCellInAnyKindOfNumber) {
  std::mt19937_64 random(5);
  for (const auto& [kind, draw] : kinds_of_number()) {
    for (const Value& speck : {Value(1), Value(1) / 100, power(10, -17), power(10, -60)}) {
      const Instance instance(drawn_table(draw, random, 5, 6));
      const Sequence sequence = optimum::best_sequence(instance).sequence;
      const Duals duals = optimum::best_assignment(instance.values()).duals;
      const Matching matching = accept_on_table(instance, sequence, duals).matching;
      EXPECT_EQ(matching, instance.play(sequence)) << kind;
      require_least_prices(instance, matching, duals);
      for (const Agent agent : instance.agents()) {
        for (const Item item : instance.items()) {
          Table<Value> values = instance.values();
          values(agent, item) = duals.utilities[agent] + duals.prices[item] + speck;
          EXPECT_TRUE(mentions(rejection_of(Instance(values), sequence, duals), concat(agent, " values item ", item)))
              << kind;
        }
      }
    }
  }
}

TEST(TableChecker, NoticesPricesThatCouldBeLower) {
  for (const Value& excess : {Value(1), power(10, -60)}) {
    for (const Duals& duals :
         {Duals{{7 - excess, 8}, {2 + excess, 0}}, {{7 - excess, 8 - excess}, {2 + excess, excess}}}) {
      const Matching matching = accept_on_table(two_agents(), sequence_of({0, 1}), duals).matching;
      EXPECT_TRUE(mentions(thrown_by<Rejection>([&] { require_least_prices(two_agents(), matching, duals); }),
                           "item 0 could be lower"));
    }
  }
}

}  // namespace
}  // namespace seriatim::certificate
