#pragma once

#include "read/content.hpp"
#include "read/source.hpp"
#include "read/table/reading.hpp"

namespace seriatim::reading {

/// Reads the rows as the reading says, and guesses nothing. In a list, agents and items are numbered as they first
/// appear.
Content read_rows(Rows& rows, const Frame& frame, const Reading& reading, const Source& source);

}  // namespace seriatim::reading
