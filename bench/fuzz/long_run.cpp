// Many instances rich in ties, with every audit on, against an independent optimum:
// long_run paper|auction COUNT [SEED]
#include <iostream>
#include <map>
#include <string>

#include "check/optimum/optimum.hpp"
#include "kit/cases/cases.hpp"
#include "kit/fuzz/mutate.hpp"
#include "seriatim/solve.hpp"

int main(int argc, char** argv) {
  using namespace seriatim;
  const std::string name = argc > 2 ? argv[1] : "";
  if (name != "paper" && name != "auction") {
    std::cerr << "usage: long_run paper|auction COUNT [SEED]\n";
    return 2;
  }
  const bool auction = name == "auction";
  const std::uint64_t count = std::stoull(argv[2]);
  const testing::Campaign campaign{.seed = argc > 3 ? std::stoull(argv[3]) : 0,
                                   .sizes = {.max_agents = auction ? 7U : 6U, .max_extra_items = 1},
                                   .with = {.seats = auction}};
  kit::Random random(campaign.seed);
  WholeTable table = WholeTable::from_rows({{0}});
  std::map<std::size_t, std::uint64_t> by_agents;
  for (std::uint64_t number = 0; number < count; ++number) {
    // A seeded case of the kit, and then a chain of six mutants.
    table = number % 7 == 0 ? kit::random_case(campaign, number / 7).table
                            : kit::mutated(std::move(table), campaign, random);
    const Instance instance = as_instance(table);
    try {
      const Solution solution = solve(instance, {.learner = auction ? Learner::kAuction : Learner::kPaper});
      if (instance.welfare(instance.play(solution.sequence)) !=
          optimum::best_assignment(instance.values(), table.capacities).welfare) {
        throw InvariantViolation("the sequence is not optimal");
      }
    } catch (const Error& error) {
      std::cout << "instance " << number << ": " << error.what() << '\n' << instance << '\n';
      return 1;
    }
    ++by_agents[instance.agent_count()];
  }
  std::cout << count << " instances, no fault. By agents:";
  for (const auto& [agents, instances] : by_agents) std::cout << ' ' << agents << ": " << instances << ';';
  std::cout << '\n';
}
