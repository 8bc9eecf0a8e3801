#include <algorithm>
#include <iostream>
#include <memory>

#include "cli/command.hpp"
#include "cli/kit_options.hpp"
#include "cli/progress_line.hpp"
#include "kit/judge/settings.hpp"
#include "kit/process/process_subject.hpp"
#include "kit/prove/process_candidate.hpp"
#include "kit/prove/report.hpp"
#include "kit/report/text_report.hpp"
#include "system/interrupt.hpp"
#include "system/output_files.hpp"

namespace seriatim::cli {
namespace {

struct ProveArguments : KitOptions {
  std::optional<std::uint64_t> agents, items;
  std::optional<std::string> time;
  ShapeOptions takes;
  bool rankings = false;
};

kit::prove::ProofPlan proof_plan(const ProveArguments& arguments, const kit::Limits& limits) {
  kit::prove::ProofPlan plan{.items = arguments.items, .jobs = arguments.jobs.value_or(1)};
  plan.agents = arguments.agents.value_or(std::min(plan.agents, plan.items.value_or(plan.agents)));
  plan.game = {arguments.takes.table, arguments.takes.shapes(), arguments.takes.minimize, arguments.rankings};
  plan.walk.budget = limits.rules.budget;
  read_option("--shard", arguments.shard, kit::parse_shard, plan.walk.shard);
  const auto deadline = [](std::string_view text) { return kit::Clock::now() + kit::parse_seconds(text); };
  read_option("--time", arguments.time, deadline, plan.walk.haste.deadline);
  return plan;
}

Exit prove_command(const ProveArguments& arguments) {
  arguments.check_command("prove");
  kit::Limits limits = arguments.over({});
  limits.rules = kit::rules_of(
      {.budget = limits.rules.budget, .with = arguments.takes.shapes(), .minimize = arguments.takes.minimize},
      arguments.takes.table);
  kit::prove::ProofPlan plan = proof_plan(arguments, limits);
  OutputFiles outputs;
  outputs.runs(arguments.command);
  OutputFile* const junit = outputs.open("--junit", arguments.junit);
  const bool prints = outputs.take_for_outcome(arguments.json, "the report");

  const InterruptGuard guard;
  kit::prove::Entrant entrant{.stoppable = true};
  entrant.candidates = kit::prove::process_candidates(arguments.command, limits.timeouts);
  entrant.subjects = kit::processes(arguments.command, limits.rules, limits.timeouts);
  ProgressLine progress;
  plan.progress = progress.listener();
  const kit::prove::ProofResult result = kit::prove::prove(entrant, plan);
  progress.clear();

  const std::string saved = result.failure ? arguments.save_examples({&*result.failure, 1}, limits).front() : "";
  for (const std::string& remark : result.remarks) std::cerr << "seriatim: note: " << remark << '\n';
  if (arguments.json) {
    std::cout << kit::prove::json_report(result, saved);
  } else if (prints) {
    std::cout << kit::prove::text_report(result, saved.empty() ? "" : kit::replay_hint(saved, arguments.command));
  }
  std::cout.flush();
  if (junit != nullptr) kit::prove::write_junit_report(*junit, result);
  outputs.commit();
  return result.status() == kit::prove::Status::kProved ? Exit::kSuccess : Exit::kNegativeVerdict;
}

}  // namespace

void add_prove(Command& program) {
  const auto arguments = std::make_shared<ProveArguments>();
  Command command = program.subcommand("prove", "Prove another implementation for all values, at small sizes");
  command.number("--agents", arguments->agents, 1, kit::prove::kMostProvedAgents,
                 "Every number of agents up to this (default: 3)");
  command.number("--items", arguments->items, 1, kit::prove::kMostProvedItems,
                 "Every number of items up to this (default: as many as agents)");
  command.text("--time", "SECONDS", arguments->time, "Give up then, with the verdict unknown (default: never)");
  arguments->takes.declare(command);
  command.flag("--rankings", arguments->rankings, "With --table: show the rankings too, which takes many more paths");
  arguments->declare(command);
  command.footer(
      "Examples:\n"
      "  seriatim prove -- python3 my_learner.py\n"
      "  seriatim prove --table --minimize --with negative,forbidden -- python3 my_solver.py\n"
      "  seriatim prove --agents 2 --items 4 --jobs 2 --junit proof.xml -- node learner.mjs\n\n"
      "The learner is given unknowns in place of values, and asks for each comparison:\n"
      R"(  oracle   {"type":"instance","protocol":1,"agents":2,"items":2,"symbolic":true})"
      "\n"
      R"(  learner  {"type":"query","agent":1,"after":[0]})"
      "\n"
      R"(  oracle   {"type":"answer","item":1,"unknown":3})"
      "\n"
      R"(  learner  {"type":"compare","terms":{"3":"1"},"constant":"-5","op":">"})"
      "\n"
      R"(  oracle   {"type":"truth","holds":true})"
      "\n\n"
      "Exit status: 0 proved, 1 fail or unknown, 2 bad usage or a command that cannot start, 3 a fault in Seriatim.");
  command.action([arguments] { return prove_command(*arguments); });
}

}  // namespace seriatim::cli
