// Between exact values and the doubles that other people's solvers compute with.
#pragma once

#include <string>
#include <string_view>

#include "seriatim/value.hpp"

namespace seriatim {

/// base to any whole power.
Value power(Value base, int exponent);

/// The true value of a finite double.
Value exact_value(double number);
/// Ties go to the even one, and what is too large to infinity.
double nearest_double(const Value& value);
/// The true value of that double. A value past the range of doubles stays as it is.
Value rounded_to_double(const Value& value);

/// The shortest decimal that reads back as the nearest double: "0.1", "3" or "1e+30".
std::string double_text(const Value& value);
/// The text with each fraction over a power of two, and each integer too long for a double, as double_text().
std::string with_decimals(std::string_view text);

}  // namespace seriatim
