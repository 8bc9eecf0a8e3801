#include "read/options.hpp"

#include "problem/capacities.hpp"

namespace seriatim::reading {
namespace {

/// One for each time that the option would be given.
Texts uses_of(bool flag) { return Texts(flag ? 1 : 0); }
Texts uses_of(const std::string& word) { return word == "auto" ? Texts() : Texts{word}; }
Texts uses_of(const std::optional<std::string>& text) { return text ? Texts{*text} : Texts(); }
Texts uses_of(const std::optional<std::uint64_t>& number) { return number ? Texts{concat(*number)} : Texts(); }
Texts uses_of(const Texts& texts) { return texts; }

Texts uses_in(const ReadingOptions& options, const Option& option) {
  return std::visit([&](auto member) { return uses_of(options.*member); }, option.member);
}

void set(bool& flag, const std::string& /*word*/) { flag = true; }
void set(Texts& texts, const std::string& word) { texts.push_back(word); }
void set(std::optional<std::uint64_t>& number, const std::string& word) { number = std::stoull(word); }
void set(auto& text, const std::string& word) { text = word; }

}  // namespace

ReadingOptions with_options(ReadingOptions options, std::string_view line) {
  while (!line.empty()) {
    const Option& option = *std::ranges::find(kOptions, take_shell_word(line), &Option::flag);
    std::string word = option.argument.empty() ? "" : take_shell_word(line);
    if (is_among(option.flag, "--seats --missing") && is_among(word, "N VALUE")) word = "1";
    for (std::size_t at = 0; option.flag == "--scores" && (at = word.find("=N", at)) != std::string::npos;)
      word[++at] = '1';
    if (is_among(option.flag, "--minimize --maximize")) options.minimize = options.maximize = false;
    std::visit([&](auto member) { set(options.*member, word); }, option.member);
  }
  return options;
}

ReadingOptions checked_options(ReadingOptions options) {
  for (const Option& option : kOptions) {
    const auto* const word = std::get_if<std::string ReadingOptions::*>(&option.member);
    if (word != nullptr && !is_among(options.**word, option.argument))
      throw InputError(concat(option.flag, " takes one of '", option.argument, "', not ", excerpt(options.**word)));
  }
  const auto refuse_if = [](bool wrong, std::string_view pair) {
    if (wrong) throw InputError(concat(pair, " contradict each other"));
  };
  check_seats_option(options.seats, options.limits.side);
  refuse_if(options.minimize && options.maximize, "--minimize and --maximize");
  refuse_if(options.names == "no" && !options.agents_in.empty(), "--names no and --agents-in");
  if (options.header_rows) {
    refuse_if(options.header == (options.header_rows == 0U ? "yes" : "no"), "--header and --header-rows");
    options.header = options.header_rows == 0U ? "no" : "yes";
  }
  return options;
}

void refuse_idle_options(std::string_view format, const Source& source) {
  const ReadingOptions& options = source.options;
  const auto refuse = [&](std::string_view flag) {
    source.refuse({}, concat(flag, " does not apply, since the file is read as ", format));
  };
  for (const Option& option : kOptions) {
    if (!option.formats.empty() && !is_among(format, option.formats) && !uses_in(options, option).empty())
      refuse(option.flag);
  }
  if (format == "json" && !is_among(options.layout, "auto choices")) refuse("--layout");
  const bool has_no_rows = !options.capacities && !is_among(format, kRowFormats);
  if (has_no_rows && options.seats_in) refuse("--seats-in");
  if (has_no_rows && !options.ignore.empty()) refuse("--ignore");
  if (options.capacities_sheet && !options.capacities && format != "xlsx") refuse("--capacities-sheet");
}

Texts arguments_for(const ReadingOptions& options) {
  Texts arguments;
  for (const Option& option : kOptions) {
    for (const std::string& use : uses_in(options, option)) {
      arguments.emplace_back(option.flag);
      if (!option.argument.empty()) arguments.push_back(use);
    }
  }
  return arguments;
}

}  // namespace seriatim::reading
