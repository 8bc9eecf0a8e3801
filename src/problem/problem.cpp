// A problem from a program's own table, which nothing has checked yet.
#include "seriatim/problem.hpp"

#include <algorithm>
#include <set>
#include <string_view>

#include "model/shape.hpp"
#include "problem/framing.hpp"
#include "problem/given_table.hpp"
#include "seriatim/read.hpp"
#include "text/printable.hpp"

namespace seriatim {
namespace {

constexpr ReadingLimits kUsualLimits;

void require_one_each(std::size_t given, std::string_view things, std::size_t count, std::string_view noun) {
  if (given != count) throw InputError(concat("there are ", given, ' ', things, " for ", counted(count, noun)));
}

std::vector<std::string> checked_names(std::vector<std::string> names, std::size_t count, std::string_view noun) {
  if (!names.empty()) require_one_each(names.size(), "names", count, noun);
  std::set<std::string_view> seen;
  for (const std::string& name : names) {
    if (!seen.insert(name).second) throw InputError(concat("two ", noun, "s are named ", excerpt(name)));
  }
  return with_default_names(std::move(names), count, noun);
}

Ranking checked_ranking(const std::vector<std::size_t>& indices, const Preferences& table, std::size_t agent,
                        bool minimize) {
  Ranking ranking(indices.begin(), indices.end());
  const std::string whose = concat("the ranking of ", excerpt(table.agent_names[agent]), ' ');
  if (const auto fault = permutation_fault<Item>(ranking, table.item_count, "item")) throw InputError(whose + *fault);
  std::ranges::stable_partition(ranking, [&](Item item) { return table.allows(agent, item.index()); });
  const auto rise = table.first_rise(agent, ranking, minimize);
  if (rise == ranking.end()) return ranking;
  throw InputError(concat(whose, "puts ", excerpt(table.item_names[rise[0].index()]), " above ",
                          excerpt(table.item_names[rise[1].index()]), ", which is better for her"));
}

Preferences checked_preferences(ProblemTable& given, Table<Value> values) {
  const std::size_t agents = values.agent_count();
  const std::size_t items = values.item_count();
  if (agents == 0 || items == 0) throw InputError("a problem needs an agent and an item");
  Preferences table{.agent_count = agents, .item_count = items};
  table.agent_names = checked_names(std::move(given.agent_names), agents, "agent");
  table.item_names = checked_names(std::move(given.item_names), items, "item");
  table.entries.values = std::move(values).cells();
  table.entries.forbidden.resize(agents * items);
  for (const auto& [agent, item] : given.forbidden) {
    if (agent >= agents || item >= items) {
      throw InputError(concat("the forbidden pair of agent ", agent, " and item ", item, " is outside the table"));
    }
    table.entries.set((agent * items) + item, {.forbidden = true});
  }
  if (!given.rankings.empty()) require_one_each(given.rankings.size(), "rankings", agents, "agent");
  for (const std::vector<std::size_t>& indices : given.rankings) {
    table.rankings.push_back(checked_ranking(indices, table, table.rankings.size(), given.minimize));
  }
  return table;
}

Problem problem_from(ProblemTable given) {
  Table<Value> values = table_of_rows(std::move(given.values));
  GivenSeats seats(given.capacities.begin(), given.capacities.end());
  return checked_problem(std::move(given), std::move(values), std::move(seats));
}

}  // namespace

Problem checked_problem(ProblemTable terms, Table<Value> values, GivenSeats seats) {
  Preferences table = checked_preferences(terms, std::move(values));
  Framing framing;
  if (!seats.empty() && !terms.seats && !are_all_given(seats)) {
    framing.notes.emplace_back("an item that capacities does not list has one seat");
  }
  if (seats.empty()) seats.resize(table.item_count);
  require_one_each(seats.size(), "capacities", table.item_count, "item");
  if (std::ranges::max(seats) > kUsualLimits.side) {
    throw InputError(concat("a capacity is past the limit of ", kUsualLimits.side));
  }
  check_seats_option(terms.seats, kUsualLimits.side);
  framing.partial = terms.partial;
  framing.seed = terms.seed;
  if (const std::size_t unseated = terms.seats ? 0 : unseated_for_want_of_seats(table, seats)) {
    framing.notes.push_back(concat("each item has one seat, which leaves ", counted(unseated, "agent"),
                                   " without; set seats to a number or to \"even\", or give capacities"));
  }
  Capacities capacities = capacities_of(table, seats, terms.seats);
  return std::move(framing).pose(std::move(table), {std::move(capacities), terms.minimize, kUsualLimits.cells});
}

Problem::Problem(ProblemTable table) : Problem(problem_from(std::move(table))) {}

const ByAgent<std::string>& Problem::agent_names() const { return framing_->agent_names; }
const ByItem<std::string>& Problem::item_names() const { return reduction_->item_names; }
bool Problem::minimizes() const { return reduction_->minimize; }
const std::optional<Infeasibility>& Problem::infeasibility() const { return reduction_->infeasibility; }
const std::vector<std::string>& Problem::summary() const { return framing_->summary; }
const std::vector<std::string>& Problem::notes() const { return framing_->notes; }
const std::vector<std::string>& Problem::warnings() const { return framing_->warnings; }
const std::vector<std::string>& Problem::reading() const { return framing_->reading; }
const std::string& Problem::model_note() const { return reduction_->model_note; }

}  // namespace seriatim
