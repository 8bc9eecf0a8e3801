#include "kit/report/layout.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace seriatim::kit {
namespace {

/// Long enough for the released corpus, around 10⁴⁰.
constexpr std::size_t kLongestPlainNumber = 48;

/// A decimal as the sum of its stretches of digits between long runs of zeros.
std::string sum_of_terms(std::string digits) {
  const std::size_t point = std::min(digits.find('.'), digits.size());
  std::erase(digits, '.');
  std::string terms;
  for (std::size_t start = digits.find_first_not_of('0'); start != std::string::npos;) {
    const std::size_t end = digits.find_last_not_of('0', digits.find("00000000", start)) + 1;
    const std::int64_t exponent = static_cast<std::int64_t>(point) - static_cast<std::int64_t>(end);
    terms +=
        concat(terms.empty() ? "" : "+", digits.substr(start, end - start), exponent == 0 ? "" : concat('e', exponent));
    start = digits.find_first_not_of('0', end);
  }
  return terms;
}

std::string elided(const Value& integer) {
  constexpr std::size_t kEnd = 8;
  std::string digits = integer.to_string();
  if (digits.size() <= 4 * kEnd) return digits;
  return concat(digits.substr(0, kEnd), "..(", digits.size(), " digits)..", digits.substr(digits.size() - kEnd));
}

}  // namespace

std::string right_aligned(const Rows& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += std::string(2 + widths[column] - row[column].size(), ' ') + row[column];
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

int magnitude(const Value& value) {
  if (value >= 1) return static_cast<int>(value.floor().to_string().size()) - 1;
  const Value just_under_inverse = -(-1 / value).floor() - 1;
  return -static_cast<int>(just_under_inverse.to_string().size());
}

std::string brief(const Value& value) {
  std::string text = value.to_decimal();
  if (text.size() <= kLongestPlainNumber) return text;
  if (value < 0) return concat("-(", brief(-value), ')');
  if (text.find('/') == std::string::npos) text = sum_of_terms(text);
  if (text.size() <= kLongestPlainNumber) return text;
  return elided(value.numerator()) + (value.denominator() == 1 ? "" : '/' + elided(value.denominator()));
}

std::string with_brief_numbers(std::string_view text) {
  return with_numbers_as(text, [](const Value& value) {
    return value.to_string().size() <= kLongestPlainNumber ? value.to_string() : brief(value);
  });
}

}  // namespace seriatim::kit
