// The auction alone, with seats and every check on, at sizes that reach its rules for large tables. Its payments must
// be the duals of an independent solver, and its certificate must be accepted.
#include <sstream>

#include "../instances.hpp"
#include "check/optimum/optimum.hpp"
#include "seriatim/solve.hpp"
#include "seriatim/verify.hpp"

namespace seriatim {

testing::Campaign fuzz::limits() {
  return {.sizes = {.max_agents = 40, .max_extra_items = 4}, .with = {.seats = true}};
}

void fuzz::check(const Instance& instance) {
  std::stringstream certificate;
  const Solution solution =
      solve(instance, {.learner = Learner::kAuction, .payments = true, .certificate = &certificate});
  const optimum::Assignment best = optimum::best_assignment(instance.values(), seats_of(instance));
  require(instance.welfare(instance.play(solution.sequence)) == best.welfare, "no sequence is better", instance);
  // Shortest augmenting paths raise no price further than they must, so they too end at the least prices.
  for (const Agent agent : instance.agents()) {
    require(solution.payments[agent] == best.duals.prices[solution.matching[agent]], "each pays her item's least price",
            instance);
  }
  require(verify(certificate, {.instance = &instance}).accepted, "the certificate is accepted", instance);
}

}  // namespace seriatim
