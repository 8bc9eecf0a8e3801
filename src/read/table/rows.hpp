// Rows of cells, from text or from a sheet. In a place, the column is the cell's number in its row.
#pragma once

#include <memory>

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
    return std::ranges::all_of(cells, [](auto& cell) { return cell.text.empty(); });
  }
};

/// Cells of a sheet, from one corner to the other.
struct Range {
  Place first;
  Place last;
};

/// What a sheet has besides its cells.
struct SheetFeatures {
  std::string name;

  Indices hidden_lines;
  std::vector<bool> hidden_columns;
  std::vector<Range> merged;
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
  /// Null for text.
  [[nodiscard]] virtual const SheetFeatures* features() const { return nullptr; }
  /// From now on, each cell of a merged range that starts on this line or later holds what the range shows.
  virtual void spread_merged_cells(std::size_t /*line*/) {}

  const Row* next_filled() {
    const Row* row = next();
    while (row != nullptr && row->blank()) row = next();
    return row;
  }
  /// Visits the rows that hold something, from this line on.
  void for_each(std::size_t line, std::size_t most, const auto& visit) {
    rewind(line);
    while (const Row* const row = most-- > 0 ? next_filled() : nullptr) visit(*row);
  }
};

/// Where two fit equally well the earlier wins: commas and spaces also occur inside names and numbers.
inline constexpr std::array<std::pair<char, std::string_view>, 6> kSeparators = {
    {{'\t', "tab"}, {';', "semicolon"}, {'|', "pipe"}, {',', "comma"}, {' ', "space"}, {':', "colon"}}};

/// The rows of CSV, TSV or a whitespace matrix, split as --separator, a `sep=` line or the first rows suggest.
/// `text` must outlive them.
std::unique_ptr<Rows> delimited_rows(std::string_view text, const Source& source);

}  // namespace seriatim::reading
