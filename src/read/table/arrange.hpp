#pragma once

#include "read/source.hpp"
#include "read/table/frame.hpp"
#include "read/table/rows.hpp"

namespace seriatim::reading {

/// Goes by the labels in the header: drops columns of remarks, moves a table's names to the front, and puts a list's
/// columns in the order agent, item, value. Notes what it changes.
void arrange_columns(Rows& rows, Frame& frame, const Source& source);

}  // namespace seriatim::reading
