#include "model/amount.hpp"

#include <algorithm>
#include <numeric>

namespace seriatim {
namespace {

constexpr int kHalf = 64;

std::int64_t word_in(Wide bits) { return static_cast<std::int64_t>(bits >> kHalf); }

Wide without_twos_and_fives(Wide number) {
  while (number % 2 == 0) number /= 2;
  while (number % 5 == 0) number /= 5;
  return number;
}

}  // namespace

Amount::Amount(Value value) : bits_(pack(std::move(value))) {}

Wide Amount::pack(Value value) {
  if (const auto ratio = wide_ratio(value); ratio && ratio->bottom == 1) return ratio->top * 2;
  return (Wide{into_word(std::move(value))} << kHalf) | 1;
}

Value Amount::unpack(Wide bits) { return (bits & 1) != 0 ? copy_of_word(word_in(bits)) : from_wide(bits / 2); }

Wide Amount::add(Wide left, Wide right) { return pack(unpack(left) + unpack(right)); }
Wide Amount::subtract(Wide left, Wide right) { return pack(unpack(left) - unpack(right)); }
bool Amount::less(Wide left, Wide right) { return unpack(left) < unpack(right); }
bool Amount::equal(Wide left, Wide right) { return unpack(left) == unpack(right); }
void Amount::retain(Wide bits) noexcept { into_word(copy_of_word(word_in(bits))); }
void Amount::release(Wide bits) noexcept { from_word(word_in(bits)); }

// No price, utility or bound exceeds the greatest value. So the unit is the denominators' factors other than 2 and 5,
// times as many tens as that value leaves room for. A few outliers go the slow way, and do not spoil it for the rest.
Unit::Unit(std::span<const Value> greatest) {
  constexpr Wide kMostAmount = Wide{1} << 106;  // a million of them can still be added up in place
  constexpr Wide kMostCount = Wide{1} << 122;
  constexpr Wide kOutlier = Wide{1} << 64;
  constexpr std::int64_t kMostFactor = std::int64_t{1} << 31;
  std::int64_t factor = 21;  // thirds and sevenths often occur lower down in a row only
  Wide most_count = kMostCount;
  std::size_t ordinary = 0;
  for (const Value& value : greatest) {
    const std::optional<WideRatio> ratio = wide_ratio(value);
    if (!ratio || ratio->top < 0 || ratio->top / ratio->bottom >= kOutlier) continue;
    const Wide odd = without_twos_and_fives(ratio->bottom);
    if (odd > kMostFactor) continue;
    factor = std::lcm(factor, static_cast<std::int64_t>(odd));
    if (factor > kMostFactor) return;
    ++ordinary;
    if (ratio->top == 0) continue;
    // About kMostAmount / value, to within a factor of two.
    Wide room = kMostAmount / ((ratio->top / ratio->bottom) + 1);
    if (ratio->top < ratio->bottom && __builtin_mul_overflow(room, ratio->bottom / ratio->top, &room)) continue;
    most_count = std::min(most_count, room);
  }
  if (2 * ordinary <= greatest.size()) return;
  for (count_ = factor; count_ <= most_count / 10;) count_ *= 10;
  exact_count_ = from_wide(count_);
}

Amount Unit::amount(const Value& value) const {
  if (const std::optional<WideRatio> ratio = wide_ratio(value)) {
    const Wide scale = count_ / ratio->bottom;
    Wide bits = 0;
    if (scale * ratio->bottom == count_ && !__builtin_mul_overflow(ratio->top, 2 * scale, &bits)) {
      return Amount::adopt(bits);
    }
  }
  return Amount(count_ == 1 ? value : value * exact_count_);
}

Value Unit::value(const Amount& amount) const {
  if (!Amount::boxed(amount.bits_) && amount.bits_ % (2 * count_) == 0) return from_wide(amount.bits_ / (2 * count_));
  return count_ == 1 ? Amount::unpack(amount.bits_) : Amount::unpack(amount.bits_) / exact_count_;
}

}  // namespace seriatim
