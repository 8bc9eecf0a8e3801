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
#include "io/problem/reduction.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/common/printable.hpp"
#include "io/problem/feasibility.hpp"
#include "model/text.hpp"
#include "seriatim/errors.hpp"

namespace seriatim::io {
namespace {

Value shift_for(const Preferences& table, std::size_t pairs, const Problem& problem) {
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

void lay_out_seats(const Capacities& seats, std::size_t width, Problem& problem) {
  std::vector<std::optional<std::size_t>> columns;
  std::vector<std::string> names;
  for (std::size_t column = 0; column < seats.size(); ++column) {
    const std::string& name = problem.column_names[column];
    for (std::size_t seat = 1; seat <= seats[column]; ++seat) {
      columns.emplace_back(column);
      names.push_back(seats[column] == 1 ? name : concat(name, " (seat ", seat, ')'));
    }
  }
  for (std::size_t number = 1; names.size() < width; ++number) names.push_back(concat("(nothing ", number, ')'));
  columns.resize(width);
  problem.columns = ByItem<std::optional<std::size_t>>(std::move(columns));
  problem.item_names = ByItem<std::string>(std::move(names));
}

void shift_values(Entries& entries, const Problem& problem) {
  if (!problem.minimize && !problem.forbids && problem.shift == 0) return;
  for (std::size_t index = 0; index < entries.values.size(); ++index) {
    Value& value = entries.values[index];
    value = problem.minimize ? problem.shift - value : problem.shift + value;
    if (entries.forbidden[index]) value = 0;
  }
}

Instance spread_over_seats(const Preferences& table, const Problem& problem) {
  Table<Value> values(table.agent_count, problem.columns.size());
  std::vector<Ranking> seats_of(table.item_count + 1);
  for (const Item seat : values.items()) seats_of[problem.columns[seat].value_or(table.item_count)].push_back(seat);
  std::vector<Ranking> rankings;
  for (const Agent agent : values.agents()) {
    for (const Item seat : values.items()) {
      if (const auto column = problem.columns[seat]) values(agent, seat) = table.value(agent.index(), *column);
    }
    if (table.rankings.empty()) continue;
    Ranking& ranking = rankings.emplace_back();
    for (const Item item : table.rankings[agent.index()])
      std::ranges::copy(seats_of[item.index()], std::back_inserter(ranking));
    std::ranges::copy(seats_of.back(), std::back_inserter(ranking));
  }
  return Instance(std::move(values), std::move(rankings));
}

std::string describe_reduction(const Problem& problem, bool has_seats, std::size_t nothings) {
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

Problem reduce(Preferences table, const Capacities& capacities, const Source& source) {
  const std::size_t agents = table.agent_count;
  const std::size_t all_seats = std::reduce(capacities.begin(), capacities.end());
  if (all_seats == 0) source.refuse({}, "no item has a seat");
  const std::vector<bool>& forbidden = table.entries.forbidden;
  Problem problem{.agent_names = ByAgent<std::string>(table.agent_names),
                  .column_names = table.item_names,
                  .minimize = source.options.minimize,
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
  if (width > source.options.limits.cells / agents) {
    source.refuse({}, concat("the model needs a column for each ", seat_count < agents ? "agent" : "seat", ", and ",
                             agents, " by ", width, " is past the limit of ", source.options.limits.cells, " cells"));
  }
  lay_out_seats(seats, width, problem);
  problem.shift = shift_for(table, std::min(agents, seat_count), problem);
  shift_values(table.entries, problem);
  problem.reduction = describe_reduction(problem, has_seats, width - seat_count);
  problem.model =
      has_seats || width > seat_count
          ? spread_over_seats(table, problem)
          : Instance(Table<Value>(agents, width, std::move(table.entries.values)), std::move(table.rankings));
  return problem;
}

const Instance& Problem::instance() const {
  if (!model) throw InputError("no full assignment exists: " + infeasibility->explanation);
  return *model;
}

Outcome outcome_of(const Problem& problem, const Matching& matching, const ByAgent<Value>& payments) {
  const Instance& model = problem.instance();
  const bool scarce = !problem.columns[Item(model.item_count() - 1)];
  Outcome outcome{.shares = ByAgent<Outcome::Share>(model.agent_count())};
  if (problem.payments_obstacle.empty()) outcome.payments = payments;
  for (const Agent agent : model.agents()) {
    const std::optional<std::size_t> column = problem.columns[matching[agent]];
    if (!column) continue;
    const Value& worth = model.value(agent, matching[agent]);
    if (problem.forbids && worth == 0) {
      throw InvariantViolation(concat("agent ", agent, " got item ", *column, ", which is forbidden to her"));
    }
    outcome.shares[agent] = {column, problem.minimize ? problem.shift - worth : worth - problem.shift};
    outcome.welfare += outcome.shares[agent].value;
    if (scarce && !outcome.payments.empty()) outcome.payments[agent] -= problem.shift;
  }
  return outcome;
}

}  // namespace seriatim::io
