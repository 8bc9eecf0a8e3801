// From the XML of one sheet, and the numbers that it stores, to the cells that its user saw.
#pragma once

#include "read/table/rows.hpp"
#include "read/xlsx/package.hpp"

namespace seriatim::reading {

// The size of an Excel sheet.
inline constexpr std::size_t kMostSheetRows = 1 << 20;
inline constexpr std::size_t kMostSheetColumns = 1 << 14;

/// From a reference such as "B2". The line is 0 if it is none.
inline Place place_in(std::string_view reference) {
  std::size_t column = 0;
  for (; !reference.empty() && reference[0] >= 'A' && reference[0] <= 'Z' && column <= kMostSheetColumns;
       reference.remove_prefix(1)) {
    column = (column * 26) + static_cast<std::size_t>(reference[0] - 'A' + 1);
  }
  return {column == 0 ? 0 : whole_number(reference).value_or(0), column};
}

inline std::string reference_to(Place place) {
  std::string letters;
  for (std::size_t rest = place.column; rest > 0; rest = (rest - 1) / 26)
    letters.insert(0, 1, static_cast<char>('A' + ((rest - 1) % 26)));
  return letters + std::to_string(place.line);
}

/// Excel stores 1.1 as 1.1000000000000001, and shows 15 digits. This rounds a number with a decimal point and more
/// digits than that, in decimal; for any other text it gives nothing.
std::optional<std::string> rounded_as_shown(std::string_view stored);

enum class Shown : std::uint8_t { kNumber, kDate, kDuration };

/// What a number format, built in or with this code, shows. A time of day counts as a date.
Shown shown_by_format(std::string_view id, std::string_view code);

/// "2024-01-02", "2024-01-02 09:30" or "09:30" for a count of days. Throws InputError if `stored` is no number.
std::string date_text(std::string_view stored, bool from_1904);
/// The same count as hours, to the millisecond: "1.5" or "4/3".
std::string hours_text(std::string_view stored);

/// What a sheet's cells refer to.
struct SheetParts {
  std::string shared_strings;  ///< a part that may be missing
  std::vector<Shown> styles;
  bool dates_from_1904 = false;
  /// The program that wrote it asks for every formula to be calculated on opening.
  bool wants_calculation = false;
};

struct Sheet {
  std::string name;
  std::string part;
  bool hidden;
};

std::unique_ptr<Rows> read_sheet(const Package& package, const Sheet& sheet, const SheetParts& parts,
                                 const Source& source);

/// Without the escapes in which a workbook may write any character: _x000D_, or _x005F_ for a true underscore.
std::string unescaped(std::string_view text);

}  // namespace seriatim::reading
