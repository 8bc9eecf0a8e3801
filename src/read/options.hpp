// The reading options as the command spells them: one list for its help, for the checks and for a dry run.
#pragma once

#include <variant>

#include "read/source.hpp"

namespace seriatim::reading {

struct Option {
  std::string_view flag;
  std::variant<bool ReadingOptions::*, std::string ReadingOptions::*, std::optional<std::string> ReadingOptions::*,
               std::optional<std::uint64_t> ReadingOptions::*, Texts ReadingOptions::*>
      member;
  /// A placeholder or, for a plain string, the words that it takes, with spaces between them.
  std::string_view argument;
  /// The formats that have a use for it; empty for all.
  std::string_view formats;
  std::string_view help;
};

inline constexpr std::string_view kRowFormats = "csv xlsx";

inline constexpr auto kOptions = std::to_array<Option>({
    {"--minimize", &ReadingOptions::minimize, "", "", "The numbers are costs or ranks: less is better"},
    {"--maximize", &ReadingOptions::maximize, "", "", "More is better, whatever the file's words suggest"},
    {"--seats", &ReadingOptions::seats, "N|even", "",
     "The seats of each item that is given none (default: 1); even is the least number that seats everyone"},
    {"--capacities", &ReadingOptions::capacities, "FILE", "", "The items, with their seats if they differ"},
    {"--capacities-sheet", &ReadingOptions::capacities_sheet, "NAME", "", "The sheet that has the capacities"},
    {"--missing", &ReadingOptions::missing, "VALUE|forbid", "", "What a blank cell or an unlisted pair means"},
    {"--scores", &ReadingOptions::scores, "LIST", "csv xlsx preflib json",
     "What choices are worth, as in 5,3,1; or words, as in Keen=2,Fine=1,Cannot=x"},
    {"--partial", &ReadingOptions::partial, "", "", "If not everyone can be seated, seat as many as possible"},
    {"--seed", &ReadingOptions::seed, "N", "", "Draw lots among equals, where otherwise the order of the rows decides"},
    {"--format", &ReadingOptions::format, "auto csv json orlib preflib xlsx mtx dimacs", "",
     "The kind of file; csv stands for any separator"},
    {"--sheet", &ReadingOptions::sheet, "NAME", "xlsx", "The sheet of a workbook (default: the first)"},
    {"--encoding", &ReadingOptions::encoding, "NAME", "", "The text's encoding, such as windows-1251 or shift_jis"},
    {"--separator", &ReadingOptions::separator, "auto comma semicolon tab pipe space colon", "csv",
     "What stands between cells"},
    {"--decimal", &ReadingOptions::decimal, "auto point comma", "", "The decimal mark: 1,234.5 or 1.234,5"},
    {"--layout", &ReadingOptions::layout, "auto table transposed list choices choices-down", "csv xlsx json",
     "A row holds an agent's values, an item's values, one pair, or an agent's items in order; or a column holds "
     "those"},
    {"--skip-lines", &ReadingOptions::skip_lines, "N", kRowFormats, "Ignore this many lines above a table"},
    {"--header", &ReadingOptions::header, "auto yes no", kRowFormats, "Whether the first row is a header"},
    {"--header-rows", &ReadingOptions::header_rows, "N", kRowFormats, "How many rows the header has"},
    {"--names", &ReadingOptions::names, "auto yes no", kRowFormats, "Whether a table's first column names its rows"},
    {"--agents-in", &ReadingOptions::agents_in, "COLUMN", kRowFormats,
     "A column of agents' names, by its heading or as @2; may be repeated"},
    {"--items-in", &ReadingOptions::items_in, "COLUMN", kRowFormats, "A column of items' names; may be repeated"},
    {"--values-in", &ReadingOptions::values_in, "COLUMN", kRowFormats,
     "Only these hold values or choices, such as @3-6 or Q2*; may be repeated"},
    {"--seats-in", &ReadingOptions::seats_in, "NAME", "", "The column or row that holds the seats"},
    {"--ignore", &ReadingOptions::ignore, "NAME", "",
     "Leave out the column or row of this heading or name, or @2, or @line7; may be repeated"},
    {"--repeats", &ReadingOptions::repeats, "auto all first latest", kRowFormats,
     "Which of one person's answers count"},
});

/// With what one option implies for another filled in. Throws InputError for a word that an option does not take, and
/// for options that contradict each other.
ReadingOptions checked_options(ReadingOptions options);

/// An option that the format has no use for would be ignored in silence, and the user would think it obeyed.
void refuse_idle_options(std::string_view format, const Source& source);

/// With more options, as they are typed into a shell, each in place of any that it contradicts. N and VALUE stand
/// for 1.
ReadingOptions with_options(ReadingOptions options, std::string_view line);

/// The command's arguments for the options that are set.
Texts arguments_for(const ReadingOptions& options);

}  // namespace seriatim::reading
