#include "kit/report/text_report.hpp"

#include <algorithm>
#include <ostream>
#include <sstream>

#include "check/optimum/optimum.hpp"
#include "kit/process/command_line.hpp"
#include "kit/report/tally.hpp"
#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::kit {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string right_aligned(const Rows& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += std::string(2 + widths[column] - row[column].size(), ' ') + row[column];
    }
    text += '\n';
  }
  return text;
}

std::string table(const Instance& instance) {
  Rows rows(1, {""});
  for (const Item item : instance.items()) rows.back().push_back(concat("item ", item));
  rows.back().emplace_back("ranking");
  for (const Agent agent : instance.agents()) {
    rows.push_back({concat("agent ", agent)});
    for (const Value& value : instance.values().row(agent)) rows.back().push_back(value.to_decimal());
    rows.back().push_back(index_array(instance.ranking(agent)));
  }
  return right_aligned(rows);
}

std::string plays(const Instance& instance, const std::optional<Sequence>& returned) {
  const auto play = [&](std::string_view label, const Sequence& sequence) {
    const Matching matching = instance.play(sequence);
    return concat("  ", label, "  sequence ", index_array(sequence), "  matching ", index_array(matching), "  welfare ",
                  instance.welfare(matching).to_decimal(), '\n');
  };
  return (returned ? play("returned", *returned) : "  returned  no sequence\n") +
         play("best    ", optimum::best_sequence(instance).sequence);
}

std::string provenance(const Counterexample& example) {
  using Reduction = Counterexample::Reduction;
  std::string text = "  case " + printable(example.origin.id);
  const std::size_t agents_before = example.origin.instance.agent_count();
  if (example.instance != example.origin.instance) text += ", shrunk";
  if (example.instance.agent_count() < agents_before) text += concat(" from ", agents_before, " agents");
  if (example.reduction == Reduction::kOutOfTime) text += "; the time for shrinking ran out";
  if (example.reduction == Reduction::kUnrepeated) text += "; not shrunk, as the learner does not always fail on it";
  if (!example.origin.description.empty()) {
    text += concat("\n  (it catches, among other bugs, ", example.origin.description, ')');
  }
  if (!example.earlier.empty()) {
    text += concat("\n  It fails only after ", counted(example.earlier.size(), "earlier instance"),
                   ": one process has to serve many, and to start afresh for each.");
  }
  return text + '\n';
}

std::string last_words(const Outcome& outcome) {
  constexpr std::size_t kMostErrorLines = 8;
  std::string text = outcome.exchanges.lines().empty() ? "" : "\n  Last exchanges:\n";
  for (const auto& [speaker, line] : outcome.exchanges.lines()) {
    text += concat(speaker == Exchanges::Speaker::kOracle ? "    oracle   " : "    learner  ", printable(line), '\n');
  }
  std::deque<std::string> errors;
  std::istringstream tail(outcome.diagnostics);
  for (std::string line; std::getline(tail, line);) {
    errors.push_back(printable(line));
    if (errors.size() > kMostErrorLines) errors.pop_front();
  }
  if (!errors.empty()) text += "\n  End of its standard error:\n";
  for (const std::string& line : errors) text += concat("    ", line, '\n');
  return text;
}

std::string query_summary(const Tally& tally) {
  // Every reference run asks something, so a total of 0 means that there was none.
  if (tally.by_agents.empty() || tally.by_agents.begin()->second.reference.total == 0) return "";
  Rows rows = {{"agents", "cases", "mean", "most", "reference mean", "reference most"}};
  for (const auto& [agents, size] : tally.by_agents) {
    const auto mean = [cases = size.cases](const QueryCounts& counts) {
      const std::uint64_t tenths = ((10 * counts.total) + (cases / 2)) / cases;
      return concat(tenths / 10, '.', tenths % 10);
    };
    rows.push_back({concat(agents), concat(size.cases), mean(size.learner), concat(size.learner.most),
                    mean(size.reference), concat(size.reference.most)});
  }
  return concat("Queries in the cases that passed:\n", right_aligned(rows), '\n');
}

std::string last_line(const Report& report, const Tally& tally) {
  std::string text = concat(report.passed() ? "PASS" : "FAIL", ": ", counted(report.results.size(), "case"));
  if (report.results.size() < report.planned) text += concat(" of ", report.planned, " run");
  for (const auto& [verdict, count] : tally.unexpected_failures) text += concat(", ", count, ' ', name(verdict));
  if (tally.unexpected_passes > 0) text += concat(", ", tally.unexpected_passes, " passed though listed to fail");
  if (tally.expected_failures > 0) text += ", " + counted(tally.expected_failures, "expected failure");
  return text + '\n';
}

}  // namespace

std::string describe(const Counterexample& example) {
  const Finding& finding = *example.outcome.finding;
  std::string text = concat(name(finding.verdict), ": ", finding.cause, '\n', provenance(example), '\n',
                            table(example.instance), '\n', plays(example.instance, finding.returned));
  if (finding.twin) {
    text += concat("\n  The twin, which the learner cannot tell from it:\n", table(*finding.twin), '\n',
                   plays(*finding.twin, finding.returned));
  }
  return text + last_words(example.outcome);
}

std::string describe(const CaseResult& result) {
  std::string text = result.verdict ? concat(name(*result.verdict), ": ", result.cause) : "passed";
  if (result.expected) text += concat(", but the expected failures list it as ", name(*result.expected));
  return text;
}

std::string replay_hint(const std::string& file, const std::vector<std::string>& command) {
  const std::string start = concat("seriatim test --replay ", shell_words({&file, 1}), " -- ");
  const std::string line = start + shell_words(command);
  // A command that cannot be shown as it is would not run as shown.
  return concat("\n  Run it again: ", printable(line) == line ? line : printable(start + "COMMAND"), '\n');
}

void write_text_report(std::ostream& out, const Report& report, const std::vector<std::string>& saved,
                       const std::vector<std::string>& command) {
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
                       counted(example.instance.agent_count(), "agent"), saved[index].empty() ? "" : ", saved in ",
                       printable(saved[index]), '\n');
    }
  }
  for (const CaseResult& result : report.results) {
    if (result.expected && result.surprising()) others += concat("  ", result.id, ": ", describe(result), '\n');
  }
  if (!others.empty()) out << (faults.empty() ? "Failed:\n" : "Also:\n") << others << '\n';
  const Tally tally(report);
  out << query_summary(tally) << last_line(report, tally);
}

}  // namespace seriatim::kit
