#include "check/auction/truth_audit.hpp"

#include <algorithm>

#include "model/text.hpp"
#include "model/violation.hpp"

namespace seriatim::auction {

namespace {

using Cell = std::span<const Value>::iterator;

// Apart from its callers, so that the one loop that reads whole rows stays small.
[[gnu::noinline]] Cell first_above(Cell from, Cell end, Value threshold) {
  return std::find_if(from, end, [&](const Value& value) { return value > threshold; });
}

}  // namespace

// The answer's value has just become a bound on every free item.
void TruthAudit::answered(const Exchange& exchange) {
  const Agent agent = exchange.agent;
  const Value bound = exchange.answer.value;
  if (const Value& truth = instance_.value(agent, exchange.answer.item); truth != bound) {
    violate("\"seen values are true\"", {state_.step(), agent, exchange.answer.item}, concat(bound, " is not ", truth));
  }
  const std::span<const Value> row = instance_.values().row(agent);
  for (auto cell = row.begin(); (cell = first_above(cell, row.end(), bound)) != row.end(); ++cell) {
    if (const Item item(cell - row.begin()); state_.ledger().free().contains(item)) {
      violate("\"bound >= value\"", {state_.step(), agent, item}, concat(bound, " < ", *cell));
    }
  }
}

// Weak duality, without a word of what the learner has seen.
void TruthAudit::finished(const Market& market, const Learned& learned) {
  constexpr std::string_view kOptimality = "optimality";
  const Matching played = instance_.play(learned.sequence);
  Value total;
  for (const Value& price : learned.duals.prices) total += price;
  for (const Agent agent : instance_.agents()) {
    if (played[agent] != learned.matching[agent]) {
      violate("\"the sequence yields the matching\"", {market.step, agent, learned.matching[agent]},
              concat("she picks item ", played[agent]));
    }
    const Value utility = learned.duals.utilities[agent];
    total += utility;
    const std::span<const Value> row = instance_.values().row(agent);
    for (const Item item : instance_.items()) {
      if (utility + learned.duals.prices[item] >= row[item.index()]) continue;
      violate(kOptimality, {market.step, agent, item},
              concat(utility, " + ", learned.duals.prices[item], " < ", row[item.index()]));
    }
  }
  if (const Value welfare = instance_.welfare(played); welfare != total) {
    violate(kOptimality, {market.step}, concat("the welfare is ", welfare, ", but the duals add up to ", total));
  }
}

}  // namespace seriatim::auction
