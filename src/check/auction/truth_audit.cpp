#include "check/auction/truth_audit.hpp"

#include <algorithm>
#include <utility>

#include "model/ranking.hpp"
#include "model/shape.hpp"
#include "model/violation.hpp"

namespace seriatim::auction {

TruthAudit::TruthAudit(Instance instance, const StateAudit& state)
    : instance_(std::move(instance)), state_(state), tops_(instance_.agent_count()) {}

// Thresholds mostly lie near the top of a row, so its top is kept, and extended only when one falls below it.
std::span<const Item> TruthAudit::items_above(Agent agent, const Value& threshold) {
  if (const std::span<const Item> ranking = instance_.given_ranking(agent); !ranking.empty()) return ranking;
  Top& top = tops_[agent];
  if (top.cut && *top.cut <= threshold) return top.items;
  const std::span<const Value> row = instance_.values().row(agent);
  if (!top.first) top.first = threshold;
  Value cut = threshold - ((*top.first - threshold) * 3);
  // About kFirstTop cells beat the best of this sample.
  constexpr std::size_t kFirstTop = 48;
  if (!top.cut && row.size() >= kFirstTop)
    cut = std::min(cut, *std::ranges::max_element(row.first(row.size() / kFirstTop)));
  std::vector<Cell> more;
  for (const Item item : instance_.items()) {
    const Value& value = instance_.value(agent, item);
    if (value > cut && (!top.cut || value <= *top.cut)) more.push_back({state_.market().unit.level(value), item});
  }
  std::ranges::stable_sort(more, [](const Cell& one, const Cell& other) { return one.value > other.value; });
  for (const Cell& cell : more) top.items.push_back(cell.item);
  top.cut = cut;
  return top.items;
}

// The answer's value has just become a bound on every free item.
void TruthAudit::answered(const Exchange& exchange) {
  const Agent agent = exchange.agent;
  const Value& bound = exchange.answer.value;
  const std::uint64_t step = state_.market().step;
  if (const Value& truth = instance_.value(agent, exchange.answer.item); truth != bound) {
    violate("\"seen values are true\"", {step, agent, exchange.answer.item}, concat(bound, " is not ", truth));
  }
  const std::span<const Item> items = items_above(agent, bound);
  const ItemSet& gone = state_.ledger().gone();
  const auto best = std::ranges::find_if(items, [&](Item item) { return !gone.contains(item); });
  if (best != items.end() && instance_.value(agent, *best) > bound) {
    violate("\"bound >= value\"", {step, agent, *best}, concat(bound, " < ", instance_.value(agent, *best)));
  }
}

// As Instance::play(), but it reads a whole row again only if its top is gone.
Matching TruthAudit::play(std::span<const Agent> sequence) {
  if (const auto fault = permutation_fault(sequence, instance_.agent_count(), "agent")) {
    violate("\"the sequence yields the matching\"", {state_.market().step}, "the sequence " + *fault);
  }
  Matching matching(sequence.size());
  Seats left = seats_of(instance_);
  for (const Agent agent : sequence) {
    const std::span<const Item> ranking = instance_.given_ranking(agent);
    const std::span<const Item> top = ranking.empty() ? tops_[agent].items : ranking;
    const auto first_free = std::ranges::find_if(top, [&](Item item) { return left[item] != 0; });
    matching[agent] = first_free != top.end() ? *first_free : favourite(instance_, agent, left);
    --left[matching[agent]];
  }
  return matching;
}

// Weak duality, without a word of what the learner has seen.
void TruthAudit::finished(const Market& market, const Learned& learned) {
  constexpr std::string_view kOptimality = "optimality";
  constexpr std::size_t kShortRow = 8;  // read whole, since each needless comparison splits a proof in two
  const Matching played = play(learned.sequence);
  Value total;
  ByItem<Amount> prices(instance_.item_count());
  for (const Item item : instance_.items()) {
    const Value& price = learned.duals.prices[item];
    if (price < 0) violate(kOptimality, {market.step, std::nullopt, item}, concat("its price is ", price));
    total += price * instance_.item_capacity(item);
    prices[item] = market.unit.amount(price);
  }
  for (const Agent agent : instance_.agents()) {
    if (played[agent] != learned.matching[agent]) {
      violate("\"the sequence yields the matching\"", {market.step, agent, learned.matching[agent]},
              concat("she picks item ", played[agent]));
    }
    const Value utility = learned.duals.utilities[agent];
    total += utility;
    const Amount kept = market.unit.level(utility);
    std::size_t read = 0;
    for (const Item item : items_above(agent, utility)) {
      const Value& value = instance_.value(agent, item);
      const Amount amount = market.unit.level(value);
      if (++read > kShortRow && amount <= kept) break;  // the rest are covered at any price
      if (kept + prices[item] >= amount) continue;
      violate(kOptimality, {market.step, agent, item},
              concat(utility, " + ", learned.duals.prices[item], " < ", value));
    }
  }
  if (const Value welfare = instance_.welfare(played); welfare != total) {
    violate(kOptimality, {market.step}, concat("the welfare is ", welfare, ", but the duals add up to ", total));
  }
}

}  // namespace seriatim::auction
