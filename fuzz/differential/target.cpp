// The auction against Algorithm 1, both with every check on. They may choose different optima, but must agree on the
// welfare and on what each agent is left with after paying, and the auction's certificate must be accepted.
#include <array>
#include <cstdlib>
#include <sstream>

#include "seriatim/generate.hpp"
#include "seriatim/solve.hpp"
#include "seriatim/verify.hpp"

namespace seriatim {
namespace {

void compare_learners(const Instance& instance) {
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
}

/// The same tastes for fewer items with more seats, and perhaps in decimals of many places, as the last bytes say.
Instance with_seats_and_decimals(const Instance& wide, std::span<const std::uint8_t> bytes) {
  std::size_t used = 0;
  const auto choose = [&](std::size_t count) -> std::size_t {
    return bytes.empty() ? 0 : bytes[bytes.size() - 1 - (used++ % bytes.size())] % count;
  };
  std::vector<std::size_t> capacities(1 + choose(wide.item_count()), 1);
  for (std::size_t seat = capacities.size(); seat < wide.item_count(); ++seat) ++capacities[choose(capacities.size())];
  const std::array factors = {"1", "0.1", "0.14285714285714285", "3.0517578125e-21"};
  const Value factor = Value::parse(factors.at(choose(factors.size())));
  Table<Value> values(wide.agent_count(), capacities.size());
  std::vector<Ranking> rankings;
  for (const Agent agent : values.agents()) {
    for (const Item item : values.items()) values(agent, item) = wide.value(agent, item) * factor;
    std::erase_if(rankings.emplace_back(wide.ranking(agent)),
                  [&](Item item) { return item.index() >= capacities.size(); });
  }
  return {std::move(values), std::move(rankings), std::move(capacities)};
}

}  // namespace
}  // namespace seriatim

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim;
  // Wide probes need nine agents or more, while Algorithm 1's payments take a run for each.
  const std::span<const std::uint8_t> bytes(data, size);
  const Instance instance = decode_instance(bytes, {.max_agents = 10, .max_extra_items = 3});
  compare_learners(instance);
  compare_learners(with_seats_and_decimals(instance, bytes));
  return 0;
}
