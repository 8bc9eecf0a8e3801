#include "cli/reading_options.hpp"

namespace seriatim::cli {

void add_reading_options(Command& command, io::ReadingOptions& target) {
  command.flag("--minimize", target.minimize, "The numbers are costs or ranks: less is better");
  command.text("--capacities", "FILE", target.capacities, "Rows of item, seats; without it an item has one seat");
  command.text("--missing", "VALUE|forbid", target.missing, "What a blank cell or an unlisted pair means");
  command.choice("--format", target.format, {"auto", "csv", "json", "orlib", "preflib", "xlsx"},
                 "The kind of file; csv stands for any separator");
  command.choice("--layout", target.layout, {"auto", "table", "list"},
                 "A row for each agent, or rows of agent, item, value");
  command.choice("--header", target.header, {"auto", "yes", "no"}, "Whether the first row is a header");
  command.choice("--names", target.names, {"auto", "yes", "no"}, "Whether a table's first column names the agents");
  command.choice("--separator", target.separator, {"auto", "comma", "semicolon", "tab", "pipe", "space"},
                 "What stands between cells");
  command.choice("--decimal", target.decimal, {"auto", "point", "comma"}, "The decimal mark: 1,234.5 or 1.234,5");
  command.number("--skip-lines", target.skip_lines, 0, target.limits.side, "Ignore this many lines above a table");
  command.text("--encoding", "NAME", target.encoding, "The text's encoding, such as windows-1251 or shift_jis");
  command.text("--sheet", "NAME", target.sheet, "The sheet of a workbook (default: the first)");
  command.text("--scores", "A,B,...", target.scores, "PrefLib: what the first, second, ... choice is worth");
}

}  // namespace seriatim::cli
