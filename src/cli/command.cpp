#include "cli/command.hpp"

#include <algorithm>
#include <charconv>
#include <iostream>
#include <iterator>
#include <new>
#include <span>
#include <system_error>
#include <utility>

#include <CLI/CLI.hpp>

#include "cli/start_up.hpp"
#include "model/text.hpp"
#include "seriatim/errors.hpp"

namespace seriatim::cli {
namespace {

// CLI11 reads "[a,b]" as a list, "[[aa]]" as an escape and "{}" as nothing, by rules that change from version to
// version. Behind this mark, a word is text to all of them.
constexpr char kShield = '\x01';

/// The arguments in the order that CLI11 takes them: last first.
std::vector<std::string> shielded(std::span<char* const> arguments) {
  std::vector<std::string> words;
  bool past_options = false;
  for (const std::string_view word : arguments) {
    const bool special = past_options || word.starts_with('[') || word.starts_with('{') || word.starts_with(kShield);
    words.push_back(special ? concat(kShield, word) : std::string(word));
    past_options = past_options || word == "--";
  }
  std::ranges::reverse(words);
  return words;
}

std::string bare(const std::string& word) { return word.substr(word.starts_with(kShield) ? 1 : 0); }

Exit fail(Exit status, const std::string& message) {
  std::cerr << "seriatim: " << message << '\n';
  return status;
}

Exit run_action(const Command::Action& action) {
  try {
    const Exit status = action();
    if (!std::cout.flush()) return fail(Exit::kBadInput, "cannot write to standard output");
    return status;
  } catch (const InputError& error) {
    return fail(Exit::kBadInput, error.what());
  } catch (const InconsistentOracle& error) {
    return fail(Exit::kBadInput, error.what());
  } catch (const std::bad_alloc&) {
    out_of_memory();
  } catch (const std::system_error& error) {
    return fail(Exit::kBadInput,
                concat("the system is out of threads, processes, descriptors or memory: ", error.what()));
  } catch (const std::exception& error) {
    return fail(Exit::kOurFault, concat("internal fault: ", error.what()));
  }
}

}  // namespace

Command Command::subcommand(const std::string& name, const std::string& summary) {
  return {*app_.add_subcommand(name, summary)->footer(""), chosen_};
}

void Command::footer(const std::string& text) { app_.footer(text); }

void Command::action(Action run) {
  app_.callback([&chosen = chosen_, run = std::move(run)] { chosen = run; });
}

void Command::flag(const std::string& name, bool& target, const std::string& help) {
  app_.add_flag_callback(name, [&target] { target = true; }, help);
}

void Command::text(const std::string& name, const std::string& placeholder, std::optional<std::string>& target,
                   const std::string& help) {
  const auto store = [&target](const std::string& word) { target = bare(word); };
  app_.add_option_function<std::string>(name, store, help)->type_name(placeholder);
}

void Command::texts(const std::string& name, const std::string& placeholder, std::vector<std::string>& target,
                    const std::string& help) {
  const auto store = [&target](const CLI::results_t& words) {
    for (const std::string& word : words) target.push_back(bare(word));
    return true;
  };
  app_.add_option(name, store, help)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)->type_name(placeholder);
}

void Command::choice(const std::string& name, std::string& target, const std::vector<std::string>& choices,
                     const std::string& help) {
  std::string listed;
  for (const std::string& word : choices) listed += listed.empty() ? word : "|" + word;
  const auto store = [&target, name, choices, listed](const std::string& word) {
    if (std::ranges::find(choices, word) == choices.end()) {
      throw CLI::ValidationError(name, concat("expected ", listed, ", not '", bare(word), "'"));
    }
    target = word;
  };
  const std::string shown = target.empty() ? help : concat(help, " (default: ", target, ")");
  app_.add_option_function<std::string>(name, store, shown)->type_name(listed);
}

void Command::number(const std::string& name, std::optional<std::uint64_t>& target, std::uint64_t least,
                     std::uint64_t most, const std::string& help) {
  const auto store = [&target, name, least, most](const std::string& word) {
    std::uint64_t parsed = 0;
    const char* const end = word.data() + word.size();
    const auto [stop, error] = std::from_chars(word.data(), end, parsed);
    if (error != std::errc() || stop != end || parsed < least || parsed > most) {
      throw CLI::ValidationError(
          name, concat("expected a whole number from ", least, " to ", most, ", not '", bare(word), "'"));
    }
    target = parsed;
  };
  app_.add_option_function<std::string>(name, store, help)->type_name("N");
}

void Command::positional(const std::string& name, std::string& target, const std::string& help) {
  const auto store = [&target](const std::string& word) { target = bare(word); };
  app_.add_option_function<std::string>(name, store, help)->required()->type_name("");
}

void Command::rest(const std::string& name, std::vector<std::string>& target, const std::string& help) {
  const auto store = [&target](const std::vector<std::string>& words) {
    std::ranges::transform(words, std::back_inserter(target), bare);
  };
  app_.add_option_function<std::vector<std::string>>(name, store, help)->option_text("...");
}

void Command::needing(const std::string& name, const std::function<void()>& declare) {
  const std::size_t before = app_.get_options().size();
  declare();
  const std::vector<CLI::Option*> options = app_.get_options();
  for (std::size_t index = before; index < options.size(); ++index) options[index]->needs(name);
}

Exit run_program(int argc, char** argv, const std::function<void(Command&)>& declare) {
  CLI::App app("Welfare-optimal serial dictatorships: exact, checked at every step.", "seriatim");
  app.set_version_flag("--version", "seriatim " SERIATIM_VERSION);
  app.require_subcommand(0, 1);
  Command::Action chosen;
  Command program(app, chosen);
  declare(program);
  try {
    app.parse(shielded(std::span(argv, argc).subspan(std::min(argc, 1))));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Exit::kSuccess;
  } catch (const CLI::ParseError& error) {
    std::string message = error.what();
    std::erase(message, kShield);
    return fail(Exit::kBadInput, concat(message, "\nRun with --help for the usage."));
  }
  if (chosen) return run_action(chosen);
  std::cerr << app.help();
  return Exit::kBadInput;
}

}  // namespace seriatim::cli
