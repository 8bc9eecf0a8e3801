// Every shape, from the text of its file to the result, against brute force on the user's own table.
#include <algorithm>
#include <numeric>
#include <optional>

#include <rapidcheck.h>

#include "read/reading.hpp"

namespace seriatim::reading {
namespace {

struct Case {
  std::vector<std::vector<std::optional<Value>>> cells;  // none is forbidden
  std::vector<std::size_t> seats;
  bool minimize = false;
  std::vector<Ranking> rankings;  // of her allowed items

  [[nodiscard]] Value gain(const Value& cell) const { return minimize ? -cell : cell; }
};

int below(int end) { return *rc::gen::resize(100, rc::gen::inRange(0, end)); }

Case random_case(bool shuffles_ties) {
  Case drawn{.cells = decltype(Case::cells)(1 + below(5)),
             .seats = std::vector<std::size_t>(1 + below(4), 1),
             .minimize = below(2) == 1};
  if (below(2) == 1) std::ranges::generate(drawn.seats, [] { return below(4); });
  const int forbidden_in_ten = below(2) * below(6);
  const int lowest = -3 * below(2);
  const Value unit = std::vector<Value>{1, 1, Value(1) / 4, Value(1) / 3, Value::parse("1e40")}[below(5)];
  for (auto& row : drawn.cells) {
    Ranking& ranking = drawn.rankings.emplace_back();
    for (std::size_t item = 0; item < drawn.seats.size(); ++item) {
      row.push_back(below(10) < 10 - forbidden_in_ten ? std::optional(unit * (lowest + below(5))) : std::nullopt);
      if (row.back()) ranking.emplace(shuffles_ties && below(2) == 1 ? ranking.begin() : ranking.end(), item);
    }
    std::ranges::stable_sort(ranking, std::greater(), [&](Item item) { return drawn.gain(*row[item.index()]); });
  }
  return drawn;
}

std::string cell_text(const std::optional<Value>& cell) { return cell ? cell->to_decimal() : "x"; }

std::string as_json(const Case& drawn) {
  std::string values;
  std::string rankings;
  for (std::size_t agent = 0; agent < drawn.cells.size(); ++agent) {
    std::string row;
    for (const auto& cell : drawn.cells[agent]) row += concat(row.empty() ? "\"" : ",\"", cell_text(cell), '"');
    values += concat(agent == 0 ? "[" : ",[", row, ']');
    rankings += concat(agent == 0 ? "" : ",", index_array(drawn.rankings[agent]));
  }
  return concat("{\"values\": [", values, "], \"rankings\": [", rankings, "]}");
}

std::string as_table(const Case& drawn, char separator) {
  std::string text = "name";
  for (std::size_t item = 0; item < drawn.seats.size(); ++item) text += concat(separator, "\"item ", item, '"');
  for (std::size_t agent = 0; agent < drawn.cells.size(); ++agent) {
    text += concat("\n\"agent ", agent, '"');
    for (const auto& cell : drawn.cells[agent]) text += separator + cell_text(cell);
  }
  if (separator == ';') std::ranges::replace(text, '.', ',');
  return text;
}

std::string as_list(const Case& drawn) {
  std::string text = "agent,item,value\n";
  for (std::size_t agent = 0; agent < drawn.cells.size(); ++agent) {
    for (std::size_t item = 0; item < drawn.seats.size(); ++item) {
      text += concat("agent ", agent, ",item ", item, ',', cell_text(drawn.cells[agent][item]), '\n');
    }
  }
  return text;
}

/// The greatest gain over assignments of exactly `pairs` pairs among the agents from `first` on, less `absent`.
std::optional<Value> best(const Case& drawn, std::vector<std::size_t>& seats, std::size_t pairs, std::size_t first,
                          std::optional<std::size_t> absent) {
  if (pairs == 0) return Value();
  if (first == drawn.cells.size()) return std::nullopt;
  std::optional<Value> most = best(drawn, seats, pairs, first + 1, absent);
  for (std::size_t item = 0; item < seats.size() && first != absent; ++item) {
    if (seats[item] == 0 || !drawn.cells[first][item]) continue;
    --seats[item];
    if (const auto rest = best(drawn, seats, pairs - 1, first + 1, absent)) {
      most = std::max(most, std::optional(*rest + drawn.gain(*drawn.cells[first][item])));
    }
    ++seats[item];
  }
  return most;
}

std::optional<Value> optimum(const Case& drawn, std::optional<std::size_t> absent = {}) {
  std::vector<std::size_t> seats = drawn.seats;
  const std::size_t pairs = std::min(drawn.cells.size() - (absent ? 1 : 0), std::reduce(seats.begin(), seats.end()));
  return best(drawn, seats, pairs, 0, absent);
}

/// Her forbidden items come first in a ranking, where they must not matter.
ProblemTable as_problem_table(const Case& drawn, bool ranked) {
  ProblemTable table{.minimize = drawn.minimize, .capacities = drawn.seats};
  for (std::size_t agent = 0; agent < drawn.cells.size(); ++agent) {
    std::vector<Value>& row = table.values.emplace_back();
    std::vector<std::size_t> ranking;
    for (const std::optional<Value>& cell : drawn.cells[agent]) {
      if (!cell) table.forbidden.emplace_back(agent, ranking.emplace_back(row.size()));
      row.push_back(cell.value_or(1000));
    }
    for (const Item item : drawn.rankings[agent]) ranking.push_back(item.index());
    if (ranked) table.rankings.push_back(ranking);
  }
  return table;
}

void check_hall_violation(const Case& drawn, const Infeasibility& fault) {
  std::size_t seats = 0;
  for (const Item item : fault.items) seats += drawn.seats[item.index()];
  const bool crowd = fault.agents.size() > seats;
  const std::size_t all_seats = std::reduce(drawn.seats.begin(), drawn.seats.end());
  RC_ASSERT((crowd ? all_seats >= drawn.cells.size() : fault.agents.size() < seats && all_seats <= drawn.cells.size()));
  for (std::size_t agent = 0; agent < drawn.cells.size(); ++agent) {
    for (const Item item : drawn.rankings[agent]) {
      const bool has_agent = std::ranges::count(fault.agents, Agent(agent)) == 1;
      const bool has_item = std::ranges::count(fault.items, item) == 1;
      RC_ASSERT((crowd ? !has_agent || has_item : !has_item || has_agent));
    }
  }
}

void check_play(const Case& drawn, const Allocation& outcome) {
  std::vector<std::size_t> left = drawn.seats;
  for (const Agent agent : outcome.sequence) {
    const Ranking& ranking = drawn.rankings[agent.index()];
    const auto pick = std::ranges::find_if(ranking, [&](Item item) { return left[item.index()] > 0; });
    RC_ASSERT(outcome.matching[agent].has_value() == (pick != ranking.end()));
    if (pick == ranking.end()) continue;
    --left[pick->index()];
    RC_ASSERT(outcome.matching[agent]->index() == pick->index());
    RC_ASSERT(outcome.values[agent] == *drawn.cells[agent.index()][pick->index()]);
  }
}

void check_payments(const Case& drawn, const Allocation& outcome) {
  bool all_defined = true;
  for (const Agent agent : outcome.values.ids()) {
    const std::optional<Value> without_her = optimum(drawn, agent.index());
    all_defined &= without_her.has_value();
    if (!without_her || outcome.payments.empty()) continue;
    RC_ASSERT(outcome.payments[agent] == *without_her - drawn.gain(outcome.welfare - outcome.values[agent]));
  }
  RC_ASSERT(all_defined == !outcome.payments.empty());
}

void expect_property(int cases, const std::function<void()>& property) {
  rc::detail::TestParams parameters = rc::detail::configuration().testParams;
  parameters.maxSuccess = cases;
  const rc::detail::TestResult result = rc::detail::checkTestable(property, rc::detail::TestMetadata(), parameters);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << report.str();
}

TEST(Reduction, EveryShapeAgreesWithBruteForceOnTheUsersTable) {
  const Scratch scratch;
  std::size_t infeasible = 0;
  std::size_t without_payments = 0;
  std::size_t scarce_with_forbidden_pairs = 0;
  expect_property(3000, [&] {
    const bool ranked = below(2) == 1;
    const Case drawn = random_case(ranked);
    RC_PRE(std::ranges::max(drawn.seats) > 0U);
    std::string seats;
    for (std::size_t item = 0; item < drawn.seats.size(); ++item)
      seats += concat("item ", item, ',', drawn.seats[item], '\n');
    const std::string text = ranked ? as_json(drawn) : as_table(drawn, ',');
    RC_LOG() << text << '\n' << seats;
    const Problem problem = below(2) == 1
                                ? Problem(as_problem_table(drawn, ranked))
                                : read(text, {.minimize = drawn.minimize, .capacities = scratch.file("seats", seats)});
    RC_ASSERT(problem.infeasibility().has_value() != optimum(drawn).has_value());
    if (problem.infeasibility()) {
      ++infeasible;
      return check_hall_violation(drawn, *problem.infeasibility());
    }
    const bool pays = Reduction::of(problem).payments_obstacle.empty();
    for (const Learner learner : {Learner::kPaper, Learner::kAuction}) {
      const Allocation outcome = allocate(problem, {.learner = learner, .checks = false, .payments = pays});
      RC_ASSERT(drawn.gain(outcome.welfare) == *optimum(drawn));
      check_play(drawn, outcome);
      check_payments(drawn, outcome);
    }
    const bool scarce = std::reduce(drawn.seats.begin(), drawn.seats.end()) < drawn.cells.size();
    if (scarce && Reduction::of(problem).forbids) ++(pays ? scarce_with_forbidden_pairs : without_payments);
  });
  EXPECT_GT(std::min({infeasible, without_payments, scarce_with_forbidden_pairs}), 20U);
}

TEST(Reduction, EveryFormatGivesBackTheTableThatWasWritten) {
  expect_property(500, [] {
    Case drawn = random_case(false);
    std::ranges::fill(drawn.seats, 1);
    RC_PRE(optimum(drawn).has_value());
    std::string table;
    for (const auto& row : drawn.cells) {
      for (const auto& cell : row) table += (table.empty() ? "" : &cell == row.data() ? "|" : ",") + cell_text(cell);
    }
    for (const std::string& text : {as_json(drawn), as_list(drawn), as_table(drawn, ','), as_table(drawn, ';'),
                                    as_table(drawn, '\t'), as_table(drawn, '|'), as_table(drawn, ' ')}) {
      RC_LOG() << text << '\n';
      RC_ASSERT(verdict_on(text, {.minimize = drawn.minimize}, false) == table);
    }
  });
}

TEST(Reduction, ABareTableIsReadAsWrittenOrRefusedWithAnOption) {
  expect_property(1000, [] {
    std::string text;
    const int width = 2 + below(4);
    for (int cell = 0, cells = width * (1 + below(6)); cell < cells; ++cell) {
      text += concat(cell == 0 ? "" : cell % width == 0 ? "|" : ",", below(5));
    }
    const std::string table = text;
    std::ranges::replace(text, '|', '\n');
    const std::string verdict = verdict_on(text, {}, false);
    RC_ASSERT(verdict == table || verdict.find(", say --") != std::string::npos);
    RC_ASSERT(verdict_on(text, {.layout = "table", .header = "no", .names = "no"}, false) == table);
  });
}

}  // namespace
}  // namespace seriatim::reading
