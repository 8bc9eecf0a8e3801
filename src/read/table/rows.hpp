// Rows of cells, from text or from a sheet. In a place, the column is the cell's number in its row.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "read/cells/entry_reader.hpp"

namespace seriatim::reading {

struct Cell {
  std::string_view text;  ///< trimmed
  bool quoted = false;
  bool typed = false;  ///< a number to the spreadsheet
};

struct Row {
  std::size_t line = 0;
  std::vector<Cell> cells;

  /// Blank beyond the end.
  [[nodiscard]] Cell at(std::size_t column) const { return column < cells.size() ? cells[column] : Cell{}; }
  [[nodiscard]] Place place(std::size_t column) const { return {line, column + 1}; }
  [[nodiscard]] bool blank() const {
    return std::ranges::all_of(cells, [](const Cell& cell) { return cell.text.empty(); });
  }
};

/// Can be read many times over, so that no reader has to keep the cells.
class Rows {
 public:
  struct Traits {
    DecimalHabit decimals = DecimalHabit::kPoint;
    bool omits_trailing_blanks = false;  ///< so a short row is not ragged
    bool space_separated = false;        ///< so there are no blank cells, not even in a header's corner
  };

  virtual ~Rows() = default;
  [[nodiscard]] virtual Traits traits() const = 0;
  /// Goes back to the first row that starts on this line or later.
  virtual void rewind(std::size_t line) = 0;
  /// Null at the end. The row is valid until the next call.
  virtual const Row* next() = 0;

  const Row* next_filled() {
    const Row* row = next();
    while (row != nullptr && row->blank()) row = next();
    return row;
  }
};

}  // namespace seriatim::reading
