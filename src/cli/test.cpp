#include <algorithm>
#include <iostream>
#include <limits>
#include <memory>

#include "cli/command.hpp"
#include "cli/kit_options.hpp"
#include "cli/progress_line.hpp"
#include "kit/judge/settings.hpp"
#include "kit/report/coverage.hpp"
#include "kit/report/formats.hpp"
#include "kit/report/junit_report.hpp"
#include "kit/report/text_report.hpp"
#include "model/text.hpp"
#include "seriatim/solve.hpp"
#include "system/interrupt.hpp"
#include "system/output_files.hpp"
#include "text/printable.hpp"

namespace seriatim::cli {
namespace {

using Number = std::optional<std::uint64_t>;
using Text = std::optional<std::string>;

struct TestArguments : KitOptions {
  Number seed, cases, max_agents, extra_items, climb, max_failures, examples;
  Text numbers, tolerance, time, shrink_time, replay, expected_failures, write_expected, export_corpus;
  bool small_integers = false;
  ShapeOptions takes;
};

/// All that the arguments and the files that they name come to.
struct TestPlan {
  std::optional<kit::Replayable> file;
  kit::Limits limits;
  testing::Campaign campaign;
  kit::RunOptions options;
  bool rounding = true;
};

/// A saved failure's settings hold unless an option overrules them.
testing::Campaign campaign_of(const TestArguments& arguments, const kit::Rules& saved) {
  const testing::Campaign usual;
  testing::Campaign campaign{
      .cases = arguments.cases.value_or(usual.cases),
      .seed = arguments.seed.value_or(usual.seed),
      .sizes = {arguments.max_agents.value_or(usual.sizes.max_agents), arguments.extra_items.value_or(0)},
      .small_integers = arguments.small_integers,
      .budget = saved.budget,
      .numbers = saved.numbers,
      .climb = arguments.climb,
      .with = arguments.takes.shapes(),
      .minimize = arguments.takes.minimize};
  read_option("--numbers", arguments.numbers, kit::parse_numbers, campaign.numbers);
  if (campaign.numbers == testing::Numbers::kDouble) campaign.tolerance = saved.tolerance;
  read_option("--tolerance", arguments.tolerance, kit::parse_tolerance, campaign.tolerance);
  return campaign;
}

void fit_to_rules(kit::Replayable& file, const std::string& path, const kit::Rules& rules) {
  const auto fit = [&](WholeTable& table) {
    if (!rules.table && !is_instance(table)) {
      throw InputError(printable(path), 0, 0,
                       "costs, negative values, forbidden pairs and more agents than seats need --table");
    }
    try {
      table = conformance::meant_for(rules.numbers, table);
    } catch (const InputError& error) {
      throw InputError(printable(path), 0, 0, concat("--numbers: ", error.what()));
    }
  };
  fit(file.only.table);
  std::ranges::for_each(file.earlier, fit);
}

kit::RunOptions options_of(const TestArguments& arguments, const testing::Campaign& campaign, const kit::Rules& rules) {
  kit::RunOptions options{.rules = rules};
  read_option("--shard", arguments.shard, kit::parse_shard, options.shard);
  read_option("--shrink-time", arguments.shrink_time, kit::parse_seconds, options.shrink_time);
  const auto from_now = [](std::string_view text) {
    const kit::Milliseconds time = kit::parse_seconds(text);
    if (time == kit::Milliseconds::zero()) throw InputError("expected more than 0 seconds");
    return kit::Clock::now() + time;
  };
  read_option("--time", arguments.time, from_now, options.deadline);
  options.jobs = arguments.jobs.value_or(options.jobs);
  options.examples = arguments.examples.value_or(options.examples);
  if (arguments.write_expected) options.max_failures.reset();
  if (arguments.max_failures) options.max_failures = arguments.max_failures;
  options.climb =
      kit::plan_climb(campaign, !arguments.cases && !arguments.max_agents && !arguments.replay, rules.table);
  if (options.climb && arguments.extra_items == 0U) options.climb->spare_items = kit::ClimbPlan::SpareItems::kNever;
  if (!rules.table) {
    options.reference = [](const Instance& instance) { return solve(instance, {.checks = false}).queries; };
  }
  return options;
}

TestPlan plan_of(const TestArguments& arguments) {
  TestPlan plan;
  if (arguments.replay) plan.file = kit::read_replayable(*arguments.replay, arguments.takes.minimize);
  plan.limits = arguments.over(plan.file ? plan.file->limits.value_or(kit::Limits()) : kit::Limits());
  plan.campaign = campaign_of(arguments, plan.limits.rules);
  plan.limits.rules = kit::rules_of(plan.campaign, plan.limits.rules.table || arguments.takes.table);
  if (plan.file) fit_to_rules(*plan.file, *arguments.replay, plan.limits.rules);
  plan.options = options_of(arguments, plan.campaign, plan.limits.rules);
  if (arguments.expected_failures) {
    kit::Expectations expected = kit::read_expected_failures(*arguments.expected_failures);
    plan.options.expected = std::move(expected.failures);
    if (plan.options.climb && !arguments.climb) plan.options.climb->only = std::move(expected.steps);
    plan.rounding = expected.rounding;
  }
  return plan;
}

/// The options that say what kind of learner this is, which any other run of it needs too.
std::vector<std::string> learner_options(const TestArguments& arguments, const kit::Rules& rules) {
  std::vector<std::string> words;
  if (rules.table) words.emplace_back("--table");
  if (arguments.takes.minimize) words.emplace_back("--minimize");
  if (arguments.small_integers) words.emplace_back("--small-integers");
  const auto add = [&](const char* option, const auto& given) {
    if (given) words.insert(words.end(), {option, concat(*given)});
  };
  add("--with", arguments.takes.with);
  add("--numbers", rules.numbers == testing::Numbers::kExact ? Text() : Text(conformance::name(rules.numbers)));
  add("--tolerance", arguments.tolerance);
  add("--extra-items", arguments.extra_items);
  add("--budget", arguments.budget);
  add("--timeout", arguments.timeout);
  add("--startup", arguments.startup);
  return words;
}

struct Findings {
  kit::Report report;
  std::vector<std::string> saved;
};

Findings examine(const TestArguments& arguments, TestPlan plan) {
  auto& [file, limits, campaign, options, rounding] = plan;
  const kit::SubjectFactory learners = kit::processes(arguments.command, limits.rules, limits.timeouts);
  if (file && file->limits) {
    Findings findings{kit::replay(file->only, file->earlier, learners, options)};
    findings.saved.resize(findings.report.examples.size());
    return findings;
  }
  ProgressLine progress;
  options.progress = progress.listener();
  const kit::CaseList cases = file ? kit::CaseList(file->only) : kit::CaseList(campaign, rounding);
  Findings findings{kit::run_campaign(cases, learners, options)};
  progress.clear();
  findings.saved = arguments.save_examples(findings.report.examples, limits);
  return findings;
}

/// The one file that may be both read and written.
bool updates_expected(const TestArguments& arguments) {
  if (!arguments.expected_failures || !arguments.write_expected) return false;
  const Destination written(*arguments.write_expected);
  std::error_code ignored;
  return !written.descriptor && std::filesystem::equivalent(*arguments.expected_failures, written.file, ignored);
}

Exit test_learner(const TestArguments& arguments) {
  if (arguments.replay &&
      (arguments.shard || arguments.climb || arguments.expected_failures || arguments.write_expected)) {
    throw InputError(
        "--replay runs one instance, so it takes no --shard, --climb, --expected-failures or --write-expected");
  }
  const bool updates = updates_expected(arguments);
  OutputFiles outputs;
  outputs.runs(arguments.command);
  outputs.reads(arguments.replay);
  if (!updates) outputs.reads(arguments.expected_failures);
  OutputFile* const expected = outputs.open("--write-expected", arguments.write_expected);
  OutputFile* const junit = outputs.open("--junit", arguments.junit);
  const bool prints = outputs.take_for_outcome(arguments.json, "the report");
  arguments.check_command("test");
  const TestPlan plan = plan_of(arguments);

  const InterruptGuard guard;
  const auto [report, saved] = examine(arguments, plan);
  for (const std::string& remark : report.remarks) std::cerr << "seriatim: note: " << remark << '\n';
  const std::vector<std::string> kept = learner_options(arguments, plan.limits.rules);
  if (arguments.json) {
    kit::write_json_report(std::cout, report, saved, kit::command_to_go_further(report, kept, arguments.command));
  } else if (prints) {
    kit::write_text_report(std::cout, report, saved, kept, arguments.command);
  }
  std::cout.flush();
  if (junit != nullptr) kit::write_junit_report(*junit, report);
  if (report.ending == kit::Report::Ending::kInterrupted) {
    // Half a list of failures must not take the place of a whole one. The guard then raises the signal again.
    if (junit != nullptr) junit->commit();
    return Exit::kNegativeVerdict;
  }
  std::optional<FolderLock> lock;
  if (updates) {
    // Another shard may have updated the file since this one read it.
    lock.emplace(Destination(*arguments.write_expected).file.parent_path());
    kit::write_expected_failures(*expected, report, kit::read_expected_failures(*arguments.write_expected));
  } else if (expected != nullptr) {
    kit::write_expected_failures(*expected, report);
  }
  outputs.commit();
  return report.passed() ? Exit::kSuccess : Exit::kNegativeVerdict;
}

Exit export_corpus(const TestArguments& arguments) {
  if (!arguments.command.empty()) throw InputError("--export-corpus tests nothing, so it takes no command");
  OutputFiles outputs;
  outputs.reads(arguments.replay);
  outputs.reads(arguments.expected_failures);
  kit::write_vectors(*outputs.open("--export-corpus", arguments.export_corpus));
  outputs.commit();
  return Exit::kSuccess;
}

}  // namespace

void add_test(Command& program) {
  const auto shared = std::make_shared<TestArguments>();
  TestArguments& arguments = *shared;
  Command command = program.subcommand("test", "Test another implementation over the wire protocol");

  command.number("--cases", arguments.cases, 1, kit::kMostCases,
                 "Just this many cases, the corpus first (default: 1000, then the climb)");
  command.number("--seed", arguments.seed, 0, std::numeric_limits<std::uint64_t>::max(),
                 "Seed of the cases after the corpus (default: 0)");
  command.number("--max-agents", arguments.max_agents, 1, kit::kMostAgents,
                 "Cases up to just this size (default: 6, then the climb)");
  command.number("--climb", arguments.climb, 0, kit::kMostAgents,
                 "Then wide numbers, and instances up to N agents; 0 for neither (default: towards 70, while the "
                 "learner keeps up)");
  command.number("--extra-items", arguments.extra_items, 0, kit::kMostAgents,
                 "Up to this many more items than agents (default: tried in the climb)");
  command.flag("--small-integers", arguments.small_integers, "Only whole values below a million");
  command.text("--numbers", "exact|double|int64|int32", arguments.numbers,
               "Only values that this type holds; sums of doubles may round (default: exact)");
  command.text("--tolerance", "SHARE", arguments.tolerance,
               "The loss allowed where sums of doubles round, over the table's scale (default: 1e-9)");
  arguments.takes.declare(command);
  command.text("--time", "SECONDS", arguments.time, "End the whole run then, and report what ran");
  arguments.declare(command);

  command.number("--max-failures", arguments.max_failures, 1, kit::kMostCases,
                 "Stop after this many, or at a timeout (default: 20)");
  command.number("--examples", arguments.examples, 1, 1000, "Failures of each verdict to shrink and save (default: 3)");
  command.text("--shrink-time", "SECONDS", arguments.shrink_time,
               "For each example; 0 shrinks nothing (default: 5, or 20 for a hang)");
  command.text("--replay", "FILE", arguments.replay, "Run only this saved failure or JSON instance");

  command.text("--expected-failures", "FILE", arguments.expected_failures, "Cases that must fail, with their verdicts");
  command.text("--write-expected", "FILE", arguments.write_expected, "Run every case, and list those that fail");
  command.text("--export-corpus", "FILE", arguments.export_corpus, "Write the corpus as JSON test vectors, and exit");
  command.footer(
      "Examples:\n"
      "  seriatim test -- python3 my_learner.py\n"
      "  seriatim test --table --numbers double --minimize --with negative,forbidden -- python3 my_solver.py\n"
      "  seriatim test --cases 50000 --max-agents 12 --shard 2/8 --junit report.xml -- ./learner\n\n"
      "Verdicts: suboptimal, unjustified, illegal-query, over-budget, lemma-violated, protocol-error, timeout, crash,\n"
      "wrong-payments, invalid-matching, false-infeasible.\n"
      "Exit status: 0 pass, 1 fail, 2 bad usage or a command that cannot start, 3 a fault in Seriatim.\n"
      "`seriatim learn --help` shows the protocol.");
  command.action([shared] { return shared->export_corpus ? export_corpus(*shared) : test_learner(*shared); });
}

}  // namespace seriatim::cli
