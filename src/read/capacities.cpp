#include "read/capacities.hpp"

#include <iterator>

#include "read/cells/decoder.hpp"
#include "read/formats/formats.hpp"
#include "read/table/reading.hpp"

namespace seriatim::reading {
namespace {

/// The first small, visible sheet that speaks of seats, other than the one with the preferences.
const Sheet* sheet_of_seats(const Workbook& workbook, const std::optional<std::string>& taken, const Source& source) {
  constexpr std::size_t kSheetsJudged = 8;
  const std::vector<Sheet>& sheets = workbook.sheets();
  for (std::size_t at = 0; at < std::min(sheets.size(), kSheetsJudged) && sheets.size() > 1; ++at) {
    const Sheet& sheet = sheets[at];
    if (sheet.hidden || sheet.name == taken || !workbook.is_small(sheet) || is_ignored(sheet.name, source)) continue;
    Account unheard;
    try {
      if (speaks_of_seats(*workbook.rows_of(sheet, {source.name, source.options, unheard}))) return &sheet;
    } catch (const InputError&) {
      continue;  // a sheet that nobody asked for may be damaged
    }
  }
  return nullptr;
}

/// From the sheet that the option names, or else from one that speaks of seats. A workbook that was given just for the
/// seats has them on its first sheet otherwise.
void read_workbook(Content& content, const Workbook& workbook, const Source& source, const Source& main) {
  const std::optional<std::string>& wanted = main.options.capacities_sheet;
  const bool is_own = !main.options.capacities;
  const Sheet* found = nullptr;
  if (!wanted && (!is_own || content.seats.empty()))
    found = sheet_of_seats(workbook, is_own ? main.account.stated.sheet : std::nullopt, source);
  if (!wanted && is_own && found == nullptr) return;
  const Sheet& sheet = found != nullptr ? *found : workbook.choose(wanted, "--capacities-sheet");
  const std::string way_out = is_own ? "--ignore " + shell_word(sheet.name) : "--capacities-sheet";
  const Source named{source.name + (workbook.sheets().size() > 1 ? '[' + printable(sheet.name) + ']' : ""),
                     source.options, source.account};
  try {
    read_capacities(*workbook.rows_of(sheet, named), content, named);
  } catch (const InputError& error) {
    if (wanted || !is_own) throw;
    return main.warn(
        {concat("the sheet ", excerpt(sheet.name), " speaks of seats, but is not used (", error.what(), ')'),
         {{"if it is not meant to be", way_out}}});
  }
  main.account.stated.capacities_sheet = sheet.name;
  if (found != nullptr)
    source.note(concat("the seats are read from the sheet ", excerpt(sheet.name), " (overrule with ", way_out, ')'));
}

void read_other_file(Content& content, const Input& input, const Source& source, const Source& main) {
  Decoder file(input, source, main.account.stated.encoding.value_or(""));
  if (is_workbook(file.first_bytes(), source)) return read_workbook(content, {file.all_bytes(), source}, source, main);
  if (main.options.capacities_sheet) source.refuse({}, "--capacities-sheet does not apply, to a text");
  if (is_json(file.peek(), source)) source.refuse({}, "capacities cannot be JSON: write rows of item, seats");
  const std::string text = file.all_text();
  // A guessed code page would hold for this file too, once it is given as an option.
  std::optional<std::string>& stated = main.account.stated.encoding;
  if (source.account.stated.encoding != stated) stated = main.options.encoding;
  read_capacities(text, content, source);
}

}  // namespace

void add_capacities(Content& content, CapacitiesInput& input, const Workbook* workbook, const Source& main) {
  // The options that describe the main file's layout say nothing about this one.
  const ReadingOptions& given = main.options;
  ReadingOptions options{.decimal = given.decimal, .encoding = given.encoding, .ignore = given.ignore};
  std::tie(options.seats_in, options.seats, options.limits) = std::tie(given.seats_in, given.seats, given.limits);
  Account account{.idle_ignores = main.account.idle_ignores};
  if (input.named) {
    if (given.capacities_sheet) main.refuse({}, "--capacities-sheet does not apply, since the seats are given");
    read_capacities(*input.named, content, {given.capacities.value(), options, account});
  } else if (given.capacities) {
    if (!input.file) input.file.emplace(*given.capacities);
    if (!input.bytes) input.bytes.emplace(input.file->stream(), input.file->name());
    main.note_if_large(input.bytes->start.size() == Input::kMostKept);
    read_other_file(content, *input.bytes, {input.bytes->name, options, account}, main);
  } else if (workbook != nullptr) {
    read_workbook(content, *workbook, {main.name, options, account}, main);
  }
  std::ranges::move(account.notes, std::back_inserter(main.account.notes));
  std::ranges::move(account.warnings, std::back_inserter(main.account.warnings));
  main.account.idle_ignores = account.idle_ignores;
}

}  // namespace seriatim::reading
