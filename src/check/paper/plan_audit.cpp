#include "check/paper/plan_audit.hpp"

#include <algorithm>

#include "check/paper/shapes.hpp"

namespace seriatim::paper {
namespace {

constexpr std::string_view kKnownMatching = "Phase 2 (E* holds a perfect matching)";
constexpr std::string_view kMaximumWeight = "MWPO (M' has maximum weight)";
constexpr std::string_view kSequence = "MWPO (the sequence yields M')";
constexpr std::string_view kUpperBound = "Corollary 4.5 (w'(M') is an upper bound)";
constexpr std::string_view kMonotone = "Lemma 4.8 (the bounds only close in)";

void require_matching(const Proxy& proxy, const Matching& matching, const Value& claimed, std::string_view lemma,
                      std::uint64_t step) {
  require_distinct(matching, proxy.weights.agent_count(), proxy.weights.item_count(), lemma, {step});
  Value weight;
  for (const Agent agent : matching.ids()) weight += proxy.weights(agent, matching[agent]);
  if (weight != claimed) violate(lemma, {step}, concat(index_array(matching), " weighs ", weight, ", not ", claimed));
}

void check_known_matching(const Proxy& proxy, const Plan& plan) {
  require_matching(proxy, plan.known_matching, plan.lower, kKnownMatching, plan.round);
  for (const Agent agent : proxy.weights.agents()) {
    const Item item = plan.known_matching[agent];
    if (proxy.known(agent, item) == 0) {
      violate(kKnownMatching, {plan.round, agent, item},
              concat("M* uses this unknown edge at weight ", proxy.weights(agent, item)));
    }
  }
}

void check_sequence(const Proxy& proxy, const Plan& plan) {
  require_distinct(plan.sequence, proxy.weights.agent_count(), proxy.weights.agent_count(), kSequence, {plan.round});
  ByItem<std::uint8_t> taken(proxy.weights.item_count());
  for (const Agent agent : plan.sequence) {
    const Item pick = *std::ranges::find_if(proxy.rankings[agent], [&](Item item) { return taken[item] == 0; });
    const Item planned = plan.matching[agent];
    if (pick != planned) {
      violate(kSequence, {plan.round, agent, pick},
              concat("in G' she takes it at ", proxy.weights(agent, pick), ", not item ", planned, " at ",
                     proxy.weights(agent, planned)));
    }
    taken[pick] = 1;
  }
}

}  // namespace

void PlanAudit::planned(const Proxy& proxy, const Plan& plan) {
  if (plan.lower > plan.upper) {
    violate(kUpperBound, {plan.round}, concat("w'(M*) = ", plan.lower, " > w'(M') = ", plan.upper));
  }
  if (before_ && plan.upper > before_->upper) {
    violate(kMonotone, {plan.round}, concat("w'(M') rose from ", before_->upper, " to ", plan.upper));
  }
  if (before_ && plan.lower < before_->lower) {
    violate(kMonotone, {plan.round}, concat("w'(M*) fell from ", before_->lower, " to ", plan.lower));
  }
  before_ = {plan.lower, plan.upper};

  check_known_matching(proxy, plan);
  require_matching(proxy, plan.matching, plan.upper, kMaximumWeight, plan.round);
  require_cover(proxy.weights, plan.duals, plan.upper, kMaximumWeight, plan.round);
  check_sequence(proxy, plan);
}

void PlanAudit::played(const Plan& plan, const Value& welfare) {
  if (welfare > plan.upper) violate(kUpperBound, {plan.round}, concat("SW = ", welfare, " > w'(M') = ", plan.upper));
}

}  // namespace seriatim::paper
