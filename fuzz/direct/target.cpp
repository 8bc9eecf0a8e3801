// The direct solver's vector, scalar and exact paths against each other, the auction and the checker of tables.
#include "../instances.hpp"
#include "check/table/checker.hpp"
#include "direct/solver.hpp"
#include "seriatim/solve.hpp"

namespace seriatim {

// Enough items for two registers and a rest, and enough agents in an item for a tournament of two rounds.
testing::Campaign fuzz::limits() {
  return {.sizes = {.max_agents = 12, .max_extra_items = 7}, .with = {.seats = true}};
}

void fuzz::check(const Instance& instance) {
  const Learned vector = direct::solve(instance);
  const Learned scalar = direct::solve(instance, {}, direct::Arithmetic::kScalar);
  const Learned exact = direct::solve(instance, {}, direct::Arithmetic::kExact);
  require(vector.sequence == scalar.sequence && vector.matching == scalar.matching, "the sweeps agree", instance);
  const Solution auction = solve(instance, {.learner = Learner::kAuction, .checks = false, .payments = true});
  for (const Learned* found : {&vector, &scalar, &exact}) {
    require(instance.play(found->sequence) == found->matching, "the sequence yields the matching", instance);
    require(found->welfare == auction.welfare, "the auction finds the same welfare", instance);
    for (const Agent agent : instance.agents()) {
      require(found->duals.prices[auction.matching[agent]] == auction.payments[agent],
              "the auction has the same prices", instance);
    }
  }
  require(certificate::accept_on_table(instance, vector.sequence, vector.duals).matching == vector.matching,
          "the checker plays the same matching", instance);
  certificate::require_least_prices(instance, vector.matching, vector.duals);
}

}  // namespace seriatim
