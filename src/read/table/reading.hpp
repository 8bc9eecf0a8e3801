// What every row and column of a frame means. It is plain data: propose/ fills it in from the options and from its
// guesses, and read_rows() only obeys it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "read/table/frame.hpp"
#include "read/table/rows.hpp"

namespace seriatim::reading {

enum class Layout : std::uint8_t {
  kTable,       ///< a row for each agent, a column for each item
  kTransposed,  ///< a row for each item, a column for each agent
  kList,        ///< a row for each pair
  kChoices,     ///< a row for each agent, with her items in order
};

/// Columns are counted from 0. One that is not listed here is ignored.
struct Reading {
  Layout layout = Layout::kTable;
  /// How many rows, from the frame's first, are the header.
  std::size_t header_rows = 0;
  /// The cells of several columns are joined into one name.
  std::vector<std::size_t> agents;
  std::vector<std::size_t> items;
  /// The values, or the choices in order.
  std::vector<std::size_t> values;
  std::optional<std::size_t> seats_column;
  std::optional<std::size_t> seats_line;
  /// Of the header or of the body.
  std::set<std::size_t> ignored_lines;

  /// The columns that say whose row it is.
  [[nodiscard]] const std::vector<std::size_t>& row_names() const {
    return layout == Layout::kTransposed ? items : agents;
  }
};

/// Goes to the first row below the header.
void skip_header(Rows& rows, const Frame& frame, const Reading& reading);
/// The next row that holds something, and is neither ignored nor the row of seats.
const Row* next_in_body(Rows& rows, const Reading& reading);
/// Empty if all these cells are blank.
std::string name_in(const Row& row, const std::vector<std::size_t>& columns);
/// Whether --ignore has this name.
bool is_ignored(std::string_view name, const ReadingOptions& options);

}  // namespace seriatim::reading
