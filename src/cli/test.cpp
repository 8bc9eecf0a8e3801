#include <algorithm>
#include <memory>

#include "cli/campaign_options.hpp"
#include "cli/progress_line.hpp"
#include "kit/judge/settings.hpp"
#include "kit/report/formats.hpp"
#include "kit/report/junit_report.hpp"
#include "model/text.hpp"
#include "seriatim/solve.hpp"
#include "system/interrupt.hpp"
#include "system/output_files.hpp"
#include "text/printable.hpp"

namespace seriatim::cli {
namespace {

struct TestArguments : CampaignOptions {
  std::optional<std::uint64_t> climb, max_failures, examples;
  std::optional<std::string> replay, expected_failures, write_expected, export_corpus;
};

/// All that the arguments and the files that they name come to.
struct TestPlan {
  std::optional<kit::Replayable> file;
  kit::Limits limits;
  testing::Campaign campaign;
  kit::RunOptions options;
  bool rounding = true;
};

void fit_to_numbers(kit::Replayable& file, const std::string& path, testing::Numbers numbers) {
  const auto fit = [&](WholeTable& table) {
    try {
      table = conformance::meant_for(numbers, table);
    } catch (const InputError& error) {
      throw InputError(printable(path), 0, 0, concat("--numbers: ", error.what()));
    }
  };
  fit(file.only.table);
  std::ranges::for_each(file.earlier, fit);
}

kit::RunOptions options_of(const TestArguments& arguments, const testing::Campaign& campaign, const kit::Rules& rules) {
  kit::RunOptions options = arguments.run_options(rules);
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
  if (arguments.replay)
    plan.file = kit::read_replayable(*arguments.replay, arguments.takes.table, arguments.takes.minimize);
  plan.limits = arguments.over(plan.file ? plan.file->limits.value_or(kit::Limits()) : kit::Limits());
  plan.campaign = arguments.campaign(plan.limits.rules);
  plan.campaign.climb = arguments.climb;
  plan.limits.rules = kit::rules_of(plan.campaign, plan.limits.rules.table || arguments.takes.table);
  if (plan.file) fit_to_numbers(*plan.file, *arguments.replay, plan.campaign.numbers);
  plan.options = options_of(arguments, plan.campaign, plan.limits.rules);
  if (arguments.expected_failures) {
    kit::Expectations expected = kit::read_expected_failures(*arguments.expected_failures);
    plan.options.expected = std::move(expected.failures);
    if (plan.options.climb && !arguments.climb) plan.options.climb->only = std::move(expected.steps);
    plan.rounding = expected.rounding;
  }
  return plan;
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
  arguments.show(report, saved, prints);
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
  command.number("--seed", arguments.seed, 0, UINT64_MAX, "Seed of the cases after the corpus (default: 0)");
  command.number("--max-agents", arguments.max_agents, 1, kit::kMostAgents,
                 "Cases up to just this size (default: 6, then the climb)");
  command.number("--climb", arguments.climb, 0, kit::kMostAgents,
                 "Then wide numbers, and instances up to N agents; 0 for neither (default: towards 70, while the "
                 "learner keeps up)");
  command.number("--extra-items", arguments.extra_items, 0, kit::kMostAgents,
                 "Up to this many more items than agents (default: tried in the climb)");
  command.text("--time", "SECONDS", arguments.time, "End the whole run then, and report what ran");
  arguments.declare(command);

  command.number("--max-failures", arguments.max_failures, 1, kit::kMostCases,
                 "Stop after this many, or at a timeout (default: 20)");
  command.number("--examples", arguments.examples, 1, 1000, "Failures of each verdict to shrink and save (default: 3)");
  command.text("--replay", "FILE", arguments.replay, "Run only this saved failure or JSON instance");

  command.text("--expected-failures", "FILE", arguments.expected_failures, "Cases that must fail, with their verdicts");
  command.text("--write-expected", "FILE", arguments.write_expected, "Run every case, and list those that fail");
  command.text("--export-corpus", "FILE", arguments.export_corpus, "Write the corpus as JSON test vectors, and exit");
  command.footer(
      concat("Examples:\n"
             "  seriatim test -- python3 my_learner.py\n"
             "  seriatim test --table --numbers double --minimize --with negative,forbidden -- python3 my_solver.py\n"
             "  seriatim test --cases 50000 --max-agents 12 --shard 2/8 --junit report.xml -- ./learner\n\n",
             kVerdictsHelp));
  command.action([shared] { return shared->export_corpus ? export_corpus(*shared) : test_learner(*shared); });
}

}  // namespace seriatim::cli
