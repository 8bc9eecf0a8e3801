// What the commands that run a learner's process have in common.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "kit/report/formats.hpp"
#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::cli {

/// Leaves `target` as it is if the option was not given.
void read_option(std::string_view option, const std::optional<std::string>& text, const auto& parse, auto& target) {
  try {
    if (text) target = parse(*text);
  } catch (const InputError& error) {
    throw InputError(concat(option, ": ", printable(error.what())));
  }
}

/// What the learner says that it takes.
struct ShapeOptions {
  bool table = false;
  bool minimize = false;
  std::optional<std::string> with;

  void declare(Command& subcommand);
  [[nodiscard]] Shapes shapes() const;
};

struct KitOptions {
  std::vector<std::string> command;
  std::optional<std::uint64_t> jobs;
  std::optional<std::string> shard, budget, timeout, startup, save, junit;
  bool json = false;

  void declare(Command& subcommand);
  /// Throws InputError, with the likely remedy, if there is no command or it is a script that cannot run as it stands.
  void check_command(std::string_view subcommand) const;
  /// `limits`, but for what the options say.
  [[nodiscard]] kit::Limits over(kit::Limits limits) const;
  /// The file of each example. A folder that cannot be written gives a warning and empty names: the verdict stands.
  [[nodiscard]] std::vector<std::string> save_examples(std::span<const kit::Counterexample> examples,
                                                       const kit::Limits& limits) const;
};

}  // namespace seriatim::cli
