#include "kit/report/coverage.hpp"

#include <algorithm>

#include "kit/judge/settings.hpp"
#include "kit/process/command_line.hpp"
#include "kit/report/layout.hpp"
#include "kit/report/tally.hpp"
#include "model/doubles.hpp"
#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::kit {
namespace {

std::string roughly(const Value& value) {
  const int exponent = magnitude(value);
  return value.denominator() == 1 && exponent < 7 ? value.to_string() : concat("1e", exponent);
}

std::string values_of(const NumberRange& numbers) {
  return concat("values from ", roughly(numbers.least), " to ", roughly(numbers.most));
}

std::string sizes_of(const Report& report, const Tally& tally) {
  std::string text = "up to " + counted(tally.most_agents, "agent");
  if (!report.climb || report.climb->fewest_agents_missed > tally.most_agents) return text;
  return concat(text, " (from ", report.climb->fewest_agents_missed, " on only in part)");
}

std::string_view trouble_of(Excuse::Kind kind) {
  if (kind == Excuse::Kind::kSlow) return "is too slow";
  if (kind == Excuse::Kind::kSilent) return "hangs or is too slow";
  return kind == Excuse::Kind::kOverBudget ? "went over the budget" : "ran out of room";
}

/// Each kind of excuse once, with the smallest size at which it was needed.
std::string excuses_in_brief(const Report& report) {
  if (!report.climb) return "";
  std::map<Excuse::Kind, std::size_t> fewest_agents;
  for (const Excuse& excuse : report.climb->excuses) {
    std::size_t& fewest = fewest_agents.try_emplace(excuse.kind, excuse.agents).first->second;
    fewest = std::min(fewest, excuse.agents);
  }
  std::string text = fewest_agents.erase(Excuse::Kind::kSquareOnly) > 0 ? "; square instances only" : "";
  for (const auto& [kind, agents] : fewest_agents) {
    text += concat("; excused: it ", trouble_of(kind), " at ", counted(agents, "agent"));
  }
  return text;
}

std::string shapes_tested(const Report& report, const Tally& tally) {
  std::string text;
  if (tally.shapes != Shapes()) text += "\n  shapes: " + to_text(tally.shapes);
  if (tally.infeasible > 0) text += ", with " + counted(tally.infeasible, "infeasible table");
  if (tally.rounding > 0) {
    text += concat("\n  doubles whose sums round in ", counted(tally.rounding, "case"), ", with a tolerance of ",
                   double_text(report.rules.tolerance));
  }
  if (tally.sampled_side > 0) {
    text += concat("\n  at least ", kSamplesOfEachSize, " random tables of each size from 3 to ", tally.sampled_side);
  }
  return text;
}

void add_shapes_left_out(std::vector<std::string>& lines, const Report& report, const Tally& tally) {
  const bool table = report.rules.table;
  const Shapes& tested = tally.shapes;
  const Shapes missing{table && !tested.negative, table && !tested.forbidden, table && !tested.more_agents,
                       !tested.seats};
  if (missing != Shapes()) lines.push_back("what --with adds: " + to_text(missing));
  if (report.rules.numbers == testing::Numbers::kDouble && tally.rounding == 0)
    lines.emplace_back("doubles whose sums round");
}

std::string describe(const Excuse& excuse) {
  const std::string where =
      concat(" (", excuse.id, excuse.id.empty() ? "" : ", ", with_brief_numbers(excuse.cause), ')');
  if (excuse.kind == Excuse::Kind::kSquareOnly) {
    return concat(
        "more items than agents, as the learner seems to be made for square instances; with --extra-items 2 "
        "that is a failure",
        where);
  }
  return concat("the learner ", trouble_of(excuse.kind), " at ", counted(excuse.agents, "agent"),
                excuse.items > excuse.agents ? concat(" and ", excuse.items, " items") : "", ", which is no failure",
                where);
}

void add_omissions(std::vector<std::string>& lines, const Omissions& omissions) {
  constexpr std::size_t kMostExcuses = 4;
  std::size_t shown = 0;
  std::size_t others = 0;
  for (const Excuse& excuse : omissions.excuses) {
    if (excuse.kind == Excuse::Kind::kSquareOnly || shown++ < kMostExcuses) {
      lines.push_back(describe(excuse));
    } else {
      ++others;
    }
  }
  const auto add = [&](std::size_t cases, std::string_view noun, std::string_view reason) {
    if (cases > 0) lines.push_back(concat(counted(cases, noun), reason));
  };
  add(others, "more case", " for such reasons");
  add(omissions.out_of_reach, "case", " beyond its reach");
  add(omissions.out_of_time, "large case", ", as the time for the climb was used up");
  add(omissions.too_many_queries, "large case", " that would take this learner too many queries");
  add(omissions.unlisted, "case",
      " not run when the expected failures were written; --write-expected alone starts the list anew");
}

std::string by_size(const Tally& tally) {
  Rows rows = {{"agents", "cases", "mean", "most", "reference mean", "reference most"}};
  for (const auto& [agents, size] : tally.listed_by_agents) {
    const auto mean = [cases = size.cases](const QueryCounts& counts) {
      const std::uint64_t tenths = ((10 * counts.total) + (cases / 2)) / cases;
      return concat(tenths / 10, '.', tenths % 10);
    };
    rows.push_back({concat(agents), concat(size.cases), mean(size.learner), concat(size.learner.most),
                    mean(size.reference), concat(size.reference.most)});
  }
  return concat("Queries in the corpus and the seeded cases that passed:\n", right_aligned(rows), '\n');
}

/// The k for which nᵏ is nearest to the growth between two sizes.
int exponent_between(const std::pair<const std::size_t, std::uint64_t>& low,
                     const std::pair<const std::size_t, std::uint64_t>& high) {
  const Value step = Value(high.first) / low.first;
  const Value growth = Value(high.second) / std::max<std::uint64_t>(low.second, 1);
  int exponent = 0;
  for (Value bound = step; bound < growth * growth; bound = bound * step * step) ++exponent;
  return exponent;
}

/// A line for each family: the most queries at up to five of its sizes, the largest among them.
std::string by_family(const Tally& tally) {
  constexpr std::size_t kShown = 5;
  Rows rows;
  for (const auto& [family, most] : tally.by_family) {
    const std::vector<std::pair<const std::size_t, std::uint64_t>> sizes(most.lower_bound(3), most.end());
    if (sizes.size() < 2) continue;
    std::vector<std::string>& row = rows.emplace_back(1, family);
    const std::size_t shown = std::min(kShown, sizes.size());
    for (std::size_t column = 0; column < shown; ++column) {
      const auto& [agents, queries] = sizes[column * (sizes.size() - 1) / (shown - 1)];
      row.push_back(concat(agents, ": ", queries));
    }
    row.resize(1 + kShown);
    const int exponent = exponent_between(sizes.front(), sizes.back());
    row.push_back(exponent == 0 ? "" : concat("about n^", exponent));
  }
  if (rows.empty()) return "";
  return concat("How the queries grow in each family (agents: most queries):\n", right_aligned(rows), '\n');
}

void set_option(std::vector<std::string>& options, const std::string& option, const std::string& text) {
  const auto given = std::ranges::find(options, option);
  if (given != options.end()) options.erase(given, given + 2);
  options.insert(options.end(), {option, text});
}

}  // namespace

std::vector<std::string> left_out(const Report& report) {
  const Tally tally(report);
  std::vector<std::string> lines;
  if (report.ending != Report::Ending::kInOrder) {
    lines.push_back(concat("the rest of the run, as ",
                           report.ending == Report::Ending::kOutOfTime ? "the time was up" : "it was interrupted"));
  }
  if (report.climb) add_omissions(lines, *report.climb);
  if (report.climb && report.climb->samples_cut && tally.sampled_side < kLongestSampledSide) {
    lines.push_back(concat("enough random tables to catch a rare fault from size ",
                           std::max<std::size_t>(tally.sampled_side, 2) + 1,
                           " on, as the learner is too slow for them"));
  }
  add_shapes_left_out(lines, report, tally);
  const bool square_only =
      report.climb && std::ranges::count(report.climb->excuses, Excuse::Kind::kSquareOnly, &Excuse::kind) > 0;
  std::string kinds = "more than " + counted(tally.most_agents, "agent");
  if (tally.most_spare_items == 0 && !square_only) kinds += "; more items than agents";
  if (tally.numbers.denominator <= 1) kinds += "; fractions";
  if (!tally.mixed_scales) kinds += "; tiny and vast numbers in one table";
  if (tally.most_agents > 0) lines.push_back(kinds);
  return lines;
}

std::string describe_coverage(const Report& report) {
  const Tally tally(report);
  std::string text;
  if (tally.most_agents > 0) {
    text = concat(report.failed() ? "The cases that passed had" : "Tested", ":\n  ", sizes_of(report, tally));
    if (tally.most_spare_items > 0) text += concat(", and up to ", tally.most_spare_items, " more items than agents");
    if (tally.numbers.most > 0) text += concat("\n  ", values_of(tally.numbers));
    if (tally.numbers.denominator > 1 && report.rules.numbers == testing::Numbers::kExact)
      text += ", with denominators up to " + roughly(tally.numbers.denominator);
    text += shapes_tested(report, tally);
    if (tally.charged > 0) text += "\n  payments in " + counted(tally.charged, "case");
    text += '\n';
  }
  if (report.failed() && report.ending == Report::Ending::kInOrder && report.cases() < report.planned) {
    text += "The run stopped early, at a timeout or at --max-failures.\n";
  }
  if (report.failed() || report.results.empty()) return text;
  text += "Left out:\n";
  for (const std::string& line : left_out(report)) text += concat("  ", line, '\n');
  return text;
}

std::string describe_queries(const Report& report) {
  if (report.failed()) return "";
  const Tally tally(report);
  const auto asked = [](const auto& size) { return size.second.learner.total > 0 && size.second.reference.total > 0; };
  return std::ranges::any_of(tally.listed_by_agents, asked) ? by_size(tally) + by_family(tally) : "";
}

std::string last_line(const Report& report) {
  const Tally tally(report);
  const bool interrupted = report.ending == Report::Ending::kInterrupted;
  std::string text = concat(interrupted && !report.failed() ? "INTERRUPTED"
                            : report.passed()               ? "PASS"
                                                            : "FAIL",
                            ": ", counted(report.cases(), "case"));
  if (report.cases() < report.planned) text += concat(" of ", report.planned, " run");
  for (const auto& [verdict, count] : tally.unexpected_failures) text += concat(", ", count, ' ', name(verdict));
  if (tally.unexpected_passes > 0) text += concat(", ", tally.unexpected_passes, " passed though listed to fail");
  if (tally.expected_failures > 0) text += ", " + counted(tally.expected_failures, "expected failure");
  if (report.passed() && tally.most_agents > 0) text += ", " + sizes_of(report, tally);
  if (report.passed() && tally.numbers.most > 0) text += ", " + values_of(tally.numbers);
  if (std::ranges::any_of(report.examples, &Counterexample::flaky)) text += "; the learner is flaky";
  text += excuses_in_brief(report);
  if (report.climb && report.climb->out_of_time > 0) text += "; the time for large cases ran out";
  if (report.ending == Report::Ending::kOutOfTime) text += "; cut short by --time: the time was up";
  if (report.fuzz_seed) text += concat("; --seed ", *report.fuzz_seed);
  return text + '\n';
}

std::string command_to_go_further(const Report& report, std::vector<std::string> options,
                                  const std::vector<std::string>& command) {
  const std::size_t reached = Tally(report).most_agents;
  std::size_t goal = reached < kUsualClimb ? kUsualClimb : reached < 129 ? 129 : kMostAgents;
  const Omissions omissions = report.climb.value_or(Omissions());
  bool whole = report.climb && omissions.out_of_time == 0 && report.ending == Report::Ending::kInOrder;
  if (omissions.out_of_time > 0) goal = std::min(goal, std::max(reached, kUsualClimb));
  for (const Excuse& excuse : omissions.excuses) {
    if (excuse.kind == Excuse::Kind::kSquareOnly) continue;
    if (excuse.kind == Excuse::Kind::kSlow || excuse.kind == Excuse::Kind::kSilent)
      set_option(options, "--timeout", "60");
    if (excuse.kind == Excuse::Kind::kOverBudget) set_option(options, "--budget", "max(1000,n^9)");
    // No further than what was excused, since a learner that slow would never get to the top.
    goal = std::min(goal, std::max(excuse.items, reached));
    whole = false;
  }
  set_option(options, "--climb", concat(goal));
  const auto seeded = static_cast<std::uint64_t>(std::ranges::count(report.results, false, &CaseResult::sample));
  if (whole) set_option(options, "--cases", concat(std::min(kMostCases, 10'000 * (1 + (seeded / 5000)))));
  return showable(concat("seriatim test ", shell_words(options)), command);
}

}  // namespace seriatim::kit
