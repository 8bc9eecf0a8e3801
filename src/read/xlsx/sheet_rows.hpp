#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/source.hpp"
#include "read/table/rows.hpp"

namespace seriatim::reading {

/// The cells of a sheet that hold something, in reading order, with all their texts in one string.
class SheetRows final : public Rows {
 public:
  struct Span {
    std::size_t start = 0;
    std::size_t size = 0;
  };

  Span store(std::string_view text);
  /// Returns the cell's number.
  std::size_t add(Place place, Span text, bool typed);
  void replace(std::size_t cell, Span text);
  /// Call after the last cell. Cuts the merged ranges to the part of the sheet that is in use, and forgets what they
  /// hide. Refuses ranges that come to more cells than the limit.
  void finish(SheetFeatures features, const Source& source);

  [[nodiscard]] Traits traits() const override { return {DecimalHabit::kMostlyPoint, true}; }
  void rewind(std::size_t line) override;
  const Row* next() override;
  [[nodiscard]] const SheetFeatures* features() const override { return &features_; }
  void spread_merged_cells(std::size_t line) override { spread_from_ = line; }

 private:
  struct Stored {
    Span text;
    std::uint32_t line;
    std::uint16_t column;
    bool typed;
  };

  [[nodiscard]] std::size_t first_from(Place place) const;
  void put(const Stored& cell, std::size_t column);

  std::string texts_;
  std::vector<Stored> cells_;
  SheetFeatures features_;
  std::size_t spread_from_ = SIZE_MAX;
  std::size_t next_ = 0;
  std::size_t next_range_ = 0;
  std::vector<Range> open_ranges_;
  Row row_;
};

}  // namespace seriatim::reading
