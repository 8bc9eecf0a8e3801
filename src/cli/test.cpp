#include <iostream>
#include <limits>
#include <memory>

#include "cli/command.hpp"
#include "cli/kit_options.hpp"
#include "cli/progress_line.hpp"
#include "kit/judge/settings.hpp"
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
  Number seed, cases, max_agents, extra_items, max_failures, examples;
  Text shrink_time, replay, expected_failures, write_expected, export_corpus;
  bool small_integers = false;
};

testing::Campaign campaign_of(const TestArguments& arguments) {
  const testing::Campaign usual;
  return {.cases = arguments.cases.value_or(usual.cases),
          .seed = arguments.seed.value_or(usual.seed),
          .sizes = {arguments.max_agents.value_or(usual.sizes.max_agents), arguments.extra_items.value_or(0)},
          .small_integers = arguments.small_integers};
}

kit::RunOptions options_of(const TestArguments& arguments) {
  kit::RunOptions options;
  read_option("--shard", arguments.shard, kit::parse_shard, options.shard);
  read_option("--shrink-time", arguments.shrink_time, kit::parse_seconds, options.shrink_time);
  options.jobs = arguments.jobs.value_or(options.jobs);
  options.examples = arguments.examples.value_or(options.examples);
  if (arguments.write_expected) options.max_failures.reset();
  if (arguments.max_failures) options.max_failures = arguments.max_failures;
  if (arguments.expected_failures) options.expected = kit::read_expected_failures(*arguments.expected_failures);
  options.reference = [](const Instance& instance) { return solve(instance, {.checks = false}).queries; };
  return options;
}

struct Findings {
  kit::Report report;
  std::vector<std::string> saved;
};

Findings examine(const TestArguments& arguments, const std::optional<kit::Replayable>& file, kit::RunOptions options) {
  const bool saved_before = file && file->limits;
  const kit::Limits limits = arguments.over(saved_before ? *file->limits : kit::Limits());
  const kit::SubjectFactory learners = kit::processes(arguments.command, limits.budget, limits.timeouts);
  if (saved_before) {
    Findings findings{kit::replay(file->only, file->earlier, learners)};
    findings.saved.resize(findings.report.examples.size());
    return findings;
  }

  ProgressLine progress;
  options.progress = progress.listener();
  const kit::CaseList cases = file ? kit::CaseList(file->only) : kit::CaseList(campaign_of(arguments));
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
  arguments.check_command("test");
  if (arguments.replay && (arguments.shard || arguments.expected_failures || arguments.write_expected)) {
    throw InputError("--replay runs one instance, so it takes no --shard, --expected-failures or --write-expected");
  }
  const bool updates = updates_expected(arguments);
  OutputFiles outputs;
  outputs.runs(arguments.command);
  outputs.reads(arguments.replay);
  if (!updates) outputs.reads(arguments.expected_failures);
  OutputFile* const expected = outputs.open("--write-expected", arguments.write_expected);
  OutputFile* const junit = outputs.open("--junit", arguments.junit);
  const bool prints = arguments.json || !outputs.standard_output_taken();
  if (prints) outputs.take_standard_output(arguments.json ? "--json" : "the report");
  const kit::RunOptions options = options_of(arguments);
  std::optional<kit::Replayable> file;
  if (arguments.replay) file = kit::read_replayable(*arguments.replay);

  const InterruptGuard guard;
  const auto [report, saved] = examine(arguments, file, options);
  for (const std::string& remark : report.remarks) std::cerr << "seriatim: note: " << remark << '\n';
  if (arguments.json) {
    kit::write_json_report(std::cout, report, saved);
  } else if (prints) {
    kit::write_text_report(std::cout, report, saved, arguments.command);
  }
  std::cout.flush();
  if (junit != nullptr) kit::write_junit_report(*junit, report);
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

  command.number("--cases", arguments.cases, 1, kit::kMostCases, "Cases in all, the corpus first (default: 1000)");
  command.number("--seed", arguments.seed, 0, std::numeric_limits<std::uint64_t>::max(),
                 "Seed of the cases after the corpus (default: 0)");
  command.number("--max-agents", arguments.max_agents, 1, kit::kMostAgents, "Largest instance (default: 6)");
  command.number("--extra-items", arguments.extra_items, 0, kit::kMostAgents,
                 "Up to this many more items than agents (default: 0)");
  command.flag("--small-integers", arguments.small_integers, "Only whole values below a million");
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
      "  seriatim test --cases 50000 --max-agents 12 --shard 2/8 --junit report.xml -- ./learner\n\n"
      "Verdicts: suboptimal, unjustified, illegal-query, over-budget, lemma-violated, protocol-error, timeout, crash.\n"
      "Exit status: 0 pass, 1 fail, 2 bad usage or a command that cannot start, 3 a fault in Seriatim.\n"
      "`seriatim learn --help` shows the protocol.");
  command.action([shared] { return shared->export_corpus ? export_corpus(*shared) : test_learner(*shared); });
}

}  // namespace seriatim::cli
