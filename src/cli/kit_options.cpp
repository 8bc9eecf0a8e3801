#include "cli/kit_options.hpp"

#include <iostream>

#include "kit/judge/settings.hpp"
#include "kit/process/command_line.hpp"

namespace seriatim::cli {

void ShapeOptions::declare(Command& subcommand) {
  subcommand.flag("--table", table, "Show the learner all values, and accept a matching as its result");
  subcommand.text(
      "--with", "SHAPES", with,
      "What else it accepts: all, or any of negative,forbidden,more-agents,seats; all but seats need --table");
  subcommand.flag("--minimize", minimize, "The values are costs; needs --table");
}

Shapes ShapeOptions::shapes() const {
  Shapes named;
  read_option("--with", with, kit::parse_shapes, named);
  return named;
}

void KitOptions::declare(Command& subcommand) {
  subcommand.rest("COMMAND", command, "The learner and its arguments, after --");
  subcommand.text("--shard", "K/N", shard, "Run only the K-th of N parts, counted from 1");
  subcommand.number("--jobs", jobs, 1, 128, "Learner processes at once (default: 1)");
  subcommand.text("--budget", "QUERIES", budget, "For each instance, as 500 or 3n^2 (default: max(2,n^5))");
  subcommand.text("--timeout", "SECONDS", timeout, "For each message (default: 5)");
  subcommand.text("--startup", "SECONDS", startup, "Added for a process's first message (default: 5)");
  subcommand.text("--save", "FOLDER", save, "Where failures are saved (default: seriatim-failures)");
  subcommand.flag("--json", json, "Print the report as JSON");
  subcommand.text("--junit", "FILE", junit, "Also write a JUnit XML report");
}

void KitOptions::check_command(std::string_view subcommand) const {
  if (command.empty()) throw InputError(concat("name the learner: seriatim ", subcommand, " [options] -- COMMAND..."));
  if (const std::optional<kit::Remedy> remedy = kit::remedy_for(command)) {
    throw InputError(concat("cannot start ", excerpt(command.front(), 200), ": ", remedy->cause, ". Try: seriatim ",
                            subcommand, " -- ", printable(remedy->command)));
  }
}

kit::Limits KitOptions::over(kit::Limits limits) const {
  read_option("--budget", budget, kit::parse_budget, limits.rules.budget);
  read_option("--timeout", timeout, kit::parse_seconds, limits.timeouts.message);
  read_option("--startup", startup, kit::parse_seconds, limits.timeouts.startup);
  if (limits.timeouts.message == kit::Milliseconds::zero()) throw InputError("--timeout: expected more than 0 seconds");
  return limits;
}

std::vector<std::string> KitOptions::save_examples(std::span<const kit::Counterexample> examples,
                                                   const kit::Limits& limits) const {
  std::vector<std::string> saved;
  try {
    for (const kit::Counterexample& example : examples) {
      saved.push_back(kit::save_failure(save.value_or("seriatim-failures"), example, limits));
    }
  } catch (const InputError& error) {
    std::cerr << "seriatim: cannot save the failures: " << error.what() << '\n';
  }
  saved.resize(examples.size());
  return saved;
}

}  // namespace seriatim::cli
