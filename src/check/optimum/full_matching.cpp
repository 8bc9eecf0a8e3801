#include <algorithm>

#include "check/optimum/optimum.hpp"

namespace seriatim::optimum {

// One more item, worth nothing, takes those who go without, and a forbidden pair is worse than any loss elsewhere.
std::optional<Seating> best_full_matching(const WholeTable& table) {
  const std::size_t agents = table.agent_count();
  const std::size_t unseated = agents - std::min(agents, usable_seats(table));
  std::vector<std::size_t> seats(table.capacities.begin(), table.capacities.end());
  if (unseated > 0) seats.push_back(unseated);

  const ValueSpan span = span_of(table);
  const Value barred = -(2 * agents * std::max(absolute(span.least), absolute(span.most))) - 1;
  Table<Value> gains(agents, seats.size());
  for (const Agent agent : table.agents()) {
    for (const Item item : table.items()) {
      const WholeTable::Cell& cell = table.values(agent, item);
      gains(agent, item) = cell ? as_gain(table, *cell) : barred;
    }
  }

  Seating best = as_seating(best_assignment(gains, Seats(std::move(seats))).matching);
  std::ranges::replace(best, std::optional(Item(table.item_count())), std::optional<Item>());
  return total_of(table, best) ? std::optional(std::move(best)) : std::nullopt;
}

}  // namespace seriatim::optimum
