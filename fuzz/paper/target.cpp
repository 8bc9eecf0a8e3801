// Algorithm 1 with every check on, against brute force and its own certificate.
#include <sstream>

#include "../instances.hpp"
#include "check/optimum/optimum.hpp"
#include "seriatim/solve.hpp"
#include "seriatim/verify.hpp"

namespace seriatim {

// Its queries grow as n⁴, and larger instances reach no other code.
testing::Campaign fuzz::limits() { return {.sizes = {.max_agents = 4, .max_extra_items = 1}}; }

void fuzz::check(const Instance& instance) {
  const bool tiny = instance.agent_count() <= 2;
  const bool certified = instance.item_count() <= 3;
  std::stringstream certificate;
  const Solution solution = solve(
      instance, {.learner = Learner::kPaper, .payments = tiny, .certificate = certified ? &certificate : nullptr});
  require(instance.welfare(instance.play(solution.sequence)) == optimum::brute_force(instance).welfare,
          "no sequence is better", instance);
  require(!certified || verify(certificate, {.instance = &instance}).accepted, "the certificate is accepted", instance);
}

}  // namespace seriatim
