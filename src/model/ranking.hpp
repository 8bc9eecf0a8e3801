#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "seriatim/instance.hpp"

namespace seriatim {

/// What the agent picks when so many seats are left in each item. One must be.
Item favourite(const Instance& instance, Agent agent, const ByItem<std::size_t>& left);

inline Ranking item_order(std::size_t items) {
  Ranking order;
  order.reserve(items);
  for (const Item item : IdRange<Item>(items)) order.push_back(item);
  return order;
}

/// The ranking that agrees with `row` and leaves ties as they stand in `order`.
inline Ranking rank(std::span<const Value> row, Ranking order) {
  std::ranges::stable_sort(order, [&](Item a, Item b) { return row[a.index()] > row[b.index()]; });
  return order;
}

/// The instance with these values in which each agent breaks ties by her entry of `orders`.
inline Instance with_tie_orders(Table<Value> values, std::vector<Ranking> orders) {
  for (const Agent agent : values.agents()) {
    orders[agent.index()] = rank(values.row(agent), std::move(orders[agent.index()]));
  }
  return Instance(std::move(values), std::move(orders));
}

inline std::vector<Ranking> rankings_of(const Instance& instance) {
  std::vector<Ranking> rankings;
  for (const Agent agent : instance.agents()) rankings.push_back(instance.ranking(agent));
  return rankings;
}

}  // namespace seriatim
