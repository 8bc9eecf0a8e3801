// The auction against Algorithm 1, with seats. They may choose different optima, but must agree on the welfare and on
// what each agent is left with after paying. Algorithm 1's audits are left to its own target.
#include "../instances.hpp"
#include "model/whole_table.hpp"
#include "seriatim/solve.hpp"

namespace seriatim {

testing::Campaign fuzz::limits() { return {.sizes = {.max_agents = 4}, .with = {.seats = true}}; }

void fuzz::check(const Instance& instance) {
  // Algorithm 1 takes each seat for an item, and its payments take a run for each agent.
  const std::size_t seats = usable_seats(instance);
  if (seats > 5) return;
  const bool payments = seats <= 3;
  const Solution auction = solve(instance, {.learner = Learner::kAuction, .payments = payments});
  const Solution paper = solve(instance, {.learner = Learner::kPaper, .checks = false, .payments = payments});

  require(auction.welfare == paper.welfare, "both find the same welfare", instance);
  for (const Agent agent : auction.payments.ids()) {
    const auto left = [&](const Solution& by) {
      return instance.value(agent, by.matching[agent]) - by.payments[agent];
    };
    require(left(auction) == left(paper), "both leave each agent the same", instance);
  }
}

}  // namespace seriatim
