#include "kit/cases/further.hpp"

#include <algorithm>
#include <array>

#include "kit/cases/patterns.hpp"
#include "kit/cases/samples.hpp"
#include "kit/cases/scales.hpp"
#include "kit/cases/shapes.hpp"
#include "model/ranking.hpp"
#include "model/text.hpp"

namespace seriatim::kit {
namespace {

using Role = Step::Role;
using Steps = std::vector<Step>;

constexpr std::array<std::string_view, 5> kDensePatterns = {"ties", "near-ties", "distinct", "shared-order", "zeros"};

/// The lengths of the lists are coprime, so that all their combinations come up.
void add_wide_numbers(Steps& steps) {
  constexpr std::array<std::string_view, 11> kRescalings = {
      "wide", "brink", "mixed", "wide", "brink", "denominators", "brink", "mixed", "wide", "extreme", "congruent"};
  constexpr std::array<std::size_t, 7> kAgents = {3, 2, 3, 4, 3, 2, 3};
  for (std::size_t turn = 0; turn < 385; ++turn) {
    const std::size_t agents = kAgents[turn % kAgents.size()];
    steps.push_back({Role::kSmall, kDensePatterns[turn % 5], kRescalings[turn % kRescalings.size()], agents, agents});
    if (turn % 32 == 31) steps.push_back({Role::kSmall, kDensePatterns[turn % 5], "lengthy", agents, agents});
    if (turn % 5 != 0) continue;
    const std::size_t ring = std::array<std::size_t, 6>{3, 2, 3, 4, 3, 5}[turn % 6];
    steps.push_back({Role::kSmall, "coprime", turn % 7 == 0 ? "wide" : "small", ring, ring});
  }
}

void add_spare_items(Steps& steps) {
  constexpr std::pair<std::size_t, std::size_t> kProbes[] = {{2, 3}, {1, 2}, {2, 5}, {3, 4}, {3, 6}, {4, 5}, {4, 6}};
  for (const auto& [agents, items] : kProbes) steps.push_back({Role::kProbe, "spare", "small", agents, items});
  for (std::size_t turn = 0; turn < 140; ++turn) {
    const std::size_t agents = std::array<std::size_t, 7>{2, 3, 2, 3, 4, 1, 3}[turn % 7];
    steps.push_back(
        {Role::kSmall, kDensePatterns[turn % 5], turn % 4 == 3 ? "wide" : "small", agents, agents + 1 + (turn % 3)});
  }
}

/// Just past 8, 10, 12, 16, 20, 24, 32, 40, 53, 64, 100, 128 and 256. Up to 33 the steps are short, so that a learner
/// whose work doubles with each agent is found slow before it asks for more memory than the machine has.
void add_pilots(Steps& steps) {
  for (const std::size_t size :
       {7, 8, 9, 10, 11, 12, 13, 15, 17, 19, 21, 23, 25, 27, 29, 33, 41, 55, 65, 70, 101, 129, 257}) {
    steps.push_back({Role::kPilot, "apart", "small", size, size});
  }
}

/// The cheapest first, so that a slow learner gets through as many as it can.
void add_large_cases(Steps& steps) {
  struct Ladder {
    std::string_view pattern;
    std::string_view rescaling;
    int growth;
    std::vector<std::size_t> items;
    /// 0 for as many as items.
    std::size_t agents = 0;
  };
  const std::vector<Ladder> ladders = {
      {"queue", "small", 0, {9, 13, 17, 33, 65, 70, 129, 257}},
      {"planted", "small", 0, {7, 9, 11, 12, 13, 17, 21, 26, 33, 34, 51, 55, 65, 70, 101, 129, 257}},
      {"planted", "extreme", 0, {9, 17, 33}},
      {"planted", "denominators", 0, {13, 34, 66}},
      {"planted", "sum31", 0, {11, 35}},
      {"planted", "sum47", 0, {35}},
      {"planted", "sum56", 0, {11, 18, 35, 66, 69}},
      {"planted", "sum63", 0, {11, 35}},
      {"flat", "small", 0, {9, 17, 33, 65}},
      {"lure", "small", 1, {13, 70}},
      {"lure", "extreme", 1, {9, 17}},
      {"lure", "sum56", 1, {67}},
      {"lure", "sum200", 1, {34}},
      {"knot", "small", 1, {8, 12, 17, 33, 65, 129}},
      {"knot", "wide", 1, {9, 13, 34}},
      {"knot", "sum56", 1, {10, 35}},
      {"knot", "sum63", 1, {10}},
      {"coprime", "small", 1, {7, 9, 11, 12, 17, 33}},
      {"duel", "small", 2, {9, 13, 34, 66}},
      {"ties", "small", 1, {7, 9, 11, 12, 13, 17, 18, 21, 33}},
      {"ties", "small", 3, {70}},
      {"ties", "extreme", 1, {8, 17}},
      {"zeros", "small", 2, {9, 12, 33}},
      {"zeros", "small", 3, {70}},
      {"distinct", "small", 2, {8, 12, 33, 70}},
      {"distinct", "mixed", 2, {7}},
      {"shift", "small", 2, {7, 11, 33, 70}},
      {"shift", "sum200", 2, {9, 13, 34}},
      {"near-ties", "small", 3, {7, 9, 33, 70}},
      {"near-ties", "brink", 3, {7, 34}},
      {"near-ties", "mixed", 3, {34}},
      {"shared-order", "small", 3, {8, 33, 70}},
      {"product", "small", 3, {7, 17, 21, 33, 70}},
      {"ties", "small", 1, {11, 18}, 9},
      {"planted", "small", 0, {21, 35, 70}, 17},
      {"planted", "small", 0, {36, 70}, 33},
      {"knot", "small", 1, {17, 33, 65}, 3},
      {"near-ties", "small", 1, {8, 10, 12, 14, 20}, 2},
      {"shared-order", "small", 1, {9, 18, 34, 70}, 3},
      {"spare", "small", 1, {13, 33, 65, 129, 257}, 2},
  };
  Steps large;
  for (const Ladder& ladder : ladders) {
    for (const std::size_t items : ladder.items) {
      const std::size_t agents = ladder.agents == 0 ? items : ladder.agents;
      large.push_back({Role::kLarge, ladder.pattern, ladder.rescaling, agents, items, ladder.growth});
    }
  }
  std::ranges::stable_sort(large, {}, [](const Step& step) {
    // A round is a matching problem, and an easy one if most agents are settled.
    return step.rounds() * step.agents * step.items * (step.growth < 2 ? 12 : step.items);
  });
  steps.insert(steps.end(), large.begin(), large.end());
}

/// What large instances left behind shows on small ones, and these take the process past 2,048 instances.
void add_descent(Steps& steps) {
  for (std::size_t turn = 0; turn < 460; ++turn) {
    const std::size_t agents = turn < 8 ? 6 - (turn / 2) : turn % 50 == 9 ? 1 : 2 + (turn % 2);
    steps.push_back({Role::kSmall, kDensePatterns[turn % 5], "small", agents, agents});
  }
}

void add_small_varied_cases(Steps& steps) {
  constexpr std::pair<std::size_t, std::size_t> kSizes[] = {{2, 2}, {3, 3}, {3, 2}, {2, 3}, {4, 4}, {3, 3}, {4, 3},
                                                            {3, 4}, {5, 5}, {2, 1}, {4, 4}, {5, 2}, {1, 1}, {2, 4},
                                                            {3, 3}, {5, 4}, {4, 5}, {4, 4}, {1, 3}, {6, 3}};
  for (std::size_t turn = 0; turn < 800; ++turn) {
    const auto [agents, items] = kSizes[turn % std::size(kSizes)];
    steps.push_back({Role::kSmall, kVaried, "small", agents, items});
  }
}

/// Size by size, so that a slow learner has its full count of those that it has time for.
void add_samples(Steps& steps) {
  const auto add = [&](std::size_t count, std::string_view pattern, std::size_t one, std::size_t other) {
    steps.insert(steps.end(), count, {Role::kSample, pattern, "small", one, other});
    if (one != other) steps.insert(steps.end(), count, {Role::kSample, pattern, "small", other, one});
  };
  for (std::size_t longer = 3; longer <= kLongestSampledSide; ++longer) {
    for (std::size_t shorter = 3; shorter <= longer; ++shorter) add(kSamplesOfEachSize, kPlain, shorter, longer);
    for (std::size_t shorter = 2; shorter < longer; ++shorter) add(longer <= 8 ? 12 : 4, kVaried, shorter, longer);
    add(longer <= 10 ? 160 : 50, kVaried, longer, longer);
  }
  for (const std::size_t side : {20, 33, 40}) {
    add(12, kVaried, side, side);
    add(4, kVaried, side / 2, side);
  }
  // A fault may need one kind of plain table, so the sizes that are common or cheap get more.
  for (std::size_t longer = 3; longer <= kLongestSampledSide; ++longer) {
    for (std::size_t shorter = longer <= 6 ? 3 : longer; shorter <= longer; ++shorter) {
      add(kSamplesOfEachSize, kPlain, shorter, longer);
    }
  }
}

bool belongs_to(const testing::Campaign& campaign, const Step& step) {
  if (step.pattern == kVaried) return varies(campaign) && (step.agents <= step.items || crowds(campaign));
  return step.agents <= step.items || campaign.with.more_agents;
}

}  // namespace

std::uint64_t Step::rounds() const {
  return std::array<std::uint64_t, 4>{8, 4 * items, 2 * items * items / 3, items * items * items / 3}.at(growth);
}

Case Step::draw(const testing::Campaign& campaign) const {
  if (pattern == kPlain) return plain_case(campaign, agents, items, number);
  if (pattern == kVaried) return varied_case(campaign, agents, items, number);
  Random random(campaign.seed, (2 * number) + 1);
  const Instance levels = named(patterns(), pattern)->draw(agents, items, random);
  Table<Value> values = named(rescalings(), rescaling)->apply(levels.values(), random);
  WholeTable table = with_tie_orders(std::move(values), rankings_of(levels));
  return {case_id(concat(pattern, '+', rescaling), agents, items, campaign.seed, number),
          campaign.minimize ? as_costs(std::move(table)) : std::move(table)};
}

std::vector<Step> further_steps(const testing::Campaign& campaign, std::size_t most_agents) {
  Steps steps;
  for (const auto add : {add_wide_numbers, add_spare_items, add_pilots, add_large_cases, add_descent,
                         add_small_varied_cases, add_samples}) {
    add(steps);
  }
  for (std::size_t index = 0; index < steps.size(); ++index) {
    Step& step = steps[index];
    step.number = index;
    if (step.rescaling == "small") continue;
    if (campaign.numbers != testing::Numbers::kExact) step.rescaling = conformance::name(campaign.numbers);
    if (campaign.small_integers) step.rescaling = "million";
  }
  // The first pilot that is too large shrinks to the size asked for, if that lies between two.
  const auto beyond = std::ranges::find_if(
      steps, [&](const Step& step) { return step.role == Role::kPilot && step.agents >= most_agents; });
  if (beyond != steps.end() && most_agents > testing::Campaign().sizes.max_agents)
    beyond->agents = beyond->items = most_agents;
  std::erase_if(steps, [&](const Step& step) {
    const bool sized = step.large() || step.role == Role::kSample;
    return (sized ? step.side() : step.agents) > most_agents || !belongs_to(campaign, step);
  });
  // Small cases come before large ones, since they make for better examples and are never excused.
  const auto pilots = std::ranges::find(steps, Role::kPilot, &Step::role);
  std::stable_partition(pilots, steps.end(),
                        [](const Step& step) { return step.pattern == kVaried && step.role == Role::kSmall; });
  return steps;
}

bool is_further_family(std::string_view family) {
  const auto known = [](std::string_view word) {
    return named(patterns(), word) != nullptr || named(rescalings(), word) != nullptr || is_sample_word(word);
  };
  const std::size_t plus = family.find('+');
  if (plus == std::string_view::npos || !known(family.substr(0, plus))) return false;
  return known(family.substr(plus + 1)) || is_further_family(family.substr(plus + 1));
}

}  // namespace seriatim::kit
