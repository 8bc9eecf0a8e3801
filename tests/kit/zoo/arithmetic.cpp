#include "kit/zoo/arithmetic.hpp"

#include <algorithm>
#include <limits>

namespace seriatim::zoo {
namespace {

/// To this many significant bits, ties to even, as floating point does it.
Value rounded(Value value, int bits) {
  const Value top = std::int64_t{1} << bits;
  if (value.denominator() == 1 && value <= top) return value;
  Value unit = 1;
  for (const Value& step : {Value(1 << 12), Value(2)}) {
    for (; value * 2 >= top * step; value = value / step) unit = unit * step;
    for (; value * step < top; value = value * step) unit = unit / step;
  }
  const Value half_up = value + (Value(1) / 2);
  const bool tie_to_odd = half_up.denominator() == 1 && (half_up / 2).denominator() != 1;
  return (half_up.floor() - (tie_to_odd ? 1 : 0)) * unit;
}

template <class Integer>
Value wrapped_sum(const Value& left, const Value& right) {
  const Value most = std::numeric_limits<Integer>::max();
  const Value sum = left + right;
  return left <= most && right <= most && sum > most ? sum - ((most + 1) * 2) : sum;
}

}  // namespace

Value Arithmetic::read(const Value& value) const {
  switch (fault) {
    case Fault::kDoubles:
      return rounded(value, 53);
    case Fault::kSingleFloats:
      return rounded(value, 24);
    case Fault::kInt64Values:
      return std::min<Value>(value, std::numeric_limits<std::int64_t>::max());
    case Fault::kTruncatedFractions:
      return value.floor();
    case Fault::kSixDecimals:
      return ((value * 1'000'000) + (Value(1) / 2)).floor() / 1'000'000;
    default:
      return value;
  }
}

Value Arithmetic::add(const Value& left, const Value& right) const {
  if (fault == Fault::kInt64Sums) return wrapped_sum<std::int64_t>(left, right);
  if (fault == Fault::kInt32Sums) return wrapped_sum<std::int32_t>(left, right);
  return fault == Fault::kDoubles || fault == Fault::kSingleFloats ? read(left + right) : left + right;
}

bool Arithmetic::equal(const Value& left, const Value& right) const {
  if (fault != Fault::kAbsoluteTolerance && fault != Fault::kRelativeTolerance) return left == right;
  const auto [low, high] = std::minmax(left, right);
  return (high - low) * 1'000'000'000 <= (fault == Fault::kAbsoluteTolerance ? 1 : high);
}

bool Arithmetic::less(const Value& left, const Value& right) const {
  return fault == Fault::kTextComparison ? left.to_string() < right.to_string() : left < right;
}

}  // namespace seriatim::zoo
