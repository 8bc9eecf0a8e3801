#pragma once

#include <memory>
#include <string_view>

#include "read/source.hpp"
#include "read/table/rows.hpp"

namespace seriatim::reading {

/// The rows of CSV, TSV or a whitespace matrix, split as --separator, a `sep=` line or the first rows suggest.
/// `text` must outlive them.
std::unique_ptr<Rows> delimited_rows(std::string_view text, const Source& source);

}  // namespace seriatim::reading
