#include "kit/report/text_report.hpp"

#include <algorithm>
#include <ostream>
#include <sstream>

#include "check/optimum/optimum.hpp"
#include "kit/process/command_line.hpp"
#include "kit/process/error_log.hpp"
#include "kit/report/coverage.hpp"
#include "kit/report/layout.hpp"
#include "model/doubles.hpp"
#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::kit {
namespace {

constexpr std::size_t kMostItemsShown = 17;

using testing::Numbers;

std::string shown(const Value& value, Numbers numbers) {
  return numbers == Numbers::kDouble ? double_text(value) : brief(value);
}

std::string result_line(const WholeTable& table, const TableClaim& result, Numbers numbers) {
  if (result.infeasible) return "  infeasible\n";
  const std::optional<Value> total = total_of(table, result.matching);
  return concat(result.sequence.empty() ? "" : "  sequence " + index_array(result.sequence), "  matching ",
                seating_array(result.matching),
                total ? concat(table.minimize ? "  cost " : "  welfare ", shown(*total, numbers)) : "", '\n');
}

std::string results(const WholeTable& table, const std::optional<TableClaim>& returned, Numbers numbers, bool ranked) {
  TableClaim best = best_result(table);
  if (!ranked) best.sequence.clear();
  return concat("  returned", returned ? result_line(table, *returned, numbers) : "  nothing\n", "  best    ",
                result_line(table, best, numbers));
}

/// To paste into a call of the solver. Empty unless it fits a line.
std::string rows_line(const WholeTable& table, Numbers numbers) {
  std::string rows;
  for (const Agent agent : table.agents()) {
    rows += rows.empty() ? "[[" : "], [";
    for (const WholeTable::Cell& cell : table.values.row(agent)) {
      const std::string number = !cell ? "null" : numbers == Numbers::kDouble ? double_text(*cell) : cell->to_string();
      rows += concat(rows.ends_with('[') ? "" : ", ", number);
    }
  }
  return rows.size() > 200 ? "" : concat("  rows      ", rows, "]]\n");
}

std::string provenance(const Counterexample& example) {
  using Reduction = Counterexample::Reduction;
  std::string text = "  case " + printable(example.origin.id);
  const std::size_t agents_before = example.origin.table.agent_count();
  if (example.table != example.origin.table) text += ", shrunk";
  if (example.table.agent_count() < agents_before) text += concat(" from ", agents_before, " agents");
  if (example.reduction == Reduction::kOutOfTime) text += "; the time for shrinking ran out (--shrink-time)";
  if (example.reduction == Reduction::kUnrepeated) text += "; not shrunk, as the failure did not come back";
  if (example.flaky) {
    text += "\n  The learner is flaky: it does not always fail on this, though it is told just the same.";
  } else if (!example.earlier.empty()) {
    text += concat("\n  It fails only after ", counted(example.earlier.size(), "earlier instance"),
                   ": one process has to serve many, and to start afresh for each.");
  }
  return text + '\n';
}

std::string verdict_line(Verdict verdict, const std::string& cause) {
  return concat(name(verdict), ": ", with_brief_numbers(cause));
}

std::string headline(const Outcome& outcome) {
  const Finding& finding = *outcome.finding;
  std::string message(finding.verdict == Verdict::kCrash ? error_message(outcome.diagnostics) : "");
  std::ranges::replace(message, '\n', ' ');
  return verdict_line(finding.verdict, finding.cause) + (message.empty() ? "" : ": " + printable(message));
}

/// The learner did not get as far as a query or a result on any case, so no table has a part in it.
bool never_began(const Report& report) {
  const auto began = [](const CaseResult& result) { return !result.verdict || result.queries > 0; };
  const auto before_play = [](const Counterexample& example) {
    const Finding& finding = *example.outcome.finding;
    return finding.verdict == Verdict::kCrash || finding.verdict == Verdict::kTimeout || finding.rule == "syntax";
  };
  return std::ranges::none_of(report.results, began) && std::ranges::all_of(report.examples, before_play) &&
         !report.examples.empty() && report.examples.front().table.agent_count() == 1;
}

/// For a failure on a kind of case that the user did not ask for, and may not care about.
std::string ways_out(const Report& report) {
  const auto first = std::ranges::find_if(report.results, &CaseResult::surprising);
  if (first == report.results.end() || !first->verdict) return "";
  const auto only_by_rounding = [](const Counterexample& example) {
    return example.outcome.finding->verdict == Verdict::kSuboptimal &&
           !conformance::sums_exactly(example.rules.numbers, example.table);
  };
  if (!report.examples.empty() && std::ranges::all_of(report.examples, only_by_rounding)) {
    return "If so great a loss is fine on doubles, say so with --tolerance.\n";
  }
  if (!first->step || first->rounds > 0 || first->sample || first->shapes != Shapes()) return "";
  if (first->items > first->agents)
    return "If the learner is made for square instances only, say so with --extra-items 0.\n";
  if (first->agents > testing::Campaign().sizes.max_agents) {
    return "If the learner is made for at most N agents, say so with --climb N.\n";
  }
  if (first->id.find("+small/") != std::string::npos) return "";
  return "If the learner is made for one type of number, say so with --numbers or --small-integers.\n";
}

}  // namespace

std::string table_text(const WholeTable& table, Numbers numbers, bool ranked) {
  if (std::max(table.agent_count(), table.item_count()) > kMostItemsShown) {
    return concat("  ", counted(table.agent_count(), "agent"), " and ", counted(table.item_count(), "item"),
                  ", too many to show\n");
  }
  Rows rows(1, {table.minimize ? "costs" : ""});
  for (const Item item : table.items()) rows.back().push_back(concat("item ", item));
  if (ranked) rows.back().emplace_back("ranking");
  for (const Agent agent : table.agents()) {
    rows.push_back({concat("agent ", agent)});
    for (const WholeTable::Cell& cell : table.values.row(agent))
      rows.back().push_back(cell ? shown(*cell, numbers) : "x");
    if (ranked) rows.back().push_back(index_array(table.rankings[agent.index()]));
  }
  const Shapes shapes = shapes_of(table);
  if (shapes.seats) {
    rows.push_back({"seats"});
    for (const std::size_t seats : table.capacities) rows.back().push_back(concat(seats));
  }
  return right_aligned(rows) + (shapes.forbidden ? "  (x is a forbidden pair)\n" : "");
}

TableClaim best_result(const WholeTable& table) {
  if (is_instance(table)) {
    optimum::Play best = optimum::best_sequence(as_instance(table));
    return {std::move(best.sequence), as_seating(best.matching)};
  }
  const std::optional<Seating> best = optimum::best_full_matching(table);
  return {.matching = best.value_or(Seating()), .infeasible = !best};
}

std::string last_words(const Outcome& outcome, Numbers numbers) {
  std::string text = outcome.exchanges.lines().empty() ? "" : "\n  Last exchanges:\n";
  for (const auto& [speaker, line] : outcome.exchanges.lines()) {
    if (speaker == Exchanges::Speaker::kLearner) {
      text += concat("    learner  ", printable(line), '\n');
      continue;
    }
    // The table is easier to read where it stands above.
    const std::size_t values = line.find(R"("values":)");
    const std::string said = values == std::string::npos ? line : line.substr(0, values) + R"("values":...})";
    text += concat("    oracle   ", numbers == Numbers::kDouble ? with_decimals(said) : said, '\n');
  }
  constexpr std::size_t kMostErrorLines = 8;
  std::istringstream errors(last_errors(outcome.diagnostics, SIZE_MAX, kMostErrorLines));
  if (!outcome.diagnostics.empty()) text += "\n  End of its standard error:\n";
  for (std::string line; std::getline(errors, line);) text += concat("    ", printable(line), '\n');
  return text;
}

std::string describe(const Counterexample& example) {
  const Finding& finding = *example.outcome.finding;
  const Numbers numbers = example.rules.numbers;
  // Rankings and sequences are noise to a solver that has no use for them.
  const bool ranked = !example.rules.table || (finding.returned && !finding.returned->sequence.empty());
  std::string text =
      concat(headline(example.outcome), '\n', provenance(example), '\n', table_text(example.table, numbers, ranked),
             '\n', example.rules.table ? rows_line(example.table, numbers) : "",
             results(example.table, finding.returned, numbers, ranked));
  if (finding.twin) {
    const Sequence& sequence = finding.returned->sequence;
    text += concat("\n  The twin, which the learner cannot tell from it:\n", table_text(*finding.twin, numbers), '\n',
                   results(*finding.twin, TableClaim{sequence, play(*finding.twin, sequence)}, numbers, true));
  }
  return text + last_words(example.outcome, numbers);
}

std::string describe(const CaseResult& result) {
  std::string text = result.verdict ? verdict_line(*result.verdict, result.cause) : "passed";
  if (result.expected) text += concat(", but the expected failures list it as ", name(*result.expected));
  return text;
}

std::string replay_hint(const std::string& file, const std::vector<std::string>& command) {
  return concat("\n  Run it again: ", showable("seriatim test --replay " + shell_words({&file, 1}), command), '\n');
}

void write_text_report(std::ostream& out, const Report& report, const std::vector<std::string>& saved,
                       const std::vector<std::string>& options, const std::vector<std::string>& command) {
  if (never_began(report)) {
    const Outcome& outcome = report.examples.front().outcome;
    out << headline(outcome) << '\n'
        << last_words(outcome) << (saved.front().empty() ? "" : replay_hint(saved.front(), command)) << '\n'
        << last_line(report);
    return;
  }
  std::set<std::pair<Verdict, std::string>> faults;
  std::string others;
  for (std::size_t index = 0; index < report.examples.size(); ++index) {
    const Counterexample& example = report.examples[index];
    const Finding& finding = *example.outcome.finding;
    // One table for each fault is enough to read; the other examples are a line each.
    if (faults.emplace(finding.verdict, finding.rule).second) {
      out << describe(example) << (saved[index].empty() ? "" : replay_hint(saved[index], command)) << '\n';
    } else {
      others += concat("  ", example.origin.id, ": ", name(finding.verdict), " with ",
                       counted(example.table.agent_count(), "agent"), saved[index].empty() ? "" : ", saved in ",
                       printable(saved[index]), '\n');
    }
  }
  for (const CaseResult& result : report.results) {
    if (result.expected && result.surprising()) others += concat("  ", result.id, ": ", describe(result), '\n');
  }
  if (!others.empty()) out << (faults.empty() ? "Failed:\n" : "Also:\n") << others << '\n';
  out << describe_queries(report) << describe_coverage(report) << ways_out(report);
  if (report.passed() && !report.fuzz_seed)
    out << "To go further: " << command_to_go_further(report, options, command) << '\n';
  out << last_line(report);
}

}  // namespace seriatim::kit
