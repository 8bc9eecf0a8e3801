// Many instances rich in ties, with every audit on, against an independent optimum:
// long_run paper|auction COUNT [SEED]
#include <iostream>
#include <map>
#include <string>

#include "check/optimum/optimum.hpp"
#include "kit/cases/cases.hpp"
#include "kit/fuzz/mutate.hpp"
#include "seriatim/solve.hpp"

namespace seriatim {
namespace {

/// A seeded case of the kit, and six mutants, each of the one before.
constexpr std::uint64_t kChainLength = 7;

/// Most chains are small tables of small integers, where ties are dense and a run costs least.
testing::Campaign limits_of(std::uint64_t chain, std::uint64_t seed, bool seats) {
  const std::uint64_t turn = chain % 20;
  const std::size_t agents = turn == 0 ? 7 : turn <= 6 ? 5 : 4;
  return {.seed = seed,
          .sizes = {.max_agents = agents, .max_extra_items = 1},
          .small_integers = turn != 0,
          .with = {.seats = seats}};
}

void check(const WholeTable& table, Learner learner) {
  const Instance instance = as_instance(table);
  const Solution solution = solve(instance, {.learner = learner});
  if (instance.welfare(instance.play(solution.sequence)) !=
      optimum::best_assignment(instance.values(), table.capacities).welfare) {
    throw InvariantViolation("the sequence is not optimal");
  }
}

bool run(Learner learner, std::uint64_t count, std::uint64_t seed) {
  kit::Random random(seed);
  WholeTable table = WholeTable::from_rows({{0}});
  std::map<std::size_t, std::uint64_t> by_agents;
  for (std::uint64_t number = 0; number < count; ++number) {
    const std::uint64_t chain = number / kChainLength;
    const testing::Campaign limits = limits_of(chain, seed, learner == Learner::kAuction);
    // Odd numbers are the kit's cases with seats, so the number must not follow the turn.
    table = number % kChainLength == 0 ? kit::random_case(limits, chain + (chain / 20)).table
                                       : kit::mutated(std::move(table), limits, random);
    try {
      check(table, learner);
    } catch (const Error& error) {
      std::cout << "instance " << number << ": " << error.what() << '\n' << table << '\n';
      return false;
    }
    ++by_agents[table.agent_count()];
  }
  std::cout << count << " instances, no fault. By agents:";
  for (const auto& [agents, instances] : by_agents) std::cout << ' ' << agents << ": " << instances << ';';
  std::cout << '\n';
  return true;
}

}  // namespace
}  // namespace seriatim

int main(int argc, char** argv) {
  using seriatim::Learner;
  const std::string name = argc > 2 ? argv[1] : "";
  if (name != "paper" && name != "auction") {
    std::cerr << "usage: long_run paper|auction COUNT [SEED]\n";
    return 2;
  }
  const Learner learner = name == "paper" ? Learner::kPaper : Learner::kAuction;
  return seriatim::run(learner, std::stoull(argv[2]), argc > 3 ? std::stoull(argv[3]) : 0) ? 0 : 1;
}
