#include "cli/campaign_options.hpp"

#include <iostream>

#include "kit/judge/settings.hpp"
#include "kit/report/coverage.hpp"
#include "kit/report/text_report.hpp"

namespace seriatim::cli {
namespace {

/// The options that say what kind of learner this is, which any other run of it needs too.
std::vector<std::string> learner_options(const CampaignOptions& given, const kit::Rules& rules) {
  std::vector<std::string> words;
  if (rules.table) words.emplace_back("--table");
  if (given.takes.minimize) words.emplace_back("--minimize");
  if (given.small_integers) words.emplace_back("--small-integers");
  const auto add = [&](const char* option, const auto& argument) {
    if (argument) words.insert(words.end(), {option, concat(*argument)});
  };
  add("--with", given.takes.with);
  if (rules.numbers != testing::Numbers::kExact) add("--numbers", std::optional(conformance::name(rules.numbers)));
  add("--tolerance", given.tolerance);
  add("--extra-items", given.extra_items);
  add("--budget", given.budget);
  add("--timeout", given.timeout);
  add("--startup", given.startup);
  return words;
}

}  // namespace

void CampaignOptions::declare(Command& subcommand) {
  subcommand.flag("--small-integers", small_integers, "Only whole values below a million");
  subcommand.text("--numbers", "exact|double|int64|int32", numbers,
                  "Only values that this type holds; sums of doubles may round (default: exact)");
  subcommand.text("--tolerance", "SHARE", tolerance,
                  "The loss allowed where sums of doubles round, over the table's scale (default: 1e-9)");
  takes.declare(subcommand);
  KitOptions::declare(subcommand);
  subcommand.text("--shrink-time", "SECONDS", shrink_time,
                  "For each example; 0 shrinks nothing (default: 5, or 20 for a hang)");
}

testing::Campaign CampaignOptions::campaign(const kit::Rules& rules) const {
  const testing::Campaign usual;
  testing::Campaign asked{.cases = cases.value_or(usual.cases),
                          .seed = seed.value_or(usual.seed),
                          .sizes = {max_agents.value_or(usual.sizes.max_agents), extra_items.value_or(0)},
                          .small_integers = small_integers,
                          .budget = rules.budget,
                          .numbers = rules.numbers,
                          .with = takes.shapes(),
                          .minimize = takes.minimize};
  read_option("--numbers", numbers, kit::parse_numbers, asked.numbers);
  if (asked.numbers == testing::Numbers::kDouble) asked.tolerance = rules.tolerance;
  read_option("--tolerance", tolerance, kit::parse_tolerance, asked.tolerance);
  return asked;
}

kit::RunOptions CampaignOptions::run_options(const kit::Rules& rules) const {
  kit::RunOptions options{.jobs = jobs.value_or(1), .rules = rules};
  read_option("--shard", shard, kit::parse_shard, options.shard);
  read_option("--shrink-time", shrink_time, kit::parse_seconds, options.shrink_time);
  const auto from_now = [](std::string_view text) {
    const kit::Milliseconds allowed = kit::parse_seconds(text);
    if (allowed == kit::Milliseconds::zero()) throw InputError("expected more than 0 seconds");
    return kit::Clock::now() + allowed;
  };
  read_option("--time", time, from_now, options.deadline);
  return options;
}

void CampaignOptions::show(const kit::Report& report, const std::vector<std::string>& saved, bool prints) const {
  for (const std::string& remark : report.remarks) std::cerr << "seriatim: note: " << remark << '\n';
  const std::vector<std::string> kept = learner_options(*this, report.rules);
  if (json) {
    kit::write_json_report(std::cout, report, saved, kit::command_to_go_further(report, kept, command));
  } else if (prints) {
    kit::write_text_report(std::cout, report, saved, kept, command);
  }
  std::cout.flush();
}

}  // namespace seriatim::cli
