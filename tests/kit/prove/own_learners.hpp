// Seriatim's own learners as candidates: the code that `solve` runs, with every audit on.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "kit/prove/walk.hpp"
#include "model/seats.hpp"
#include "run/checked_run.hpp"
#include "run/payments.hpp"
#include "seriatim/testing/prove.hpp"

namespace seriatim::kit::prove {

/// Adds what all agents but `absent` get in all, in each way to seat them from `next` on.
inline void add_welfares(const Instance& truth, Agent absent, std::size_t next, const Value& so_far, Seats& seats,
                         std::vector<Value>& welfares) {
  if (next == absent.index()) ++next;
  if (next == truth.agent_count()) return welfares.push_back(so_far);
  for (const Item item : truth.items()) {
    if (seats[item] == 0) continue;
    --seats[item];
    add_welfares(truth, absent, next + 1, so_far + truth.value(Agent(next), item), seats, welfares);
    ++seats[item];
  }
}

/// The definition itself: an agent pays the most that the others could get without her, less what they do get.
inline void require_clarke_payments(const Instance& truth, const Matching& matching, const ByAgent<Value>& payments) {
  Seats seats = seats_of(truth);
  for (const Agent agent : truth.agents()) {
    const Value claimed = payments[agent] + truth.welfare(matching) - truth.value(agent, matching[agent]);
    std::vector<Value> welfares;
    add_welfares(truth, agent, 0, 0, seats, welfares);
    // One that is the same term goes first: to ask about the others would fork the path on each tie.
    std::ranges::partition(welfares, [&](const Value& welfare) { return !testing::is_unknown(welfare - claimed); });
    if (std::ranges::any_of(welfares, [&](const Value& welfare) { return welfare > claimed; }) ||
        std::ranges::all_of(welfares, [&](const Value& welfare) { return welfare < claimed; })) {
      throw std::logic_error("a payment is not the Clarke payment");
    }
  }
}

inline Sequence audited_paper(testing::Examiner& oracle, const std::function<Instance()>& reveal) {
  const Instance truth = reveal();
  return run_paper(oracle, &truth, true, {}).learned.sequence;
}

inline Sequence audited_auction(testing::Examiner& oracle, const std::function<Instance()>& reveal) {
  const Instance truth = reveal();
  const Learned learned = run_auction(oracle, &truth, true, {}).learned;
  require_clarke_payments(truth, learned.matching, payments_from_prices(learned));
  return learned.sequence;
}

inline Walk walk_function(const AuditedLearner& learner, const Size& size, const WalkOptions& options = {},
                          std::size_t jobs = 1) {
  std::vector<std::unique_ptr<Candidate>> candidates(jobs);
  std::ranges::generate(candidates, function_candidates(learner));
  return walk(size, candidates, options);
}

}  // namespace seriatim::kit::prove
