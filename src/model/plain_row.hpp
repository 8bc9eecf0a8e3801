#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/slots.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

/// One row after another of a table as machine integers, for loops over all cells. The values must be at least 0, and
/// must outlive it.
class PlainRow {
 public:
  static constexpr std::int64_t kMostCommonTop = std::int64_t{1} << 61;

  void load(std::span<const Value> values);

  /// While it is not 0, each value is its top over this. It grows as rows need it, and is 0 once a number is too long.
  [[nodiscard]] std::int64_t common_bottom() const { return common_; }
  [[nodiscard]] std::span<const std::int64_t> tops() const { return tops_; }
  /// The top is 0 too where this is: for a value that does not fit, and for a symbol.
  [[nodiscard]] std::int64_t bottom(std::size_t place) const { return common_ != 0 ? common_ : bottoms_[place]; }

 private:
  struct Known {
    std::int64_t word;
    std::int64_t top;
  };

  bool load_integers(std::span<const Value> values);
  bool load_over_common_bottom(std::span<const Value> values);
  void load_fractions(std::span<const Value> values);

  std::int64_t common_ = 1;
  std::vector<std::int64_t> tops_;
  std::vector<std::int64_t> bottoms_;
  Slots<Known> known_;
};

}  // namespace seriatim
