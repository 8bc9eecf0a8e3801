#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "read/source.hpp"
#include "read/table/rows.hpp"

namespace seriatim::reading {

/// Where the table stands among the rows: below any title, and in the columns that hold something.
struct Frame {
  std::size_t first_line = 0;
  std::size_t last_line = 0;
  std::size_t row_count = 0;  ///< of rows that are not blank, the header included
  std::size_t width = 0;      ///< of the first row, blank cells included
  std::vector<std::size_t> columns;
  /// The first row lacks the corner cell, as R and printed data frames leave it out; its cells belong one to the right.
  bool cornerless = false;
  /// Some row is longer or shorter than the first, which only choices may be.
  bool ragged = false;
  /// The lines of its last few rows, where totals and capacities stand.
  std::vector<std::size_t> last_lines;
  /// The words above it.
  std::string title;
};

/// Refuses rows that are empty or past the limits.
Frame find_frame(Rows& rows, const Source& source);

}  // namespace seriatim::reading
