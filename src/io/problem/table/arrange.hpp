#pragma once

#include "io/problem/source.hpp"
#include "io/problem/table/frame.hpp"
#include "io/problem/table/rows.hpp"

namespace seriatim::io {

/// Goes by the labels in the header: drops columns of remarks, moves a table's names to the front, and puts a list's
/// columns in the order agent, item, value. Notes what it changes.
void arrange_columns(Rows& rows, Frame& frame, const Source& source);

}  // namespace seriatim::io
