#pragma once

#include "read/xlsx/sheet.hpp"

namespace seriatim::reading {

/// The sheets in the bytes of an xlsx file.
class Workbook {
 public:
  Workbook(std::string bytes, const Source& source);

  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
  /// The sheet of that name, or else the first visible one. `option` is how the user names one.
  [[nodiscard]] const Sheet& choose(const std::optional<std::string>& name, std::string_view option) const;
  /// Whether it takes next to no time to look into.
  [[nodiscard]] bool is_small(const Sheet& sheet) const;
  /// `source` takes the notes and refusals about this sheet.
  [[nodiscard]] std::unique_ptr<Rows> rows_of(const Sheet& sheet, const Source& source) const;

 private:
  std::string bytes_;
  const Source& source_;
  Package package_;
  SheetParts parts_;
  std::vector<Sheet> sheets_;
};

}  // namespace seriatim::reading
