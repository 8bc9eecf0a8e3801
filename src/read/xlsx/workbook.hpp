#pragma once

#include <memory>
#include <string_view>

#include "read/source.hpp"
#include "read/table/rows.hpp"

namespace seriatim::reading {

/// The rows of the sheet that --sheet names, or of the first visible one, in the bytes of an xlsx file.
std::unique_ptr<Rows> sheet_rows(std::string_view bytes, const Source& source);

}  // namespace seriatim::reading
