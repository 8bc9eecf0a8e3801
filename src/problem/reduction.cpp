// From any table to the model, and back. Write u for a value, or for a cost with its sign turned.
//
//   seats      An item keeps the seats that can be reached. Where the agents outnumber the seats, an item worth 0
//              to all ("nothing") makes up the number; it comes last, so a tie goes to a real seat. Certificates name
//              these items, or their single seats, so stored ones need the layout to stay as it is.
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

#include "model/seats.hpp"
#include "model/single_seats.hpp"
#include "model/slots.hpp"
#include "model/text.hpp"
#include "model/total.hpp"
#include "model/value_parts.hpp"
#include "problem/feasibility.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"

namespace seriatim {
namespace {

Value shift_for(const Preferences& table, std::size_t pairs, const Reduction& problem) {
  const std::vector<Value>& values = table.entries.values;
  if (!problem.forbids && problem.minimize) return std::max(Value(), *std::ranges::max_element(values));
  if (!problem.forbids) return first_negative(values) == values.size() ? 0 : -*std::ranges::min_element(values);
  const Value* least = nullptr;
  const Value* most = nullptr;
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (table.entries.forbidden[index]) continue;
    if (least == nullptr) least = most = &values[index];
    if (values[index] < *least) least = &values[index];
    if (values[index] > *most) most = &values[index];
  }
  const Value worst = problem.minimize ? -*most : *least;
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

/// Returns the capacities of the model's items.
Capacities lay_out_items(const Capacities& seats, std::size_t left_out, Reduction& problem) {
  std::vector<std::optional<Item>> columns;
  std::vector<std::string> names;
  Capacities capacities;
  for (const Item item : problem.item_names.ids()) {
    if (seats[item.index()] == 0) continue;
    columns.emplace_back(item);
    names.push_back(problem.item_names[item]);
    capacities.push_back(seats[item.index()]);
  }
  if (left_out > 0) {
    columns.emplace_back();
    names.emplace_back("(nothing)");
    capacities.push_back(left_out);
  }
  problem.item_behind = ByItem<std::optional<Item>>(std::move(columns));
  problem.model_names = ByItem<std::string>(std::move(names));
  return capacities;
}

void shift_values(Entries& entries, const Reduction& problem) {
  if (!problem.minimize && !problem.forbids && problem.shift == 0) return;
  // Cells that share a number go on sharing one.
  struct Shifted {
    Value from;
    std::optional<Value> to;
  };
  Slots<Shifted> shifted;
  for (std::size_t index = 0; index < entries.values.size(); ++index) {
    Value& value = entries.values[index];
    Shifted& known = shifted[word_of(value)];
    if (!known.to || word_of(known.from) != word_of(value)) {
      known.to = problem.in_model(value);
      known.from = std::move(value);
    }
    value = problem.forbids && entries.forbidden[index] ? 0 : *known.to;
  }
}

Instance model_of(Preferences& table, Capacities capacities, const Reduction& problem) {
  const std::size_t width = capacities.size();
  const bool nothing = !problem.item_behind[Item(width - 1)];
  if (width == table.item_count && !nothing) {
    return {Table<Value>(table.agent_count, width, std::move(table.entries.values)), std::move(table.rankings),
            std::move(capacities)};
  }
  Table<Value> values(table.agent_count, width);
  ByItem<std::optional<Item>> column_of(table.item_count);
  for (const Item column : values.items()) {
    if (const auto item = problem.item_behind[column]) column_of[*item] = column;
  }
  for (const Agent agent : values.agents()) {
    for (const Item item : column_of.ids()) {
      if (const auto column = column_of[item]) values(agent, *column) = table.value(agent.index(), item.index());
    }
  }
  for (Ranking& ranking : table.rankings) {
    std::erase_if(ranking, [&](Item item) { return !column_of[item]; });
    for (Item& item : ranking) item = *column_of[item];
    if (nothing) ranking.emplace_back(width - 1);
  }
  return {std::move(values), std::move(table.rankings), std::move(capacities)};
}

void describe_reduction(Reduction& problem, bool drops_seats, std::size_t left_out) {
  const auto add = [&](const auto&... parts) { problem.add_to_note(concat(parts...)); };
  if (problem.minimize) {
    add("a value is ", problem.shift.to_decimal(), " minus the cost");
  } else if (problem.shift != 0) {
    add("a value is the file's plus ", problem.shift.to_decimal());
  }
  if (problem.forbids) add("a forbidden pair is worth 0");
  if (drops_seats) add("an item has only the seats that can be reached, and is left out if it has none");
  if (left_out > 0) add("getting nothing is one more item, worth 0, with ", counted(left_out, "seat"));
}

}  // namespace

Reduction reduce(Preferences table, const Terms& terms) {
  const Capacities& capacities = terms.capacities;
  const std::size_t agents = table.agent_count;
  const std::size_t all_seats = std::reduce(capacities.begin(), capacities.end());
  if (all_seats == 0) throw InputError("no item has a seat");
  Reduction problem{.agent_names = ByAgent<std::string>(table.agent_names),
                    .item_names = ByItem<std::string>(table.item_names),
                    .minimize = terms.minimize,
                    .forbids = table.entries.forbids_any()};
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

  const Capacities seats = has_seats(Seats(capacities)) && all_seats > agents
                               ? seats_that_matter(table, capacities, problem.minimize)
                               : capacities;
  const std::size_t seat_count = std::reduce(seats.begin(), seats.end());
  const std::size_t left_out = agents - std::min(agents, seat_count);
  Capacities kept = lay_out_items(seats, left_out, problem);
  if (kept.size() > terms.most_cells / agents) {
    throw InputError(concat("the model needs a column for getting nothing, and ", agents, " by ", kept.size(),
                            " is past the limit of ", terms.most_cells, " cells"));
  }
  problem.shift = shift_for(table, agents - left_out, problem);
  shift_values(table.entries, problem);
  problem.model = model_of(table, std::move(kept), problem);
  describe_reduction(problem, seats != capacities || std::ranges::min(seats) == 0, left_out);
  return problem;
}

void Reduction::add_to_note(const std::string& difference) {
  model_note += (model_note.empty() ? "in the model, " : "; ") + difference;
}

Reduction Reduction::with_single_seats() const {
  const SingleSeats layout(instance());
  Reduction spread = *this;
  spread.model = layout.spread(instance());
  spread.add_to_note("each seat is an item of its own");
  spread.item_behind = ByItem<std::optional<Item>>(layout.size());
  spread.model_names = ByItem<std::string>(layout.size());
  for (const Item seat : spread.item_behind.ids()) {
    const Item item = layout.item_of(seat);
    spread.item_behind[seat] = item_behind[item];
    spread.model_names[seat] = model_names[item];
    if (instance().item_capacity(item) == 1) continue;
    spread.model_names[seat] += concat(" (seat ", seat.index() - layout.first_of(item).index() + 1, ')');
  }
  return spread;
}

const Instance& Reduction::instance() const {
  if (!model) throw InputError("no full assignment exists: " + infeasibility->explanation);
  return *model;
}

Shares Reduction::shares_of(const Matching& matching) const {
  Shares shares{.matching = ByAgent<std::optional<Item>>(matching.size()), .values = ByAgent<Value>(matching.size())};
  Total welfare;
  for (const Agent agent : matching.ids()) {
    const std::optional<Item> item = item_behind[matching[agent]];
    if (!item) continue;
    const Value& worth = instance().value(agent, matching[agent]);
    if (forbids && worth == 0) {
      throw InvariantViolation(concat("agent ", agent, " got item ", *item, ", which is forbidden to her"));
    }
    shares.matching[agent] = item;
    shares.values[agent] = minimize ? shift - worth : worth - shift;
    welfare.add(shares.values[agent]);
  }
  shares.welfare = welfare.value();
  return shares;
}

Allocation Reduction::allocation_of(const Solution& solution) const {
  Allocation allocation{shares_of(solution.matching), solution.learner,  solution.sequence,        solution.queries,
                        solution.query_bound,         solution.payments, solution.payment_queries, solution.checks};
  allocation.model_note = model_note;
  const bool scarce = !item_behind[Item(item_behind.size() - 1)];
  for (const Agent agent : allocation.payments.ids()) {
    if (scarce && allocation.matching[agent]) allocation.payments[agent] -= shift;
  }
  return allocation;
}

}  // namespace seriatim
