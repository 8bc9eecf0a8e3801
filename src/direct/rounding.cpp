#include "direct/rounding.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "model/large_vector.hpp"
#include "model/plain_row.hpp"
#include "model/symbol.hpp"
#include "model/value_parts.hpp"

namespace seriatim::direct {
namespace {

/// kGreatestCell is a run of ones, so the bits tell.
template <class Number>
bool fits(std::span<const std::int64_t> row) {
  return std::reduce(row.begin(), row.end(), std::int64_t{0}, std::bit_or()) <= kGreatestCell<Number>;
}

/// Over the common denominator. Nothing if that makes a cell too great.
template <class Number>
std::optional<ScaledTable> scaled_exactly(const Table<Value>& values, PlainRow& row) {
  std::vector<Number> cells = large_vector<Number>(values.agent_count() * values.item_count());
  for (std::size_t agent = 0; agent < values.agent_count();) {
    const std::int64_t scale = row.common_bottom();
    row.load(values.row(Agent(agent++)));
    if (row.common_bottom() == 0 || !fits<Number>(row.tops())) return std::nullopt;
    cells.insert(cells.end(), row.tops().begin(), row.tops().end());
    if (row.common_bottom() == scale) continue;
    // The rows so far have a scale that is too small.
    cells.clear();
    agent = 0;
  }
  return Scaled<Number>{{values.agent_count(), values.item_count(), std::move(cells)}, row.common_bottom(), true};
}

/// Multiplies values by a scale, and rounds down.
class Multiplier {
 public:
  /// As fine as leaves room for values that are somewhat greater than this one.
  explicit Multiplier(const Value& greatest)
      : scale_(greatest == 0 ? 1 : kGreatestCell<std::int64_t> / (4 * greatest)) {
    // Only a machine integer is fast. Values far from 1 do without, rather than lose their digits.
    constexpr std::int64_t kMostLoss = 1 << 20;
    if (scale_ < 1 || scale_ / kMostLoss > INT64_MAX) return;
    short_scale_ = scale_.floor().to_int64().value_or(INT64_MAX);
    scale_ = short_scale_;
  }

  [[nodiscard]] const Value& scale() const { return scale_; }

  /// INT64_MAX stands for more than that, and for an unknown.
  std::int64_t times(const Value& value, std::int64_t top, std::int64_t bottom) {
    if (bottom == 0 || short_scale_ == 0) return times_long(value);
    // Division is slow, and decimals have few denominators.
    Quotient& quotient = quotients_[bottom];
    if (quotient.bottom != bottom) {
      quotient = {bottom, short_scale_ / bottom,
                  static_cast<std::uint64_t>((Wide{short_scale_ % bottom} << 64) / bottom)};
    }
    // The fraction is short by less than 2⁻⁶⁴, which loses less than a half. The shift loses less than 1.
    return capped((Wide{top} * quotient.whole) + ((Wide{top} * quotient.fraction) >> 64));
  }

 private:
  /// scale / bottom, with 64 bits after the point.
  struct Quotient {
    std::int64_t bottom;
    std::int64_t whole;
    std::uint64_t fraction;
  };

  static std::int64_t capped(Wide product) { return static_cast<std::int64_t>(std::min(product, Wide{INT64_MAX})); }

  [[gnu::noinline]] std::int64_t times_long(const Value& value) const {
    if (Symbol::in(value) != nullptr) return INT64_MAX;
    const std::optional<WideRatio> ratio = wide_ratio(value);
    if (short_scale_ != 0 && ratio && ratio->top <= INT64_MAX) return capped(ratio->top * short_scale_ / ratio->bottom);
    return (value * scale_).floor().to_int64().value_or(INT64_MAX);
  }

  Value scale_;
  std::int64_t short_scale_ = 0;
  Slots<Quotient> quotients_;
};

/// The scale suits the greatest value of every `stride`th row. Nothing if another is too great for it, or is an
/// unknown.
std::optional<ScaledTable> rounded(const Table<Value>& values, std::size_t stride, PlainRow& row) {
  Value greatest;
  for (std::size_t agent = 0; agent < values.agent_count(); agent += stride) {
    for (const Value& value : values.row(Agent(agent))) {
      if (Symbol::in(value) != nullptr) return std::nullopt;
      if (greatest < value) greatest = value;
    }
  }
  if (greatest == 0 && stride > 1) return std::nullopt;
  Multiplier multiplier(greatest);
  std::vector<std::int64_t> cells = large_vector<std::int64_t>(values.agent_count() * values.item_count());
  for (const Agent agent : values.agents()) {
    const std::span<const Value> exact = values.row(agent);
    row.load(exact);
    cells.resize(cells.size() + exact.size());
    const std::span<std::int64_t> products = std::span(cells).last(exact.size());
    for (std::size_t item = 0; item < exact.size(); ++item) {
      products[item] = multiplier.times(exact[item], row.tops()[item], row.bottom(item));
    }
    if (!fits<std::int64_t>(products)) return std::nullopt;
  }
  return Scaled<std::int64_t>{{values.agent_count(), values.item_count(), std::move(cells)}, multiplier.scale(), false};
}

}  // namespace

std::optional<ScaledTable> scale_to_integers(const Table<Value>& values) {
  constexpr std::size_t kSampledRows = 8;
  PlainRow row;
  if (auto scaled = scaled_exactly<std::int32_t>(values, row)) return scaled;
  if (auto scaled = scaled_exactly<std::int64_t>(values, row)) return scaled;
  if (auto scaled = rounded(values, 1 + (values.agent_count() / kSampledRows), row)) return scaled;
  return rounded(values, 1, row);
}

}  // namespace seriatim::direct
