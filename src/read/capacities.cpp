#include "read/capacities.hpp"

#include <algorithm>
#include <iterator>

#include "model/text.hpp"
#include "read/cells/decoder.hpp"
#include "read/formats/formats.hpp"
#include "read/table/delimited.hpp"
#include "read/table/reading.hpp"
#include "read/table/seats.hpp"
#include "seriatim/errors.hpp"
#include "system/input_file.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {
namespace {

/// The first small, visible sheet that speaks of seats, other than the one with the preferences.
const Workbook::Sheet* sheet_of_seats(const Workbook& workbook, const std::optional<std::string>& taken,
                                      const Source& source) {
  constexpr std::size_t kSheetsJudged = 8;
  const std::vector<Workbook::Sheet>& sheets = workbook.sheets();
  for (std::size_t at = 0; at < std::min(sheets.size(), kSheetsJudged) && sheets.size() > 1; ++at) {
    const Workbook::Sheet& sheet = sheets[at];
    if (sheet.hidden || sheet.name == taken || !workbook.is_small(sheet) || is_ignored(sheet.name, source.options))
      continue;
    Account unheard;
    try {
      if (speaks_of_seats(*workbook.rows_of(sheet, {source.name, source.options, unheard}))) return &sheet;
    } catch (const InputError&) {
      continue;  // a sheet that nobody asked for may be damaged
    }
  }
  return nullptr;
}

void read_sheet_of_seats(Content& content, const Workbook& workbook, const Workbook::Sheet& sheet,
                         const Source& source) {
  const Source named{workbook.sheets().size() > 1 ? concat(source.name, '[', printable(sheet.name), ']') : source.name,
                     source.options, source.account};
  read_capacities(*workbook.rows_of(sheet, named), content, named);
}

void read_own_sheet(Content& content, const Workbook& workbook, const Source& source, const Source& main) {
  if (main.options.capacities_sheet)
    return read_sheet_of_seats(content, workbook, workbook.choose(main.options.capacities_sheet, "--capacities-sheet"),
                               source);
  const Workbook::Sheet* const sheet =
      content.seats.empty() ? sheet_of_seats(workbook, main.account.stated.sheet, source) : nullptr;
  if (sheet == nullptr) return;
  const std::string way_out = concat("--ignore ", shell_word(sheet->name));
  const std::vector<std::string> names = content.table.item_names;
  try {
    read_sheet_of_seats(content, workbook, *sheet, source);
    main.account.stated.capacities_sheet = sheet->name;
    main.note(concat("the seats are read from the sheet ", excerpt(sheet->name), " (overrule with ", way_out, ')'));
  } catch (const InputError& error) {
    content.seats.clear();
    content.table.item_names = names;
    main.warn(concat("the sheet ", excerpt(sheet->name),
                     " speaks of seats, but is not used (see --capacities-sheet, or ", way_out, "): ", error.what()));
  }
}

void read_other_file(Content& content, const ReadingOptions& options, Account& account, const Source& main) {
  InputFile input(*main.options.capacities);
  const Source source{input.name(), options, account};
  Decoder file(input.stream(), source, main.account.stated.encoding.value_or(""));
  const std::optional<std::string>& wanted = main.options.capacities_sheet;
  if (!is_workbook(file.first_bytes(), source)) {
    if (wanted) source.refuse({}, "--capacities-sheet does not apply, since the file is no workbook");
    if (is_json(file.peek(), source)) source.refuse({}, "capacities cannot be JSON: write rows of item, seats");
    const std::string text = file.all_text();
    // A guessed code page would hold for this file too, once it is given as an option.
    if (account.stated.encoding != main.account.stated.encoding) main.account.stated.encoding = main.options.encoding;
    return read_capacities(*delimited_rows(text, source), content, source);
  }
  const Workbook workbook(file.all_bytes(), source);
  const Workbook::Sheet* sheet = wanted ? nullptr : sheet_of_seats(workbook, {}, source);
  if (sheet != nullptr)
    source.note(
        concat("the seats are read from the sheet ", excerpt(sheet->name), " (overrule with --capacities-sheet)"));
  if (sheet == nullptr) sheet = &workbook.choose(wanted, "--capacities-sheet");
  main.account.stated.capacities_sheet = sheet->name;
  read_sheet_of_seats(content, workbook, *sheet, source);
}

}  // namespace

void add_capacities(Content& content, const Workbook* workbook, const Source& main) {
  // The options that describe the main file's layout say nothing about this one.
  const ReadingOptions& given = main.options;
  ReadingOptions options;
  options.decimal = given.decimal;
  options.encoding = given.encoding;
  options.ignore = given.ignore;
  options.seats_in = given.seats_in;
  options.limits = given.limits;
  Account account;
  if (given.capacities) {
    read_other_file(content, options, account, main);
  } else if (workbook != nullptr) {
    read_own_sheet(content, *workbook, {main.name, options, account}, main);
  }
  std::ranges::move(account.notes, std::back_inserter(main.account.notes));
  std::ranges::move(account.warnings, std::back_inserter(main.account.warnings));
}

}  // namespace seriatim::reading
