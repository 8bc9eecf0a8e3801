#include "kit/report/text_report.hpp"

#include <algorithm>
#include <ostream>
#include <sstream>

#include "check/optimum/optimum.hpp"
#include "kit/process/command_line.hpp"
#include "kit/report/coverage.hpp"
#include "kit/report/layout.hpp"
#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::kit {
namespace {

constexpr std::size_t kMostItemsShown = 17;

std::string play_line(const Instance& instance, std::string_view label, const std::optional<Sequence>& sequence,
                      const Matching& matching) {
  return concat("  ", label, sequence ? "  sequence " + index_array(*sequence) : "", "  matching ",
                index_array(matching), "  welfare ", brief(instance.welfare(matching)), '\n');
}

std::string plays(const Instance& instance, const Finding& finding) {
  const optimum::Play best = optimum::best_sequence(instance);
  if (finding.assigned) {
    return play_line(instance, "returned", std::nullopt, *finding.assigned) +
           play_line(instance, "best    ", std::nullopt, best.matching);
  }
  return (finding.returned ? play_line(instance, "returned", finding.returned, instance.play(*finding.returned))
                           : "  returned  no sequence\n") +
         play_line(instance, "best    ", best.sequence, best.matching);
}

std::string provenance(const Counterexample& example) {
  using Reduction = Counterexample::Reduction;
  std::string text = "  case " + printable(example.origin.id);
  const std::size_t agents_before = example.origin.instance.agent_count();
  if (example.instance != example.origin.instance) text += ", shrunk";
  if (example.instance.agent_count() < agents_before) text += concat(" from ", agents_before, " agents");
  if (example.reduction == Reduction::kOutOfTime) text += "; the time for shrinking ran out";
  if (example.reduction == Reduction::kUnrepeated) text += "; not shrunk, as the learner does not always fail on it";
  if (hints_at_bug(example)) {
    text += concat("\n  (it catches, among other bugs, ", example.origin.description, ')');
  }
  if (!example.earlier.empty()) {
    text += concat("\n  It fails only after ", counted(example.earlier.size(), "earlier instance"),
                   ": one process has to serve many, and to start afresh for each.");
  }
  return text + '\n';
}

std::string verdict_line(Verdict verdict, const std::string& cause) {
  return concat(name(verdict), ": ", with_brief_numbers(cause));
}

/// The learner did not get as far as a query or a result on any case, so no table has a part in it.
bool never_began(const Report& report) {
  const auto began = [](const CaseResult& result) { return !result.verdict || result.queries > 0; };
  const auto before_play = [](const Counterexample& example) {
    const Finding& finding = *example.outcome.finding;
    return finding.verdict == Verdict::kCrash || finding.verdict == Verdict::kTimeout || finding.rule == "syntax";
  };
  return std::ranges::none_of(report.results, began) && std::ranges::all_of(report.examples, before_play) &&
         !report.examples.empty() && report.examples.front().instance.agent_count() == 1;
}

/// For a failure on a kind of case that the user did not ask for, and may not care about.
std::string ways_out(const Report& report) {
  const auto first = std::ranges::find_if(report.results, &CaseResult::surprising);
  if (first == report.results.end() || !first->step || !first->verdict) return "";
  if (first->items > first->agents)
    return "If the learner is made for square instances only, say so with --extra-items 0.\n";
  if (first->agents > testing::Campaign().sizes.max_agents) {
    return "If the learner is made for at most N agents, say so with --climb N.\n";
  }
  if (first->id.find("+small/") != std::string::npos) return "";
  return "If the learner is made for one type of number, say so with --numbers or --small-integers.\n";
}

}  // namespace

std::string instance_table(const Instance& instance) {
  if (instance.item_count() > kMostItemsShown) {
    return concat("  ", counted(instance.agent_count(), "agent"), " and ", instance.item_count(),
                  " items, too many to show\n");
  }
  Rows rows(1, {""});
  for (const Item item : instance.items()) rows.back().push_back(concat("item ", item));
  rows.back().emplace_back("ranking");
  for (const Agent agent : instance.agents()) {
    rows.push_back({concat("agent ", agent)});
    for (const Value& value : instance.values().row(agent)) rows.back().push_back(brief(value));
    rows.back().push_back(index_array(instance.ranking(agent)));
  }
  return right_aligned(rows);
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

bool hints_at_bug(const Counterexample& example) {
  const Verdict verdict = example.outcome.finding->verdict;
  return !example.origin.finds.empty() && example.earlier.empty() &&
         (verdict == Verdict::kSuboptimal || verdict == Verdict::kUnjustified || verdict == Verdict::kLemmaViolated);
}

std::string describe(const Counterexample& example) {
  const Finding& finding = *example.outcome.finding;
  std::string text = concat(verdict_line(finding.verdict, finding.cause), '\n', provenance(example), '\n',
                            instance_table(example.instance), '\n', plays(example.instance, finding));
  if (finding.twin) {
    text += concat("\n  The twin, which the learner cannot tell from it:\n", instance_table(*finding.twin), '\n',
                   plays(*finding.twin, finding));
  }
  return text + last_words(example.outcome);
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
    out << verdict_line(outcome.finding->verdict, outcome.finding->cause) << '\n'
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
                       counted(example.instance.agent_count(), "agent"), saved[index].empty() ? "" : ", saved in ",
                       printable(saved[index]), '\n');
    }
  }
  for (const CaseResult& result : report.results) {
    if (result.expected && result.surprising()) others += concat("  ", result.id, ": ", describe(result), '\n');
  }
  if (!others.empty()) out << (faults.empty() ? "Failed:\n" : "Also:\n") << others << '\n';
  out << describe_queries(report) << describe_coverage(report) << ways_out(report);
  if (report.passed()) out << "To go further: " << command_to_go_further(report, options, command) << '\n';
  out << last_line(report);
}

}  // namespace seriatim::kit
