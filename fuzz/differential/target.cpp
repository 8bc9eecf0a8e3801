// The auction against Algorithm 1, both with every check on. They may choose different optima, but must agree on the
// welfare and on what each agent is left with after paying, and the auction's certificate must be accepted.
#include <cstdlib>
#include <sstream>

#include "seriatim/generate.hpp"
#include "seriatim/solve.hpp"
#include "seriatim/verify.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim;
  // Wide probes need nine agents or more, while Algorithm 1's payments take a run for each.
  const Instance instance = decode_instance({data, size}, {.max_agents = 10, .max_extra_items = 3});
  const bool payments = instance.agent_count() <= 5;
  std::stringstream certificate;
  const Solution auction =
      solve(instance, {.learner = Learner::kAuction, .payments = payments, .certificate = &certificate});
  const Solution paper = solve(instance, {.learner = Learner::kPaper, .payments = payments});

  if (auction.welfare != paper.welfare) std::abort();
  if (!verify(certificate, {.instance = &instance}).accepted) std::abort();
  for (const Agent agent : auction.payments.ids()) {
    const auto left = [&](const Solution& by) {
      return instance.value(agent, by.matching[agent]) - by.payments[agent];
    };
    if (left(auction) != left(paper)) std::abort();
  }
  return 0;
}
