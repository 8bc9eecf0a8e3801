// Where the seats come from, if the table itself has none: another file, or another sheet.
#pragma once

#include "read/content.hpp"
#include "read/source.hpp"
#include "read/xlsx/workbook.hpp"

namespace seriatim::reading {

/// `workbook` is null unless the main file is one, whose chosen sheet the account must state.
void add_capacities(Content& content, const Workbook* workbook, const Source& main);

}  // namespace seriatim::reading
