#include "check/paper/shapes.hpp"

namespace seriatim::paper {

void require_cover(const Table<Value>& weights, const Duals& duals, const Value& total, std::string_view lemma,
                   std::uint64_t step) {
  if (duals.utilities.size() != weights.agent_count() || duals.prices.size() != weights.item_count()) {
    violate(lemma, {step}, concat(duals.utilities.size(), " utilities and ", duals.prices.size(), " prices"));
  }
  Value sum;
  for (const Item item : weights.items()) {
    // A negative price on a spare item would hide weight from the sum.
    if (duals.prices[item] < 0) violate(lemma, {step, std::nullopt, item}, concat("price ", duals.prices[item]));
    sum += duals.prices[item];
  }
  for (const Agent agent : weights.agents()) {
    const Value utility = duals.utilities[agent];
    const std::span<const Value> row = weights.row(agent);
    for (const Item item : weights.items()) {
      if (utility + duals.prices[item] >= row[item.index()]) continue;
      violate(lemma, {step, agent, item},
              concat("utility ", utility, " + price ", duals.prices[item], " < weight ", weights(agent, item)));
    }
    sum += utility;
  }
  if (sum != total) violate(lemma, {step}, concat("the duals add up to ", sum, ", not ", total));
}

}  // namespace seriatim::paper
