// How an option points at columns and rows.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace seriatim::reading {

/// A heading or a name; the start of several, as in "Q2_*"; columns by position, "@3" or "@3-6"; or "@line7".
class Selector {
 public:
  explicit Selector(std::string_view word);

  /// Letter case and stray spaces do not matter.
  [[nodiscard]] bool names(std::string_view text) const;
  [[nodiscard]] bool has_column(std::size_t column) const { return !lines_ && within(column + 1); }
  [[nodiscard]] bool has_line(std::size_t line) const { return lines_ && within(line); }
  [[nodiscard]] bool is_position() const { return first_ != 0; }

 private:
  [[nodiscard]] bool within(std::size_t number) const { return first_ <= number && number <= last_; }

  std::string form_;
  std::size_t first_ = 0;
  std::size_t last_ = 0;
  bool lines_ = false;
};

/// Selectors for just these columns, in their order.
std::vector<std::string> positions_of(const std::vector<std::size_t>& columns);

}  // namespace seriatim::reading
