#include "cli/reading_options.hpp"

#include <iostream>
#include <limits>
#include <variant>

#include "read/options.hpp"
#include "text/words.hpp"

namespace seriatim::cli {
namespace {

/// Declares one option, by the type of its member.
struct Declaration {
  Command& command;
  std::string flag;
  std::string argument;
  std::string help;

  void operator()(bool& target) const { command.flag(flag, target, help); }
  void operator()(std::optional<std::string>& target) const { command.text(flag, argument, target, help); }
  void operator()(std::vector<std::string>& target) const { command.texts(flag, argument, target, help); }
  void operator()(std::optional<std::uint64_t>& target) const {
    command.number(flag, target, 0, flag == "--seed" ? std::numeric_limits<std::uint64_t>::max() : ReadingLimits().side,
                   help);
  }
  void operator()(std::string& target) const {
    std::vector<std::string> choices;
    for (std::string_view rest = argument; !rest.empty();) choices.emplace_back(take_until(rest, ' '));
    command.choice(flag, target, choices, help);
  }
};

}  // namespace

void add_reading_options(Command& command, ReadingOptions& target) {
  for (const reading::Option& option : reading::kOptions) {
    const Declaration declare{command, std::string(option.flag), std::string(option.argument),
                              std::string(option.help)};
    std::visit([&](auto member) { declare(target.*member); }, option.member);
  }
}

Problem read_aloud(const std::string& path, const ReadingOptions& options) {
  Problem problem = read_problem(path, options);
  for (const std::string& line : problem.summary()) std::cerr << "note: " << line << '\n';
  for (const std::string& note : problem.notes()) std::cerr << "note: " << note << '\n';
  for (const std::string& warning : problem.warnings()) std::cerr << "warning: " << warning << '\n';
  return problem;
}

std::string reading_line(const Problem& problem) {
  std::string line;
  for (const std::string& argument : problem.reading())
    line += (line.empty() ? "" : " ") + reading::shell_word(argument);
  return line + '\n';
}

}  // namespace seriatim::cli
