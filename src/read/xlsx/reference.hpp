// Cells as a spreadsheet names them: "B2".
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "text/json_scan.hpp"
#include "text/words.hpp"

namespace seriatim::reading {

// The size of an Excel sheet.
inline constexpr std::size_t kMostSheetRows = 1 << 20;
inline constexpr std::size_t kMostSheetColumns = 1 << 14;

/// The line is 0 if it is no reference.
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

}  // namespace seriatim::reading
