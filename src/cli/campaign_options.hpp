// What `test` and `fuzz` have in common.
#pragma once

#include "cli/kit_options.hpp"

namespace seriatim::cli {

struct CampaignOptions : KitOptions {
  std::optional<std::uint64_t> seed, cases, max_agents, extra_items;
  std::optional<std::string> numbers, tolerance, time, shrink_time;
  bool small_integers = false;
  ShapeOptions takes;

  /// All but --seed, --cases, --max-agents, --extra-items and --time, whose help differs between the commands.
  void declare(Command& subcommand);
  /// What no option overrules stays as in `rules`.
  [[nodiscard]] testing::Campaign campaign(const kit::Rules& rules) const;
  [[nodiscard]] kit::RunOptions run_options(const kit::Rules& rules) const;
  /// Prints the report in the form that was asked for, unless that is text and `prints` is false.
  void show(const kit::Report& report, const std::vector<std::string>& saved, bool prints) const;
};

inline constexpr const char* kVerdictsHelp =
    "Verdicts: suboptimal, unjustified, illegal-query, over-budget, lemma-violated, protocol-error, timeout, crash,\n"
    "wrong-payments, invalid-matching, false-infeasible.\n"
    "Exit status: 0 pass, 1 fail, 2 bad usage or a command that cannot start, 3 a fault in Seriatim.\n"
    "`seriatim learn --help` shows the protocol.";

}  // namespace seriatim::cli
