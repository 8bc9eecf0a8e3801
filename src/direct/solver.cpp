// 1. Scale the table to machine integers, and solve that.
// 2. If that took rounding, solve again in exact numbers, on the few pairs that rounding cannot rule out.
// 3. Let agents trade items that they value equally, which gives the order.
#include "direct/solver.hpp"

#include <algorithm>
#include <utility>
#include <variant>

#include "direct/exact_solver.hpp"
#include "direct/integer_solver.hpp"
#include "direct/rounding.hpp"
#include "direct/trading.hpp"
#include "model/ranking.hpp"
#include "model/total.hpp"

namespace seriatim::direct {
namespace {

/// The pairs that may be tight at the exact least prices, for each agent who has more than one.
///
/// An item's least price is what one more seat in it would add to the optimum. If rounding moves a cell by at most e,
/// it moves each of those two optima by at most ne. So it moves a price by at most 2ne, and the difference between an
/// agent's surpluses in two items by at most (4n + 2)e.
template <class Number>
std::vector<Shortlist> near_ties(const Table<Number>& cells, const Equilibrium<Number>& rough) {
  const std::int64_t margin = ((4 * static_cast<std::int64_t>(cells.agent_count())) + 2) * kMostRoundingError;
  std::vector<Shortlist> shortlists;
  std::vector<Item> items;
  for (const Agent agent : cells.agents()) {
    const auto surplus = [&, row = cells.row(agent)](Item item) { return row[item.index()] - rough.prices[item]; };
    const std::int64_t least = surplus(rough.matching[agent]) - margin;
    items.clear();
    for (const Item item : cells.items()) {
      if (surplus(item) >= least) items.push_back(item);
    }
    if (items.size() > 1) shortlists.push_back({agent, items});
  }
  return shortlists;
}

template <class Number>
Equilibrium<Value> solve_scaled(const Instance& instance, const Scaled<Number>& table, const Seated& seated,
                                Arithmetic arithmetic) {
  const Sweep<Number> sweep = arithmetic == Arithmetic::kScalar ? scalar_sweep<Number> : fastest_sweep<Number>();
  Equilibrium<Number> found = solve_in_integers(table.cells, seats_of(instance), sweep, seated);
  if (!table.exact) return solve_exactly(instance, near_ties(table.cells, found), found.matching, seated);
  ByItem<Value> prices(instance.item_count());
  for (const Item item : instance.items()) prices[item] = found.prices[item] / table.scale;
  return {std::move(found.matching), std::move(prices)};
}

Equilibrium<Value> find_equilibrium(const Instance& instance, const Seated& seated, Arithmetic arithmetic) {
  if (const auto scaled = arithmetic == Arithmetic::kExact ? std::nullopt : scale_to_integers(instance.values())) {
    return std::visit([&](const auto& table) { return solve_scaled(instance, table, seated, arithmetic); }, *scaled);
  }
  std::vector<Shortlist> everything;
  for (const Agent agent : instance.agents()) everything.push_back({agent, item_order(instance.item_count())});
  return solve_exactly(instance, everything, Matching(instance.agent_count()), seated);
}

}  // namespace

Learned solve(const Instance& instance, const Seated& seated, Arithmetic arithmetic) {
  Equilibrium<Value> best = find_equilibrium(instance, seated ? seated : [](std::size_t) {}, arithmetic);
  Learned learned{.sequence = trade(instance, best), .matching = std::move(best.matching)};
  learned.duals = {ByAgent<Value>(instance.agent_count()), std::move(best.prices)};
  Total welfare;
  for (const Agent agent : instance.agents()) {
    const Value& value = instance.value(agent, learned.matching[agent]);
    welfare.add(value);
    learned.duals.utilities[agent] = value - learned.duals.prices[learned.matching[agent]];
  }
  learned.welfare = welfare.value();
  return learned;
}

}  // namespace seriatim::direct
