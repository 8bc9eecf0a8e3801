// A learner's command as people type it.
#pragma once

#include <optional>
#include <span>
#include <string>

namespace seriatim::kit {

/// The words as a shell would have to be given them.
std::string shell_words(std::span<const std::string> words);

/// `start -- command` on a line that is safe to print. A command that would not run as shown becomes COMMAND.
std::string showable(const std::string& start, std::span<const std::string> command);

struct Remedy {
  std::string cause;
  /// What was probably meant, for a shell.
  std::string command;
};

/// For a command that cannot run, such as a script without its interpreter, if it is plain what was meant.
std::optional<Remedy> remedy_for(std::span<const std::string> command);

}  // namespace seriatim::kit
