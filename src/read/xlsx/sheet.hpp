#pragma once

#include <memory>
#include <string>
#include <vector>

#include "read/source.hpp"
#include "read/table/rows.hpp"
#include "read/xlsx/package.hpp"

namespace seriatim::reading {

/// What a sheet's cells refer to.
struct SheetParts {
  std::string sheet;
  std::string shared_strings;  ///< empty if there is no such part
  std::vector<bool> date_styles;
  bool dates_from_1904 = false;
};

std::unique_ptr<Rows> read_sheet(const Package& package, const SheetParts& parts, const Source& source);

}  // namespace seriatim::reading
