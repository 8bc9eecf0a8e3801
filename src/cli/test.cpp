#include <iostream>
#include <limits>
#include <memory>

#include "cli/command.hpp"
#include "cli/kit_options.hpp"
#include "cli/progress_line.hpp"
#include "kit/cases/scales.hpp"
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
  Text numbers, time, shrink_time, replay, expected_failures, write_expected, export_corpus;
  bool small_integers = false;
  bool table = false;
};

kit::Limits limits_of(const TestArguments& arguments, const std::optional<kit::Replayable>& file) {
  kit::Limits limits = arguments.over(file ? file->limits.value_or(kit::Limits()) : kit::Limits());
  limits.table = limits.table || arguments.table;
  read_option("--numbers", arguments.numbers, kit::parse_numbers, limits.numbers);
  if (file && !kit::holds(limits.numbers, file->only.instance)) {
    throw InputError(concat("--numbers: ", kit::name(limits.numbers), " does not hold the values of ",
                            printable(*arguments.replay), " and their sums exactly"));
  }
  return limits;
}

testing::Campaign campaign_of(const TestArguments& arguments, const kit::Limits& limits) {
  const testing::Campaign usual;
  return {.cases = arguments.cases.value_or(usual.cases),
          .seed = arguments.seed.value_or(usual.seed),
          .sizes = {arguments.max_agents.value_or(usual.sizes.max_agents), arguments.extra_items.value_or(0)},
          .small_integers = arguments.small_integers,
          .budget = limits.budget,
          .numbers = limits.numbers,
          .climb = arguments.climb};
}

kit::RunOptions options_of(const TestArguments& arguments, const kit::Limits& limits) {
  kit::RunOptions options{.numbers = limits.numbers, .table = limits.table};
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
      kit::plan_climb(campaign_of(arguments, limits), !arguments.cases && !arguments.max_agents && !arguments.replay);
  if (options.climb && arguments.extra_items == 0U) options.climb->spare_items = kit::ClimbPlan::SpareItems::kNever;
  if (arguments.expected_failures) {
    kit::Expectations expected = kit::read_expected_failures(*arguments.expected_failures);
    options.expected = std::move(expected.failures);
    if (options.climb && !arguments.climb) options.climb->only = std::move(expected.steps);
  }
  if (!limits.table) {
    options.reference = [](const Instance& instance) { return solve(instance, {.checks = false}).queries; };
  }
  return options;
}

/// The options that say what kind of learner this is, which any other run of it needs too.
std::vector<std::string> learner_options(const TestArguments& arguments, const kit::Limits& limits) {
  std::vector<std::string> words;
  if (limits.table) words.emplace_back("--table");
  if (arguments.small_integers) words.emplace_back("--small-integers");
  const auto add = [&](const char* option, const auto& given) {
    if (given) words.insert(words.end(), {option, concat(*given)});
  };
  add("--numbers", limits.numbers == testing::Numbers::kExact ? Text() : Text(kit::name(limits.numbers)));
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

Findings examine(const TestArguments& arguments, const std::optional<kit::Replayable>& file, const kit::Limits& limits,
                 kit::RunOptions options) {
  const kit::SubjectFactory learners = kit::processes(arguments.command, limits.rules(), limits.timeouts);
  if (file && file->limits) {
    Findings findings{kit::replay(file->only, file->earlier, learners, options.deadline)};
    findings.saved.resize(findings.report.examples.size());
    return findings;
  }
  ProgressLine progress;
  options.progress = progress.listener();
  const kit::CaseList cases = file ? kit::CaseList(file->only) : kit::CaseList(campaign_of(arguments, limits));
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
  std::optional<kit::Replayable> file;
  if (arguments.replay) file = kit::read_replayable(*arguments.replay);
  const kit::Limits limits = limits_of(arguments, file);
  const kit::RunOptions options = options_of(arguments, limits);

  const InterruptGuard guard;
  const auto [report, saved] = examine(arguments, file, limits, options);
  for (const std::string& remark : report.remarks) std::cerr << "seriatim: note: " << remark << '\n';
  const std::vector<std::string> kept = learner_options(arguments, limits);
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
               "Only values, and sums, that this type holds exactly (default: exact)");
  command.flag("--table", arguments.table, "Show the learner all values, and accept a matching as its result");
  command.text("--time", "SECONDS", arguments.time, "End the whole run then, and report what ran");
  arguments.declare(command);

  command.number("--max-failures", arguments.max_failures, 1, kit::kMostCases,
                 "Stop after this many, or at a timeout (default: 20)");
  command.number("--examples", arguments.examples, 1, 1000, "Failures of each verdict to shrink and save (default: 3)");
  command.text("--shrink-time", "SECONDS", arguments.shrink_time, "For each example; 0 shrinks nothing (default: 5)");
  command.text("--replay", "FILE", arguments.replay, "Run only this saved failure or JSON instance");

  command.text("--expected-failures", "FILE", arguments.expected_failures, "Cases that must fail, with their verdicts");
  command.text("--write-expected", "FILE", arguments.write_expected, "Run every case, and list those that fail");
  command.text("--export-corpus", "FILE", arguments.export_corpus, "Write the corpus as JSON test vectors, and exit");
  command.footer(
      "Examples:\n"
      "  seriatim test -- python3 my_learner.py\n"
      "  seriatim test --table --numbers double -- python3 my_solver.py\n"
      "  seriatim test --cases 50000 --max-agents 12 --shard 2/8 --junit report.xml -- ./learner\n\n"
      "Verdicts: suboptimal, unjustified, illegal-query, over-budget, lemma-violated, protocol-error, timeout, crash,\n"
      "wrong-payments.\n"
      "Exit status: 0 pass, 1 fail, 2 bad usage or a command that cannot start, 3 a fault in Seriatim.\n"
      "`seriatim learn --help` shows the protocol.");
  command.action([shared] { return shared->export_corpus ? export_corpus(*shared) : test_learner(*shared); });
}

}  // namespace seriatim::cli
