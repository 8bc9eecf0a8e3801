#include <algorithm>
#include <array>
#include <ostream>
#include <utility>

#include "model/text.hpp"
#include "text/printable.hpp"
#include "write/result.hpp"

namespace seriatim {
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

std::vector<Column> turns_of(const Problem& problem, const Allocation& allocation) {
  Column turns{true, {"Order"}};
  Column agents{false, {"Agent"}};
  Column items{false, {"Gets"}};
  Column values{true, {problem.minimizes() ? "Cost" : "Value"}};
  Column payments{true, {"Pays"}};
  for (const Agent agent : allocation.sequence) {
    const std::optional<Item> item = allocation.matching[agent];
    turns.cells.push_back(concat(turns.cells.size()));
    agents.cells.push_back(printable(problem.agent_names()[agent]));
    items.cells.push_back(item ? printable(problem.item_names()[*item]) : "(nothing)");
    values.cells.push_back(item ? allocation.values[agent].to_decimal() : "-");
    if (!allocation.payments.empty()) payments.cells.push_back(allocation.payments[agent].to_decimal());
  }
  if (allocation.payments.empty()) return {turns, agents, items, values};
  return {turns, agents, items, values, payments};
}

/// Who is in each item, where some item has several; otherwise the turns say it all.
void write_groups(std::ostream& out, const Problem& problem, const Allocation& allocation) {
  ByItem<std::vector<Agent>> groups(problem.item_names().size());
  for (const Agent agent : allocation.matching.ids()) {
    if (const std::optional<Item> item = allocation.matching[agent]) groups[*item].push_back(agent);
  }
  if (std::ranges::all_of(groups, [](const std::vector<Agent>& group) { return group.size() < 2; })) return;
  out << '\n';
  for (const Item item : groups.ids()) {
    out << printable(problem.item_names()[item]) << " (" << groups[item].size() << ')';
    for (const Agent agent : groups[item])
      out << (agent == groups[item].front() ? ": " : "; ") << printable(problem.agent_names()[agent]);
    out << '\n';
  }
}

std::string choices_line(const ChoiceCounts& counts) {
  std::string line;
  const auto add = [&](std::size_t count, const std::string& words) {
    if (count > 0) line += concat(line.empty() ? "" : ", ", count, ' ', words);
  };
  constexpr std::array kPlaces = {"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"};
  std::size_t later = 0;
  for (std::size_t at = 0; at < counts.by_place.size(); ++at) {
    at < kPlaces.size() ? add(counts.by_place[at], kPlaces.at(at)) : void(later += counts.by_place[at]);
  }
  add(later, "later");
  add(counts.unlisted, "unlisted");
  add(counts.nothing, "with nothing");
  return line;
}

std::string payments_line(const Allocation& allocation) {
  Value total;
  for (const Value& payment : allocation.payments) total += payment;
  const bool some_are_paid = std::ranges::any_of(allocation.payments, [](const Value& payment) { return payment < 0; });
  return concat(total.to_decimal(), " in all (VCG, Clarke pivot), found with ", allocation.payment_queries, " further ",
                allocation.payment_queries == 1 ? "query" : "queries",
                some_are_paid ? "; a negative payment goes to the agent" : "");
}

}  // namespace

void write_result_text(std::ostream& out, const Problem& problem, const Allocation& allocation,
                       const ChoiceCounts& counts, std::optional<double> seconds) {
  write_aligned(out, turns_of(problem, allocation));
  write_groups(out, problem, allocation);
  out << "\nWelfare:  " << allocation.welfare.to_decimal() << (problem.minimizes() ? " (total cost)" : "") << '\n';
  out << "Choices:  " << choices_line(counts) << '\n';
  out << "Queries:  " << allocation.queries << " (bound: " << allocation.query_bound << ")\n";
  if (!allocation.payments.empty()) out << "Payments: " << payments_line(allocation) << '\n';
  out << "Learner:  " << name(allocation.learner) << '\n';
  if (allocation.checks.empty()) out << "Checks:   none (--checks off)\n";
  constexpr std::size_t kLineWidth = 100;
  std::string line = "Checks:   passed:";
  for (const std::string& check : allocation.checks) {
    if (line.size() + check.size() + 2 > kLineWidth) out << std::exchange(line, "         ") << '\n';
    line += concat(' ', check, &check == &allocation.checks.back() ? "" : ",");
  }
  if (!allocation.checks.empty()) out << line << '\n';
  for (const auto& verdict : {allocation.z3_sequences, allocation.z3_matchings}) {
    if (verdict) out << "Z3:       " << verdict->summary << '\n';
  }
  if (seconds) out << "Seconds:  " << std::to_string(*seconds) << '\n';
}

void write_infeasibility_text(std::ostream& out, const Infeasibility& infeasibility) {
  out << "Infeasible: no full assignment exists, since " << infeasibility.explanation << ".\n"
      << "With --partial, as many as possible are seated.\n";
}

}  // namespace seriatim
