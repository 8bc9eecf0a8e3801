#include <algorithm>
#include <ostream>
#include <utility>

#include "io/common/printable.hpp"
#include "io/problem/result.hpp"
#include "model/text.hpp"

namespace seriatim::io {
namespace {

struct Column {
  bool right_aligned;
  std::vector<std::string> cells;
};

void write_aligned(std::ostream& out, const std::vector<Column>& columns) {
  // One very long cell sticks out, rather than pushing every row apart.
  constexpr std::size_t kWidestAligned = 100;
  std::vector<std::size_t> widths;
  for (const Column& column : columns) {
    std::size_t& widest = widths.emplace_back(0);
    for (const std::string& cell : column.cells) {
      if (const std::size_t width = display_width(cell); width <= kWidestAligned) widest = std::max(widest, width);
    }
  }
  for (std::size_t row = 0; row < columns.front().cells.size(); ++row) {
    for (std::size_t at = 0; at < columns.size(); ++at) {
      const std::string& cell = columns[at].cells[row];
      const std::string padding(widths[at] - std::min(widths[at], display_width(cell)), ' ');
      out << (at == 0 ? "" : "  ") << (columns[at].right_aligned ? padding + cell : cell + padding);
    }
    out << '\n';
  }
}

std::vector<Column> turns_of(const Problem& problem, const Sequence& sequence, const Outcome& outcome) {
  Column turns{true, {"Order"}};
  Column agents{false, {"Agent"}};
  Column items{false, {"Gets"}};
  Column values{true, {problem.minimize ? "Cost" : "Value"}};
  Column payments{true, {"Pays"}};
  for (const Agent agent : sequence) {
    const auto& [column, value] = outcome.shares[agent];
    turns.cells.push_back(concat(turns.cells.size()));
    agents.cells.push_back(printable(problem.agent_names[agent]));
    items.cells.push_back(column ? printable(problem.column_names[*column]) : "(nothing)");
    values.cells.push_back(column ? value.to_decimal() : "-");
    if (!outcome.payments.empty()) payments.cells.push_back(outcome.payments[agent].to_decimal());
  }
  if (outcome.payments.empty()) return {turns, agents, items, values};
  return {turns, agents, items, values, payments};
}

std::string payments_line(const Problem& problem, const Solution& solution, const Outcome& outcome) {
  if (outcome.payments.empty()) return problem.payments_obstacle;
  Value total;
  for (const Value& payment : outcome.payments) total += payment;
  const bool some_are_paid = std::ranges::any_of(outcome.payments, [](const Value& payment) { return payment < 0; });
  return concat(total.to_decimal(), " in all (VCG, Clarke pivot), found with ", solution.payment_queries, " further ",
                solution.payment_queries == 1 ? "query" : "queries",
                some_are_paid ? "; a negative payment goes to the agent" : "");
}

}  // namespace

void write_result_text(std::ostream& out, const Problem& problem, const Solution& solution, const Remarks& remarks) {
  const Outcome outcome = outcome_of(problem, solution.matching, solution.payments);
  write_aligned(out, turns_of(problem, solution.sequence, outcome));
  out << "\nWelfare:  " << outcome.welfare.to_decimal() << (problem.minimize ? " (total cost)" : "") << '\n';
  out << "Queries:  " << solution.queries << " (bound: " << solution.query_bound << ")\n";
  if (!solution.payments.empty()) out << "Payments: " << payments_line(problem, solution, outcome) << '\n';
  out << "Learner:  " << name(solution.learner) << '\n';
  if (solution.checks.empty()) out << "Checks:   none (--checks off)\n";
  constexpr std::size_t kLineWidth = 100;
  std::string line = "Checks:   passed:";
  for (const std::string& check : solution.checks) {
    if (line.size() + check.size() + 2 > kLineWidth) out << std::exchange(line, "         ") << '\n';
    line += concat(' ', check, &check == &solution.checks.back() ? "" : ",");
  }
  if (!solution.checks.empty()) out << line << '\n';
  for (const auto& verdict : {remarks.z3_sequences, remarks.z3_matchings}) {
    if (verdict) out << "Z3:       " << verdict->summary << '\n';
  }
  if (remarks.seconds) out << "Seconds:  " << std::to_string(*remarks.seconds) << '\n';
}

void write_infeasibility_text(std::ostream& out, const Infeasibility& infeasibility) {
  out << "Infeasible: no full assignment exists, since " << infeasibility.explanation << ".\n";
}

}  // namespace seriatim::io
