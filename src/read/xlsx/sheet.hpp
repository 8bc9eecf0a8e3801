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
  std::string shared_strings;  ///< empty if there is no such part
  std::vector<bool> date_styles;
  bool dates_from_1904 = false;
  /// The program that wrote it asks for every formula to be calculated on opening.
  bool wants_calculation = false;
};

/// `features` has the names of the sheets.
std::unique_ptr<Rows> read_sheet(const Package& package, const std::string& part, const SheetParts& parts,
                                 SheetFeatures features, const Source& source);

/// Without the escapes in which a workbook may write any character: _x000D_, or _x005F_ for a true underscore.
std::string unescaped(std::string_view text);

}  // namespace seriatim::reading
