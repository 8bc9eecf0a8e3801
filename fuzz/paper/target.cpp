// Algorithm 1 with every check on, against an independent solver and its own certificate.
#include <cstdlib>
#include <sstream>

#include "check/optimum/optimum.hpp"
#include "seriatim/generate.hpp"
#include "seriatim/solve.hpp"
#include "seriatim/verify.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim;
  const Instance instance = decode_instance({data, size}, {.max_agents = 7, .max_extra_items = 2});
  const bool small = instance.agent_count() <= 4;
  std::stringstream certificate;
  const Solution solution =
      solve(instance, {.learner = Learner::kPaper, .payments = small, .certificate = &certificate});
  const Value best =
      small ? optimum::brute_force(instance).welfare : optimum::best_assignment(instance.values()).welfare;
  if (instance.welfare(instance.play(solution.sequence)) != best) std::abort();
  if (!verify(certificate, {.instance = &instance}).accepted) std::abort();
  return 0;
}
