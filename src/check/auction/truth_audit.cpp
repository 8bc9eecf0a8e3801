#include "check/auction/truth_audit.hpp"

#include <utility>

#include "model/text.hpp"
#include "model/violation.hpp"

namespace seriatim::auction {

TruthAudit::TruthAudit(Instance instance, const StateAudit& state)
    : instance_(std::move(instance)), state_(state), tops_(instance_.agent_count()) {}

// Thresholds mostly lie near the top of a row, so its top is kept, and cut anew only when one falls below it.
std::span<const Answer> TruthAudit::cells_above(Agent agent, const Value& threshold) {
  Top& top = tops_[agent];
  if (top.cut && *top.cut <= threshold) return top.cells;
  if (!top.first) top.first = threshold;
  const Value cut = threshold - ((*top.first - threshold) * 3);
  top.cells.clear();
  const std::span<const Value> row = instance_.values().row(agent);
  for (const Value& value : row) {
    if (value > cut) top.cells.push_back({Item(&value - row.data()), value});
  }
  top.cut = cut;
  return top.cells;
}

// The answer's value has just become a bound on every free item.
void TruthAudit::answered(const Exchange& exchange) {
  const Agent agent = exchange.agent;
  const Value bound = exchange.answer.value;
  if (const Value& truth = instance_.value(agent, exchange.answer.item); truth != bound) {
    violate("\"seen values are true\"", {state_.step(), agent, exchange.answer.item}, concat(bound, " is not ", truth));
  }
  for (const Answer& cell : cells_above(agent, bound)) {
    if (cell.value > bound && state_.ledger().free().contains(cell.item)) {
      violate("\"bound >= value\"", {state_.step(), agent, cell.item}, concat(bound, " < ", cell.value));
    }
  }
}

// Weak duality, without a word of what the learner has seen.
void TruthAudit::finished(const Market& market, const Learned& learned) {
  constexpr std::string_view kOptimality = "optimality";
  const Matching played = instance_.play(learned.sequence);
  Value total;
  for (const Item item : instance_.items()) {
    const Value& price = learned.duals.prices[item];
    if (price < 0) violate(kOptimality, {market.step, std::nullopt, item}, concat("its price is ", price));
    total += price;
  }
  for (const Agent agent : instance_.agents()) {
    if (played[agent] != learned.matching[agent]) {
      violate("\"the sequence yields the matching\"", {market.step, agent, learned.matching[agent]},
              concat("she picks item ", played[agent]));
    }
    const Value utility = learned.duals.utilities[agent];
    total += utility;
    for (const auto& [item, value] : cells_above(agent, utility)) {
      if (utility + learned.duals.prices[item] >= value) continue;
      violate(kOptimality, {market.step, agent, item},
              concat(utility, " + ", learned.duals.prices[item], " < ", value));
    }
  }
  if (const Value welfare = instance_.welfare(played); welfare != total) {
    violate(kOptimality, {market.step}, concat("the welfare is ", welfare, ", but the duals add up to ", total));
  }
}

}  // namespace seriatim::auction
