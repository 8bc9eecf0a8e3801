// Searches for corpus cases that catch the faulty learners, and prints them as lines for src/kit/cases/corpus.inc.
//
//   curate [FAULT...]
//
// Whether an instance shows a fault depends on the choices that the paper leaves open, so each fault is run in several
// styles. The search samples edge cases, climbs by mutation towards instances that catch more styles, and shrinks
// them without losing a style. Standard error gets how often blind sampling catches each fault.
#include <algorithm>
#include <bitset>
#include <iostream>
#include <set>

#include "kit/cases/edge_cases.hpp"
#include "kit/judge/function_subject.hpp"
#include "kit/shrink/simpler.hpp"
#include "kit/zoo/learners.hpp"
#include "model/ranking.hpp"

namespace seriatim::zoo {
namespace {

constexpr std::size_t kStyles = 8;
using Styles = std::bitset<kStyles>;

bool catches(const Instance& instance, Fault fault, std::uint64_t style) {
  const testing::LearnerFunction learner = algorithm_1({.fault = fault, .style = style});
  return kit::functions(learner, {})()->examine(instance, {}).finding.has_value();
}

Styles caught_styles(const Instance& instance, Fault fault) {
  Styles caught;
  for (std::size_t style = 0; style < kStyles; ++style) caught[style] = catches(instance, fault, style);
  return caught;
}

Instance mutated(const Instance& instance, kit::Random& random) {
  Table<Value> values = instance.values();
  std::vector<Ranking> orders = rankings_of(instance);
  const auto any_cell = [&]() -> Value& {
    const Agent agent(random.below(values.agent_count()));
    return values(agent, Item(random.below(values.item_count())));
  };
  for (std::uint64_t steps = 1 + random.below(2); steps > 0; --steps) {
    const std::uint64_t step = random.below(4);
    Value& cell = any_cell();
    if (step == 0) cell = any_cell();
    if (step == 1) cell += 1;
    if (step == 2 && cell >= 1) cell -= 1;
    if (step == 3) random.shuffle(orders[random.below(orders.size())]);
  }
  return with_tie_orders(std::move(values), std::move(orders));
}

struct Catch {
  Instance instance;
  Styles styles;
};

/// Catches as many of the wanted styles as it can.
Catch improved(const Instance& start, Fault fault, Styles wanted, kit::Random& random) {
  Catch best{start, caught_styles(start, fault)};
  const auto score = [&](Styles styles) { return std::pair((styles & wanted).count(), styles.count()); };
  for (int attempt = 0; attempt < 150 && !best.styles.all(); ++attempt) {
    const Instance candidate = mutated(best.instance, random);
    if (const Styles styles = caught_styles(candidate, fault); score(styles) >= score(best.styles)) {
      best = {candidate, styles};
    }
  }
  return best;
}

/// Keeps the size, so that the cases of one fault stay unlike.
Catch simplified(Catch best, Fault fault) {
  const auto adopt = [&](const Instance& candidate) {
    if (candidate.agent_count() != best.instance.agent_count()) return false;
    for (std::size_t style = 0; style < kStyles; ++style) {
      if (best.styles[style] && !catches(candidate, fault, style)) return false;
    }
    best.instance = candidate;
    return true;
  };
  for (int steps = 0; steps < 40 && kit::offer_simpler(Instance(best.instance), adopt); ++steps) {
  }
  return best;
}

/// Equal for instances that differ only by relabelling or in their ties.
std::multiset<std::multiset<Value>> outline(const Instance& instance) {
  std::multiset<std::multiset<Value>> rows;
  for (const Agent agent : instance.agents()) {
    rows.emplace(instance.values().row(agent).begin(), instance.values().row(agent).end());
  }
  return rows;
}

/// Other faults get small integers, or their cases would also trip learners that only read numbers badly.
kit::Aim draw_aim(Fault fault, kit::Random& random) {
  const bool about_numbers = fault >= Fault::kDoubles && fault <= Fault::kFixedEpsilon;
  while (true) {
    const auto aim = static_cast<kit::Aim>(random.below(kit::kAimNames.size()));
    if (about_numbers || (aim != kit::Aim::kFractions && aim != kit::Aim::kHuge)) return aim;
  }
}

/// Samples that catch the fault in some style, by size.
std::vector<std::vector<Instance>> sample(const NamedFault& named, kit::Random& random) {
  std::vector<std::vector<Instance>> found;
  std::cerr << named.name << ':';
  for (std::size_t agents = 1; agents <= 5 || (agents == 6 && found.size() < 2); ++agents) {
    std::vector<Instance> hits;
    std::size_t draws = 0;
    for (; draws < 3000 && hits.size() < 8; ++draws) {
      const kit::Aim aim = draw_aim(named.fault, random);
      const Instance instance = kit::draw_edge_case(aim, agents, agents, random);
      if (catches(instance, named.fault, draws % kStyles)) hits.push_back(instance);
    }
    std::cerr << "  n=" << agents << ' ' << hits.size() << '/' << draws;
    if (!hits.empty()) found.push_back(std::move(hits));
  }
  return found;
}

/// At least three unlike cases, from the small sizes up, and up to six until each style is caught twice.
void curate(const NamedFault& named, std::set<std::multiset<std::multiset<Value>>>& outlines) {
  kit::Random random(static_cast<std::uint64_t>(named.fault));
  const std::vector<std::vector<Instance>> found = sample(named, random);
  Styles once;
  Styles twice;
  std::size_t kept = 0;
  for (std::size_t turn = 0; turn < 8 * found.size() && (kept < 3 || (kept < 6 && !twice.all())); ++turn) {
    const std::vector<Instance>& hits = found[turn % found.size()];
    const Catch raw = improved(hits[(turn / found.size()) % hits.size()], named.fault, ~twice, random);
    if (kept >= 3 && (raw.styles & ~twice).none()) continue;
    // Shrinking leads many faults to the same few tables, and then the unshrunk one adds more.
    Catch best = simplified(raw, named.fault);
    if (outlines.contains(outline(best.instance))) best = raw;
    if (!outlines.insert(outline(best.instance)).second) continue;
    twice |= once & best.styles;
    once |= best.styles;
    std::cout << "{\"" << named.name << '-' << ++kept << "\", R\"(" << best.instance << ")\"},\n" << std::flush;
  }
  std::cerr << "; " << kept << " cases catch " << once.count() << " styles, " << twice.count() << " twice\n";
}

}  // namespace
}  // namespace seriatim::zoo

int main(int argc, char** argv) {
  const std::set<std::string_view> wanted(argv + 1, argv + argc);
  std::set<std::multiset<std::multiset<seriatim::Value>>> outlines;
  for (const seriatim::zoo::NamedFault& named : seriatim::zoo::kFaults) {
    if (wanted.empty() || wanted.contains(named.name)) seriatim::zoo::curate(named, outlines);
  }
}
