#include "model/doubles.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "model/text.hpp"
#include "model/value_parts.hpp"

namespace seriatim {
namespace {

constexpr int kMantissaBits = 53;

int digit_count(const Value& integer) { return static_cast<int>(integer.to_string().size()); }

/// For a value above 0, of any length.
double nearest_positive_double(const Value& value) {
  const int digits = std::clamp(digit_count(value.numerator()) - digit_count(value.denominator()), -400, 400);
  if (std::abs(digits) == 400) return digits > 0 ? HUGE_VAL : 0;
  // This leaves 55 to 63 bits before the point. The lowest also says whether any follow, so rounding them rounds all.
  const int shift = 58 - (((digits * 3322) - (digits < 0 ? 999 : 0)) / 1000);
  const Value scaled = value * power(2, shift);
  const Value whole = scaled.floor();
  return std::ldexp(static_cast<double>(whole.to_int64().value() | (whole == scaled ? 0 : 1)), -shift);
}

}  // namespace

Value power(Value base, int exponent) {
  if (exponent < 0) return 1 / power(base, -exponent);
  Value product = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) product = product * base;
    if (exponent > 1) base = base * base;
  }
  return product;
}

Value exact_value(double number) {
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(number, &exponent), kMantissaBits));
  return mantissa * power(2, exponent - kMantissaBits);
}

double nearest_double(const Value& value) {
  if (const auto ratio = wide_ratio(value); ratio && (ratio->bottom & (ratio->bottom - 1)) == 0) {
    return static_cast<double>(ratio->top) / static_cast<double>(ratio->bottom);
  }
  return value < 0 ? -nearest_positive_double(-value) : nearest_positive_double(value);
}

Value rounded_to_double(const Value& value) {
  const double nearest = nearest_double(value);
  return std::isfinite(nearest) ? exact_value(nearest) : value;
}

std::string double_text(const Value& value) {
  const std::optional<std::int64_t> whole = value.to_int64();
  if (whole && std::abs(*whole / 2) < (std::int64_t{1} << (kMantissaBits - 1))) return std::to_string(*whole);
  std::array<char, 32> text{};
  const double nearest = nearest_double(value);
  // The plain form would spell out all digits of a large number.
  const auto form =
      std::abs(nearest) < 1e-4 || std::abs(nearest) >= 1e16 ? std::chars_format::scientific : std::chars_format::fixed;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), nearest, form).ptr};
}

std::string with_decimals(std::string_view text) {
  return with_numbers_as(text, [](const Value& value) {
    const Value step = 1 / value.denominator();
    return rounded_to_double(step) == step ? double_text(value) : value.to_string();
  });
}

}  // namespace seriatim
