// From any table to the model, and back. Write u for a value, or for a cost with its sign turned.
//
//   seats      An item becomes adjacent identical seats. Where the agents outnumber the seats, items worth 0 to all
//              ("nothing") make up the number; they come last, so a tie goes to a real seat.
//   values     An allowed pair is worth u + shift, and a forbidden one 0. Every full assignment has the same number of
//              pairs, so the shift changes no comparison among them. With forbidden pairs it is so large that one more
//              allowed pair outweighs any difference in u.
//   payments   A Clarke payment is the others' optimum without her, less their welfare with her. If all are served,
//              both terms have n - 1 pairs and the shift cancels. If seats are scarce, a winner's seat goes to someone
//              else, so the first term has one pair more, and one shift comes off. If nobody else can fill it, the
//              first term does not exist.
#include "problem/reduction.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/text.hpp"
#include "problem/feasibility.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"

namespace seriatim {
namespace {

Value shift_for(const Preferences& table, std::size_t pairs, const Reduction& problem) {
  const Value* least = nullptr;
  const Value* most = nullptr;
  for (std::size_t index = 0; index < table.entries.values.size(); ++index) {
    if (problem.forbids && table.entries.forbidden[index]) continue;
    const Value& value = table.entries.values[index];
    if (least == nullptr) least = most = &value;
    if (value < *least) least = &value;
    if (value > *most) most = &value;
  }
  const Value worst = problem.minimize ? -*most : *least;
  if (!problem.forbids) return std::max(Value(), -worst);
  return (((*most - *least) * pairs) - worst).floor() + 1;
}

/// Her allowed items, best first.
Ranking allowed_ranking(const Preferences& table, std::size_t agent, bool minimize) {
  Ranking ranking;
  for (std::size_t at = 0; at < table.item_count; ++at) {
    const Item item = table.rankings.empty() ? Item(at) : table.rankings[agent][at];
    if (table.allows(agent, item.index())) ranking.push_back(item);
  }
  if (!table.rankings.empty()) return ranking;
  std::ranges::sort(ranking, [&](Item left, Item right) {
    const auto order = table.value(agent, left.index()) <=> table.value(agent, right.index());
    if (order == 0) return left < right;
    return minimize ? order < 0 : order > 0;
  });
  return ranking;
}

/// No order takes an agent past items that could seat everyone, so an item needs a seat only for each agent who can
/// get as far as it. Every optimum, with or without one agent, is the outcome of some order and so loses nothing.
Capacities seats_that_matter(const Preferences& table, const Capacities& capacities, bool minimize) {
  Capacities seats(table.item_count);
  for (std::size_t agent = 0; agent < table.agent_count; ++agent) {
    std::size_t better_seats = 0;
    for (const Item item : allowed_ranking(table, agent, minimize)) {
      if (better_seats >= table.agent_count) break;
      better_seats += capacities[item.index()];
      seats[item.index()] = std::min(seats[item.index()] + 1, capacities[item.index()]);
    }
  }
  return seats;
}

void lay_out_seats(const Capacities& seats, std::size_t width, Reduction& problem) {
  std::vector<std::optional<Item>> columns;
  std::vector<std::string> names;
  for (std::size_t column = 0; column < seats.size(); ++column) {
    const std::string& name = problem.item_names[Item(column)];
    for (std::size_t seat = 1; seat <= seats[column]; ++seat) {
      columns.emplace_back(Item(column));
      names.push_back(seats[column] == 1 ? name : concat(name, " (seat ", seat, ')'));
    }
  }
  for (std::size_t number = 1; names.size() < width; ++number) names.push_back(concat("(nothing ", number, ')'));
  columns.resize(width);
  problem.item_of_seat = ByItem<std::optional<Item>>(std::move(columns));
  problem.seat_names = ByItem<std::string>(std::move(names));
}

void shift_values(Entries& entries, const Reduction& problem) {
  if (!problem.minimize && !problem.forbids && problem.shift == 0) return;
  for (std::size_t index = 0; index < entries.values.size(); ++index) {
    Value& value = entries.values[index];
    value = problem.minimize ? problem.shift - value : problem.shift + value;
    if (entries.forbidden[index]) value = 0;
  }
}

Instance spread_over_seats(const Preferences& table, const Reduction& problem) {
  Table<Value> values(table.agent_count, problem.item_of_seat.size());
  std::vector<Ranking> seats_of(table.item_count + 1);
  for (const Item seat : values.items())
    seats_of[problem.item_of_seat[seat].value_or(Item(table.item_count)).index()].push_back(seat);
  std::vector<Ranking> rankings;
  for (const Agent agent : values.agents()) {
    for (const Item seat : values.items()) {
      if (const auto column = problem.item_of_seat[seat])
        values(agent, seat) = table.value(agent.index(), column->index());
    }
    if (table.rankings.empty()) continue;
    Ranking& ranking = rankings.emplace_back();
    for (const Item item : table.rankings[agent.index()])
      std::ranges::copy(seats_of[item.index()], std::back_inserter(ranking));
    std::ranges::copy(seats_of.back(), std::back_inserter(ranking));
  }
  return Instance(std::move(values), std::move(rankings));
}

std::string describe_reduction(const Reduction& problem, bool has_seats, std::size_t nothings) {
  std::string text;
  const auto add = [&](const auto&... parts) { text += concat(text.empty() ? "in the model, " : "; ", parts...); };
  if (problem.minimize) {
    add("a value is ", problem.shift.to_decimal(), " minus the cost");
  } else if (problem.shift != 0) {
    add("a value is the file's plus ", problem.shift.to_decimal());
  }
  if (problem.forbids) add("a forbidden pair is worth 0");
  if (has_seats) add("each seat that can be reached is an item");
  if (nothings > 0) add("getting nothing is ", counted(nothings, "more item"), ", worth 0");
  return text;
}

}  // namespace

Reduction reduce(Preferences table, const Terms& terms) {
  const Capacities& capacities = terms.capacities;
  const std::size_t agents = table.agent_count;
  const std::size_t all_seats = std::reduce(capacities.begin(), capacities.end());
  if (all_seats == 0) throw InputError("no item has a seat");
  const std::vector<bool>& forbidden = table.entries.forbidden;
  Reduction problem{.agent_names = ByAgent<std::string>(table.agent_names),
                    .item_names = ByItem<std::string>(table.item_names),
                    .minimize = terms.minimize,
                    .forbids = std::find(forbidden.begin(), forbidden.end(), true) != forbidden.end()};
  if (problem.forbids) {
    Feasibility feasibility = check_feasibility(table, capacities);
    problem.infeasibility = std::move(feasibility.fault);
    if (problem.infeasibility) return problem;
    if (const auto agent = feasibility.indispensable_agent) {
      problem.payments_obstacle = concat(
          "payments are not defined here: they compare with the best assignment without each agent, and without ",
          excerpt(table.agent_names[*agent]), " the forbidden pairs leave no way to fill every seat");
    }
  }

  const bool has_seats = std::ranges::any_of(capacities, [](std::size_t count) { return count != 1; });
  const Capacities seats =
      has_seats && all_seats > agents ? seats_that_matter(table, capacities, problem.minimize) : capacities;
  const std::size_t seat_count = std::reduce(seats.begin(), seats.end());
  const std::size_t width = std::max(agents, seat_count);
  if (width > terms.most_cells / agents) {
    throw InputError(concat("the model needs a column for each ", seat_count < agents ? "agent" : "seat", ", and ",
                            agents, " by ", width, " is past the limit of ", terms.most_cells, " cells"));
  }
  lay_out_seats(seats, width, problem);
  problem.shift = shift_for(table, std::min(agents, seat_count), problem);
  shift_values(table.entries, problem);
  problem.model_note = describe_reduction(problem, has_seats, width - seat_count);
  problem.model =
      has_seats || width > seat_count
          ? spread_over_seats(table, problem)
          : Instance(Table<Value>(agents, width, std::move(table.entries.values)), std::move(table.rankings));
  return problem;
}

const Instance& Reduction::instance() const {
  if (!model) throw InputError("no full assignment exists: " + infeasibility->explanation);
  return *model;
}

Shares Reduction::shares_of(const Matching& matching) const {
  Shares shares{.matching = ByAgent<std::optional<Item>>(matching.size()), .values = ByAgent<Value>(matching.size())};
  for (const Agent agent : matching.ids()) {
    const std::optional<Item> item = item_of_seat[matching[agent]];
    if (!item) continue;
    const Value& worth = instance().value(agent, matching[agent]);
    if (forbids && worth == 0) {
      throw InvariantViolation(concat("agent ", agent, " got item ", *item, ", which is forbidden to her"));
    }
    shares.matching[agent] = item;
    shares.values[agent] = minimize ? shift - worth : worth - shift;
    shares.welfare += shares.values[agent];
  }
  return shares;
}

Allocation Reduction::allocation_of(const Solution& solution) const {
  Allocation allocation{shares_of(solution.matching), solution.learner,  solution.sequence,        solution.queries,
                        solution.query_bound,         solution.payments, solution.payment_queries, solution.checks};
  const bool scarce = !item_of_seat[Item(item_of_seat.size() - 1)];
  for (const Agent agent : allocation.payments.ids()) {
    if (scarce && allocation.matching[agent]) allocation.payments[agent] -= shift;
  }
  return allocation;
}

}  // namespace seriatim
