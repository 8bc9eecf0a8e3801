#include <gtest/gtest.h>

#include <algorithm>

#include "check/optimum/optimum.hpp"
#include "seriatim/solve.hpp"

namespace seriatim {
namespace {

struct Row {
  std::vector<Value> values;
  std::vector<std::size_t> ranking;
};

/// Every row over {0, 1, 2} with every ranking that agrees with it: 6 rankings times 10 falling triples.
std::vector<Row> all_rows() {
  std::vector<Row> rows;
  for (int code = 0; code < 27; ++code) {
    Row row = {{code % 3, code / 3 % 3, code / 9}, {0, 1, 2}};
    do {
      if (std::ranges::is_sorted(row.ranking, std::greater(), [&](std::size_t item) { return row.values[item]; })) {
        rows.push_back(row);
      }
    } while (std::ranges::next_permutation(row.ranking).found);
  }
  return rows;
}

TEST(Exhaustive, BothLearnersOnEveryThreeAgentInstanceOverZeroOneTwo) {
  const std::vector<Row> rows = all_rows();
  ASSERT_EQ(rows.size(), 60);
  for (const Row& a : rows) {
    for (const Row& b : rows) {
      for (const Row& c : rows) {
        const Instance instance =
            Instance::from_rows({a.values, b.values, c.values}, {a.ranking, b.ranking, c.ranking});
        const Value best = optimum::brute_force(instance).welfare;
        for (const Learner learner : {Learner::kPaper, Learner::kAuction}) {
          const Sequence sequence = solve(instance, {.learner = learner}).sequence;
          ASSERT_EQ(instance.welfare(instance.play(sequence)), best) << name(learner) << " on " << instance;
        }
      }
    }
  }
}

}  // namespace
}  // namespace seriatim
