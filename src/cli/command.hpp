// How a command declares its arguments. CLI11 does the parsing, but only command.cpp pays for compiling it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace CLI {  // NOLINT(readability-identifier-naming): CLI11's name
class App;
}

namespace seriatim::cli {

enum class Exit : std::uint8_t { kSuccess = 0, kNegativeVerdict = 1, kBadInput = 2, kOurFault = 3 };

/// Targets must outlive parsing: keep them in a shared_ptr that the action captures.
class Command {
 public:
  using Action = std::function<Exit()>;

  Command(CLI::App& app, Action& chosen) : app_(app), chosen_(chosen) {}

  Command subcommand(const std::string& name, const std::string& summary);
  /// Text under the options in --help.
  void footer(const std::string& text);
  /// Runs if this command is the one given. A thrown InputError exits 2, and any other exception 3.
  void action(Action run);

  void flag(const std::string& name, bool& target, const std::string& help);
  void text(const std::string& name, const std::string& placeholder, std::optional<std::string>& target,
            const std::string& help);
  /// May be given many times, with one word each time.
  void texts(const std::string& name, const std::string& placeholder, std::vector<std::string>& target,
             const std::string& help);
  /// One of `choices`; the target's present content is shown as the default.
  void choice(const std::string& name, std::string& target, const std::vector<std::string>& choices,
              const std::string& help);
  /// Plain decimal digits only: CLI11 itself would read "010" as 8 and "-1" as a huge number.
  void number(const std::string& name, std::optional<std::uint64_t>& target, std::uint64_t least, std::uint64_t most,
              const std::string& help);
  void positional(const std::string& name, std::string& target, const std::string& help);
  /// All remaining words, untouched; they may follow `--`.
  void rest(const std::string& name, std::vector<std::string>& target, const std::string& help);
  /// The options that `declare` adds are refused without `name`, which would leave them nothing to act on.
  void needing(const std::string& name, const std::function<void()>& declare);

 private:
  CLI::App& app_;
  Action& chosen_;
};

/// Parses the arguments against what `declare` adds to the program, and runs the chosen action.
Exit run_program(int argc, char** argv, const std::function<void(Command&)>& declare);

// One file each.
void add_solve(Command& program);
void add_test(Command& program);
void add_fuzz(Command& program);
void add_prove(Command& program);
void add_learn(Command& program);
void add_verify(Command& program);
void add_generate(Command& program);

}  // namespace seriatim::cli
