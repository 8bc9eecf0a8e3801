#include "read/options.hpp"

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

using Arguments = std::vector<std::string>;

/// One for each time that the option would be given.
Arguments uses_of(bool flag) { return Arguments(flag ? 1 : 0); }
Arguments uses_of(const std::string& word) { return word == "auto" ? Arguments() : Arguments{word}; }
Arguments uses_of(const std::optional<std::string>& text) { return text ? Arguments{*text} : Arguments(); }
Arguments uses_of(const std::optional<std::uint64_t>& number) {
  return number ? Arguments{concat(*number)} : Arguments();
}
Arguments uses_of(const Arguments& texts) { return texts; }

Arguments uses_in(const ReadingOptions& options, const Option& option) {
  return std::visit([&](auto member) { return uses_of(options.*member); }, option.member);
}

}  // namespace

ReadingOptions checked_options(ReadingOptions options) {
  for (const Option& option : kOptions) {
    const auto* const word = std::get_if<std::string ReadingOptions::*>(&option.member);
    if (word != nullptr && !is_among(options.**word, option.argument)) {
      throw InputError(concat(option.flag, " takes one of '", option.argument, "', not ", excerpt(options.**word)));
    }
  }
  const auto refuse_if = [](bool wrong, std::string_view pair) {
    if (wrong) throw InputError(concat(pair, " contradict each other"));
  };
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
    source.refuse({}, concat(flag, " does not apply, since the file is read as ", format, " (see --format)"));
  };
  for (const Option& option : kOptions) {
    if (!option.formats.empty() && !is_among(format, option.formats) && !uses_in(options, option).empty())
      refuse(option.flag);
  }
  if (format == "json" && !is_among(options.layout, "auto choices")) refuse("--layout");
  if (options.seats_in && !options.capacities && !is_among(format, kRowFormats)) refuse("--seats-in");
  if (options.capacities_sheet && !options.capacities && format != "xlsx") refuse("--capacities-sheet");
}

std::vector<std::string> arguments_for(const ReadingOptions& options) {
  Arguments arguments;
  for (const Option& option : kOptions) {
    for (const std::string& use : uses_in(options, option)) {
      arguments.emplace_back(option.flag);
      if (!option.argument.empty()) arguments.push_back(use);
    }
  }
  return arguments;
}

}  // namespace seriatim::reading
