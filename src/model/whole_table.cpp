#include "model/whole_table.hpp"

#include <algorithm>
#include <ostream>

#include "model/ranking.hpp"
#include "model/seats.hpp"
#include "model/shape.hpp"

namespace seriatim {
namespace {

/// Whether the agent would rather have one item than another.
auto preference_of(const WholeTable& table, Agent agent) {
  return [row = table.values.row(agent), costs = table.minimize](Item one, Item other) {
    const WholeTable::Cell& first = row[one.index()];
    const WholeTable::Cell& second = row[other.index()];
    return first && (!second || (costs ? *first < *second : *first > *second));
  };
}

Table<WholeTable::Cell> table_of_rows(const std::vector<std::vector<WholeTable::Cell>>& rows) {
  Table<WholeTable::Cell> cells(rows.size(), rows.empty() ? 0 : rows.front().size());
  for (const Agent agent : cells.agents()) {
    const std::vector<WholeTable::Cell>& row = rows[agent.index()];
    if (row.size() != cells.item_count()) {
      throw InputError(concat("row ", agent, " has ", row.size(), " values, but the first has ", cells.item_count()));
    }
    std::ranges::copy(row, cells.row(agent).begin());
  }
  return cells;
}

void check_rankings(const WholeTable& table) {
  if (table.rankings.size() != table.agent_count()) {
    throw InputError(concat("there are ", table.rankings.size(), " rankings for ", table.agent_count(), " agents"));
  }
  for (const Agent agent : table.agents()) {
    const Ranking& ranking = table.rankings[agent.index()];
    if (const auto fault = permutation_fault<Item>(ranking, table.item_count(), "item")) {
      throw InputError(concat("the ranking of agent ", agent, " ", *fault));
    }
    const auto better = std::ranges::is_sorted_until(ranking, preference_of(table, agent));
    if (better == ranking.end()) continue;
    throw InputError(concat("the ranking of agent ", agent, " puts item ", better[-1], " above item ", *better,
                            ", which is better for her"));
  }
}

}  // namespace

WholeTable::WholeTable(const Instance& instance)
    : values(instance.agent_count(), instance.item_count()),
      capacities(seats_of(instance)),
      rankings(rankings_of(instance)) {
  for (const Agent agent : agents()) std::ranges::copy(instance.values().row(agent), values.row(agent).begin());
}

WholeTable WholeTable::from_rows(const std::vector<std::vector<Cell>>& rows, bool costs,
                                 const std::vector<std::size_t>& seats, std::vector<Ranking> orders) {
  return {table_of_rows(rows), costs, seats, std::move(orders)};
}

WholeTable::WholeTable(Table<Cell> cells, bool costs, const std::vector<std::size_t>& seats,
                       std::vector<Ranking> orders)
    : values(std::move(cells)),
      minimize(costs),
      capacities(seats.empty() ? Seats(item_count(), 1) : Seats(seats)),
      rankings(std::move(orders)) {
  if (agent_count() == 0 || item_count() == 0) throw InputError("a table needs at least one agent and one item");
  if (capacities.size() != item_count()) {
    throw InputError(concat("there are ", capacities.size(), " capacities for ", counted(item_count(), "item")));
  }
  require_shape("a table", 1, capacities);
  if (rankings.empty()) {
    rankings.assign(agent_count(), item_order(item_count()));
    rerank(*this);
  } else {
    check_rankings(*this);
  }
}

std::ostream& testing::operator<<(std::ostream& out, const WholeTable& table) {
  const auto comma = [](auto id) { return id.index() == 0 ? "" : ","; };
  out << R"({"values":[)";
  for (const Agent agent : table.agents()) {
    out << comma(agent) << '[';
    for (const Item item : table.items()) {
      const WholeTable::Cell& cell = table.values(agent, item);
      out << comma(item) << (cell ? concat('"', *cell, '"') : "null");
    }
    out << ']';
  }
  out << R"(],"rankings":[)";
  for (const Agent agent : table.agents()) out << comma(agent) << index_array(table.rankings[agent.index()]);
  out << ']';
  if (has_seats(table.capacities)) out << R"(,"capacities":)" << index_array(table.capacities);
  return out << (table.minimize ? R"(,"minimize":true})" : "}");
}

ValueSpan span_of(const WholeTable& table) {
  std::optional<ValueSpan> span;
  for (const Agent agent : table.agents()) {
    for (const WholeTable::Cell& cell : table.values.row(agent)) {
      if (!cell) continue;
      if (!span) span = {*cell, *cell};
      if (*cell < span->least) span->least = *cell;
      if (*cell > span->most) span->most = *cell;
    }
  }
  return span.value_or(ValueSpan());
}

std::size_t usable_seats(const WholeTable& table) {
  std::size_t total = 0;
  for (const std::size_t seats : table.capacities) total += std::min(seats, table.agent_count());
  return total;
}

Shapes shapes_of(const WholeTable& table) {
  Shapes shapes{.more_agents = table.agent_count() > usable_seats(table), .seats = has_seats(table.capacities)};
  for (const Agent agent : table.agents()) {
    for (const WholeTable::Cell& cell : table.values.row(agent)) {
      shapes.forbidden = shapes.forbidden || !cell;
      shapes.negative = shapes.negative || (cell && *cell < 0);
    }
  }
  return shapes;
}

bool is_instance(const WholeTable& table) {
  const Shapes shapes = shapes_of(table);
  return !table.minimize && shapes == Shapes{.seats = shapes.seats};
}

Instance as_instance(const WholeTable& table) {
  Table<Value> values(table.agent_count(), table.item_count());
  for (const Agent agent : table.agents()) {
    for (const Item item : table.items()) values(agent, item) = table.values(agent, item).value();
  }
  return {std::move(values), table.rankings, stated_capacities(table.capacities)};
}

void rerank(WholeTable& table) {
  for (const Agent agent : table.agents()) {
    // An insertion sort: rows are short or nearly in order, and std::stable_sort would allocate for each.
    Ranking& ranking = table.rankings[agent.index()];
    const auto prefers = preference_of(table, agent);
    for (auto next = ranking.begin() + 1; next != ranking.end(); ++next) {
      if (prefers(*next, next[-1]))
        std::rotate(std::upper_bound(ranking.begin(), next, *next, prefers), next, next + 1);
    }
  }
}

WholeTable rewritten(WholeTable table, const std::function<Value(Agent, Item, const Value&)>& rewrite) {
  for (const Agent agent : table.agents()) {
    for (const Item item : table.items()) {
      if (WholeTable::Cell& cell = table.values(agent, item)) cell = rewrite(agent, item, *cell);
    }
  }
  rerank(table);
  return table;
}

WholeTable part_of(const WholeTable& table, std::span<const Agent> agents, std::span<const Item> items) {
  ByItem<Ranking> copies(table.item_count());
  std::vector<std::size_t> seats;
  for (const Item item : items) {
    copies[item].emplace_back(seats.size());
    seats.push_back(table.capacities[item]);
  }
  std::vector<std::vector<WholeTable::Cell>> rows;
  std::vector<Ranking> orders;
  for (const Agent agent : agents) {
    std::vector<WholeTable::Cell>& row = rows.emplace_back();
    for (const Item item : items) row.push_back(table.values(agent, item));
    Ranking& order = orders.emplace_back();
    for (const Item item : table.rankings[agent.index()]) {
      order.insert(order.end(), copies[item].begin(), copies[item].end());
    }
  }
  return WholeTable::from_rows(rows, table.minimize, seats, std::move(orders));
}

Seating play(const WholeTable& table, std::span<const Agent> sequence) {
  Seating matching(table.agent_count());
  Seats left = table.capacities;
  for (const Agent agent : sequence) {
    const Ranking& ranking = table.rankings[agent.index()];
    const auto pick = std::ranges::find_if(ranking, [&](Item item) { return left[item] != 0; });
    if (pick == ranking.end() || !table.values(agent, *pick)) continue;
    matching[agent] = *pick;
    --left[*pick];
  }
  return matching;
}

Seating as_seating(const Matching& matching) {
  return Seating(std::vector<std::optional<Item>>(matching.begin(), matching.end()));
}

std::optional<Value> total_of(const WholeTable& table, const Seating& matching) {
  Value total;
  for (const Agent agent : table.agents()) {
    if (!matching[agent]) continue;
    const WholeTable::Cell& cell = table.values(agent, *matching[agent]);
    if (!cell) return std::nullopt;
    total += *cell;
  }
  return total;
}

std::string seating_array(const Seating& matching) {
  std::string text = "[";
  for (const std::optional<Item>& item : matching)
    text += concat(text.size() > 1 ? "," : "", item ? concat(*item) : "null");
  return text + ']';
}

}  // namespace seriatim
