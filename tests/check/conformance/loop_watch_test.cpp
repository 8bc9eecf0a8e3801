// The limits are those of docs/conformance.md, under "Loops".
#include "check/conformance/loop_watch.hpp"

#include <gtest/gtest.h>

#include <bit>

namespace seriatim::conformance {
namespace {

/// Agents in order, of whom the last is asked.
using Block = std::vector<std::vector<int>>;

/// Three agents who all rank four items by their numbers, so each takes the item of her turn.
class Looping : public ::testing::Test {
 protected:
  std::optional<LoopWatch::Loop> ask(const std::vector<int>& order) {
    const Sequence after(order.begin(), order.end() - 1);
    return watch.add(Agent(order.back()), after, Item(after.size()));
  }

  void repeat(const Block& block, int times) {
    for (int time = 0; time < times; ++time) {
      for (const std::vector<int>& order : block) ASSERT_FALSE(ask(order)) << time;
    }
  }

  /// The block may come `limit` times, and is a loop just as it ends once more.
  void expect_limit(const Block& block, int limit) {
    repeat(block, limit);
    repeat({block.begin(), block.end() - 1}, 1);
    const LoopWatch::Loop loop = ask(block.back()).value();
    EXPECT_EQ(loop.length, block.size());
    EXPECT_EQ(loop.times, limit + 1);
  }

  LoopWatch watch{Instance::from_rows({{4, 3, 2, 1}, {4, 3, 2, 1}, {4, 3, 2, 1}})};
};

TEST_F(Looping, ARoundOfFavouritesHasTheLeastLimit) { expect_limit({{0}, {1}, {2}}, 64 + (4 * 4)); }

TEST_F(Looping, OtherPicksRaiseTheLimitByWhatIsFree) { expect_limit({{0}, {0, 1}, {0, 1, 2}}, 64 + (3 * (5 + 3))); }

TEST_F(Looping, OnePickCountsOnceInABlock) { expect_limit({{0, 1}, {2, 1}, {0, 2}}, 64 + (3 * (5 + 5))); }

TEST_F(Looping, ABlockThatIsShorterThanARoundMayComeFarMoreOften) { expect_limit({{0}, {0, 1}}, 1000 + (4 * 4 * 4)); }

TEST_F(Looping, AnotherQueryStartsTheCountAgain) {
  repeat({{0}, {1}, {2}}, 80);
  repeat({{1, 0}}, 1);
  expect_limit({{0}, {1}, {2}}, 80);
}

TEST_F(Looping, ABlockMayBeSixteenQueriesAnAgentLong) {
  // Whether a number has an odd count of ones never repeats a shorter block three times.
  Block block;
  for (unsigned number = 0; number < 16 * 3; ++number) block.push_back({std::popcount(number) % 2});
  expect_limit(block, 80);
}

TEST_F(Looping, RepeatsShowLongBeforeTheyAreALoop) {
  const Block block = {{0}, {1}, {0, 1}};
  repeat(block, (2 * 5) + 4);
  EXPECT_FALSE(watch.repetitive());
  repeat(block, 1);
  EXPECT_TRUE(watch.repetitive());
  EXPECT_FALSE(watch.circling());
  repeat(block, 1);
  EXPECT_TRUE(watch.circling());
  repeat({{2}}, 1);
  EXPECT_FALSE(watch.circling());
  EXPECT_TRUE(watch.repetitive());
}

}  // namespace
}  // namespace seriatim::conformance
