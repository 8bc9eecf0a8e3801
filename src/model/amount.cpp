#include "model/amount.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "model/symbol.hpp"

namespace seriatim {
namespace {

constexpr int kHalf = 64;

std::int64_t word_in(Wide bits) { return static_cast<std::int64_t>(bits >> kHalf); }

Wide without_twos_and_fives(Wide number) {
  while (number % 2 == 0) number /= 2;
  while (number % 5 == 0) number /= 5;
  return number;
}

constexpr Wide kMostCount = Wide{1} << 122;

/// What some values ask of the number of units in 1.
struct Needs {
  std::int64_t factor = 21;  // thirds and sevenths often occur lower down in a row only
  /// For their last places, and for those of smaller doubles.
  Wide least_count = 1;
  /// The most that keeps all of them in place, or half of them.
  Wide least_room = 0;
  Wide median_room = 0;
};

/// To within a factor of two, and such that a million of these can still be added up in place.
Wide room_for(WideRatio ratio) {
  constexpr Wide kMostAmount = Wide{1} << 106;
  const Wide size = ratio.top < 0 ? -ratio.top : ratio.top;
  if (size >= ratio.bottom) return kMostAmount / ((size / ratio.bottom) + 1);
  return size == 0 ? kMostCount : kMostAmount * std::min(ratio.bottom / size, kMostCount / kMostAmount);
}

/// Nothing if no unit suits most of the values.
std::optional<Needs> needs_of(std::span<const Value> values) {
  constexpr Wide kLeastRoom = Wide{1} << 42;
  constexpr Wide kSpare = Wide{1} << 20;
  constexpr std::int64_t kMostFactor = std::int64_t{1} << 31;
  Needs needs;
  std::vector<Wide> rooms;
  for (const Value& value : values) {
    const std::optional<WideRatio> ratio = wide_ratio(value);
    if (!ratio || room_for(*ratio) < kLeastRoom) continue;
    const Wide odd = without_twos_and_fives(ratio->bottom);
    if (odd > kMostFactor) continue;
    needs.factor = std::lcm(needs.factor, static_cast<std::int64_t>(odd));
    if (needs.factor > kMostFactor) return std::nullopt;
    const Wide places = ratio->bottom < kSpare ? ratio->bottom : std::min(ratio->bottom, kMostCount / kSpare) * kSpare;
    needs.least_count = std::max(needs.least_count, places);
    rooms.push_back(room_for(*ratio));
  }
  if (2 * rooms.size() <= values.size()) return std::nullopt;
  std::ranges::sort(rooms);
  needs.least_room = rooms.front();
  needs.median_room = rooms[rooms.size() / 2];
  return needs;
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
// times as many tens as that value leaves room for. A few outliers go the slow way rather than cost the rest their last
// places. If most values leave no room for those of doubles, they are likely one large shift less a short cost.
Unit::Unit(std::span<const Value> greatest) {
  constexpr Wide kCountAroundAnOrigin = Wide{1} << 80;  // nothing tells how far the other values lie from it
  constexpr Wide kCountForDoubles = Wide{1} << 68;
  if (greatest.empty() || std::ranges::any_of(greatest, Symbol::in)) return;
  std::vector<Value> values(greatest.begin(), greatest.end());
  std::optional<Needs> needs = needs_of(values);
  if (!needs || needs->median_room < std::max(needs->least_count, kCountForDoubles)) {
    const Wide plain_room = needs ? needs->least_room : 0;
    const auto middle = values.begin() + (std::ssize(values) / 2);
    std::ranges::nth_element(values, middle);
    Value origin = *middle;
    for (Value& value : values) value -= origin;
    needs = needs_of(values);
    if (!needs) return;
    origin_ = std::move(origin);
    // Values that are spread out may well be spread down to 0, and must all stay in place.
    const bool close = needs->median_room >= kCountAroundAnOrigin || plain_room == 0;
    needs->least_room = close ? std::min(needs->least_room, kCountAroundAnOrigin) : plain_room;
  }
  const Wide most = std::max(needs->least_room, needs->least_count);
  for (count_ = needs->factor; count_ <= most / 10;) count_ *= 10;
  exact_count_ = from_wide(count_);
}

Amount Unit::amount(const Value& difference) const {
  if (const std::optional<WideRatio> ratio = wide_ratio(difference)) {
    const Wide scale = count_ / ratio->bottom;
    Wide bits = 0;
    if (scale * ratio->bottom == count_ && !__builtin_mul_overflow(ratio->top, 2 * scale, &bits)) {
      return Amount::adopt(bits);
    }
  }
  return Amount(count_ == 1 ? difference : difference * exact_count_);
}

Value Unit::value(const Amount& difference) const {
  if (!Amount::boxed(difference.bits_) && difference.bits_ % (2 * count_) == 0)
    return from_wide(difference.bits_ / (2 * count_));
  return count_ == 1 ? Amount::unpack(difference.bits_) : Amount::unpack(difference.bits_) / exact_count_;
}

}  // namespace seriatim
