#include "cli/reading_options.hpp"

#include <iostream>

#include "read/option_words.hpp"
#include "text/words.hpp"

namespace seriatim::cli {

void add_reading_options(Command& command, ReadingOptions& target) {
  command.flag("--minimize", target.minimize, "The numbers are costs or ranks: less is better");
  command.text("--capacities", "FILE", target.capacities, "Rows of item, seats; without it an item has one seat");
  command.text("--missing", "VALUE|forbid", target.missing, "What a blank cell or an unlisted pair means");
  for (const auto& [flag, member, words, help] : reading::kWordOptions) {
    std::vector<std::string> choices;
    for (std::string_view rest = words; !rest.empty();) choices.emplace_back(take_until(rest, ' '));
    command.choice(std::string(flag), target.*member, choices, std::string(help));
  }
  command.number("--skip-lines", target.skip_lines, 0, target.limits.side, "Ignore this many lines above a table");
  command.text("--encoding", "NAME", target.encoding, "The text's encoding, such as windows-1251 or shift_jis");
  command.text("--sheet", "NAME", target.sheet, "The sheet of a workbook (default: the first)");
  command.text("--scores", "A,B,...", target.scores, "PrefLib: what the first, second, ... choice is worth");
}

Problem read_aloud(const std::string& path, const ReadingOptions& options) {
  Problem problem = read_problem(path, options);
  for (const std::string& note : problem.notes()) std::cerr << "note: " << note << '\n';
  return problem;
}

}  // namespace seriatim::cli
