#pragma once

#include "read/table/rows.hpp"

namespace seriatim::reading {

/// The cells of a sheet that hold something, in reading order, with all their texts in one string.
class SheetRows final : public Rows {
 public:
  struct Span {
    std::size_t start = 0;
    std::size_t size = 0;
  };

  Span store(std::string_view text) {
    texts_ += text;
    return {texts_.size() - text.size(), text.size()};
  }

  void add(Place place, Span text, bool typed) {
    cells_.push_back({text, static_cast<std::uint32_t>(place.line), static_cast<std::uint16_t>(place.column), typed});
  }

  void replace(const std::vector<Place>& places, std::string_view text) {
    const Span span = store(text);
    for (const Place place : places) {
      Stored& cell = cells_[first_from(place)];
      cell = {span, cell.line, cell.column, false};
    }
  }

  /// Call after the last cell. Cuts the merged ranges to the part of the sheet that is in use, and forgets what they
  /// hide. Refuses ranges that come to more cells than the limit.
  void finish(SheetFeatures features, const Source& source) {
    features_ = std::move(features);
    if (features_.merged.empty()) return;
    Place end;
    for (const Stored& cell : cells_) end = {cell.line, std::max<std::size_t>(end.column, cell.column)};
    std::vector<Range> ranges;
    std::size_t covered = 0;
    std::size_t text_bytes = 0;
    for (Range range : features_.merged) {
      range.last = {std::min(range.last.line, end.line), std::min(range.last.column, end.column)};
      if (range.first.line == 0 || range.first.line > range.last.line || range.first.column > range.last.column)
        continue;
      const std::size_t shown = first_from(range.first);
      const bool filled =
          shown < cells_.size() && cells_[shown].line == range.first.line && cells_[shown].column == range.first.column;
      const std::size_t lines = range.last.line + 1 - range.first.line;
      covered += lines * range.last.column;
      text_bytes += filled ? lines * (range.last.column + 1 - range.first.column) * cells_[shown].text.size : 0;
      if (covered > source.options.limits.cells || text_bytes > source.options.limits.sheet_bytes)
        source.refuse(range.first, "the merged ranges are past the limit of cells, or of text");
      for (std::size_t line = range.first.line; line <= range.last.line; ++line) {
        for (std::size_t at = first_from({line, range.first.column});
             at < cells_.size() && cells_[at].line == line && cells_[at].column <= range.last.column; ++at) {
          if (!filled || at != shown) cells_[at].text = {};
        }
      }
      if (filled) ranges.push_back(range);
    }
    std::ranges::sort(ranges, {}, [](const Range& range) { return std::pair(range.first.line, range.first.column); });
    features_.merged = std::move(ranges);
  }

  void rewind(std::size_t line) override {
    next_ = first_from({line, 0});
    row_.line = line - 1;
    next_range_ = 0;
    open_ranges_.clear();
  }

  const Row* next() override {
    if (next_ == cells_.size()) return nullptr;
    ++row_.line;
    row_.cells.clear();
    for (; next_ < cells_.size() && cells_[next_].line == row_.line; ++next_) put(cells_[next_], cells_[next_].column);
    const std::vector<Range>& merged = features_.merged;
    for (; next_range_ < merged.size() && merged[next_range_].first.line <= row_.line; ++next_range_) {
      if (merged[next_range_].first.line >= spread_from_) open_ranges_.push_back(merged[next_range_]);
    }
    std::erase_if(open_ranges_, [&](const Range& range) { return range.last.line < row_.line; });
    // A row that is only the lower part of merged cells is no row of its own.
    if (open_ranges_.empty() || row_.blank()) return &row_;
    for (const Range& range : open_ranges_) {
      const Stored& shown = cells_[first_from(range.first)];
      for (std::size_t column = range.first.column; column <= range.last.column; ++column) put(shown, column);
    }
    return &row_;
  }

  [[nodiscard]] Traits traits() const override { return {DecimalHabit::kMostlyPoint, true}; }
  [[nodiscard]] const SheetFeatures* features() const override { return &features_; }
  void spread_merged_cells(std::size_t line) override { spread_from_ = line; }

 private:
  struct Stored {
    Span text;
    std::uint32_t line;
    std::uint16_t column;
    bool typed;
  };

  [[nodiscard]] std::size_t first_from(Place place) const {
    const auto position = [](const Stored& cell) {
      return std::pair<std::size_t, std::size_t>(cell.line, cell.column);
    };
    return std::ranges::lower_bound(cells_, std::pair(place.line, place.column), {}, position) - cells_.begin();
  }

  void put(const Stored& cell, std::size_t column) {
    if (row_.cells.size() < column) row_.cells.resize(column);
    row_.cells[column - 1] = {std::string_view(texts_).substr(cell.text.start, cell.text.size), false, cell.typed};
  }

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
