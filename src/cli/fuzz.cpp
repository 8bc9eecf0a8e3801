#include <memory>
#include <random>

#include "cli/campaign_options.hpp"
#include "cli/progress_line.hpp"
#include "kit/fuzz/fuzzer.hpp"
#include "kit/judge/settings.hpp"
#include "kit/report/junit_report.hpp"
#include "system/interrupt.hpp"
#include "system/output_files.hpp"

namespace seriatim::cli {
namespace {

struct FuzzArguments : CampaignOptions {
  std::optional<std::string> corpus;
};

Exit fuzz_learner(const FuzzArguments& arguments) {
  OutputFiles outputs;
  outputs.runs(arguments.command);
  OutputFile* const junit = outputs.open("--junit", arguments.junit);
  const bool prints = outputs.take_for_outcome(arguments.json, "the report");
  arguments.check_command("fuzz");
  if (arguments.corpus == "") throw InputError("--corpus: the folder's name is empty");
  kit::Limits limits = arguments.over({});
  kit::FuzzPlan plan{arguments.campaign(limits.rules), arguments.cases, arguments.corpus.value_or("")};
  if (!arguments.seed) plan.campaign.seed = std::random_device()();
  limits.rules = kit::rules_of(plan.campaign, arguments.takes.table);
  kit::RunOptions options = arguments.run_options(limits.rules);

  const InterruptGuard guard;
  ProgressLine progress;
  options.progress = progress.listener();
  const kit::Report report = kit::fuzz(plan, kit::processes(arguments.command, limits.rules, limits.timeouts), options);
  progress.clear();
  arguments.show(report, arguments.save_examples(report.examples, limits), prints);
  if (junit != nullptr) {
    kit::write_junit_report(*junit, report);
    junit->commit();
  }
  return report.passed() ? Exit::kSuccess : Exit::kNegativeVerdict;
}

}  // namespace

void add_fuzz(Command& program) {
  const auto arguments = std::make_shared<FuzzArguments>();
  Command command = program.subcommand("fuzz", "Fuzz another implementation with instances that are rich in ties");
  command.text("--time", "SECONDS", arguments->time, "End the search then (default: at a failure or Ctrl-C)");
  command.number("--cases", arguments->cases, 1, INT64_MAX, "End the search after this many cases");
  command.text("--corpus", "FOLDER", arguments->corpus, "Start from the instances kept there, and add to them");
  command.number("--seed", arguments->seed, 0, UINT64_MAX, "Repeat a run (default: a new one, shown in the last line)");
  command.number("--max-agents", arguments->max_agents, 1, kit::kMostAgents, "Cases up to this size (default: 6)");
  command.number("--extra-items", arguments->extra_items, 0, kit::kMostAgents,
                 "Up to this many more items than agents (default: 0)");
  arguments->declare(command);
  command.footer(
      concat("Examples:\n"
             "  seriatim fuzz --time 60 -- python3 my_learner.py\n"
             "  seriatim fuzz --table --numbers double --max-agents 12 --corpus corpus --jobs 2 -- ./solver\n\n",
             kVerdictsHelp));
  command.action([arguments] { return fuzz_learner(*arguments); });
}

}  // namespace seriatim::cli
