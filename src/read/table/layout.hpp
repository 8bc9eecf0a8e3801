#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "read/source.hpp"
#include "read/table/frame.hpp"
#include "read/table/rows.hpp"

namespace seriatim::reading {

/// What the rows and columns of a frame mean.
struct Layout {
  bool list = false;
  bool header = false;
  /// The column of the agents' names; a list always has one.
  std::optional<std::size_t> names;
  /// A table's columns of values, or a list's item and value.
  std::vector<std::size_t> columns;
  /// The first row's cell in each of those columns.
  std::vector<std::string> headings;
};

/// Follows the options, guesses the rest and notes it. Refuses where two readings are both likely.
Layout find_layout(Rows& rows, const Frame& frame, const Source& source);

}  // namespace seriatim::reading
