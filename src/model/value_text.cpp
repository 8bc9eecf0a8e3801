// Values from and to decimal text. Boost never sees a user's text: it would read "010" as 8 and "-" as 0.
#include <algorithm>
#include <ostream>

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "seriatim/value.hpp"

namespace seriatim {
namespace {

constexpr std::size_t kMostCharacters = 1'000'000;
constexpr std::int64_t kLargestExponent = 1000;
constexpr std::size_t kDigitsInAWord = 18;

Value power_of_ten(std::size_t exponent) {
  if (exponent > kDigitsInAWord) {
    const Value root = power_of_ten(exponent / 2);
    return root * root * (exponent % 2 == 0 ? 1 : 10);
  }
  std::int64_t power = 1;
  for (std::size_t done = 0; done < exponent; ++done) power *= 10;
  return power;
}

/// Splits long numbers in halves, so that they take less than quadratic time.
Value from_digits(std::string_view digits) {
  if (digits.size() > kDigitsInAWord) {
    const std::size_t low = digits.size() / 2;
    const std::size_t high = digits.size() - low;
    return (from_digits(digits.substr(0, high)) * power_of_ten(low)) + from_digits(digits.substr(high));
  }
  std::int64_t number = 0;
  for (const char digit : digits) number = (number * 10) + (digit - '0');
  return number;
}

class NumberReader {
 public:
  explicit NumberReader(std::string_view text) : text_(text), rest_(text) {}

  Value read(std::size_t most) {
    if (text_.size() > most) refuse(concat("is longer than the limit of ", most, " characters"));
    const bool negative = take_sign();
    const std::string_view whole = take_digits();
    const Value size = take('/') ? fraction(whole) : decimal(whole);
    require(rest_.empty());
    return negative ? -size : size;
  }

 private:
  Value fraction(std::string_view top) {
    const std::string_view bottom = take_digits();
    require(!top.empty() && !bottom.empty());
    const Value divisor = from_digits(bottom);
    if (divisor == 0) refuse("divides by zero");
    return from_digits(top) / divisor;
  }

  Value decimal(std::string_view whole) {
    const std::string_view places = take('.') ? take_digits() : std::string_view();
    require(!whole.empty() || !places.empty());
    Value number = from_digits(whole);
    if (!places.empty()) {
      const Value scale = power_of_ten(places.size());
      number = ((number * scale) + from_digits(places)) / scale;
    }
    if (!take('e') && !take('E')) return number;
    const bool shrinks = take_sign();
    const std::string_view digits = take_digits();
    require(!digits.empty() && rest_.empty());
    const std::int64_t exponent = from_digits(digits).to_int64().value_or(kLargestExponent + 1);
    if (exponent > kLargestExponent) refuse(concat("has an exponent beyond the limit of ", kLargestExponent));
    const Value scale = power_of_ten(static_cast<std::size_t>(exponent));
    return shrinks ? number / scale : number * scale;
  }

  bool take(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// True for a minus.
  bool take_sign() { return !take('+') && take('-'); }

  std::string_view take_digits() {
    std::size_t count = 0;
    while (count < rest_.size() && rest_[count] >= '0' && rest_[count] <= '9') ++count;
    const std::string_view digits = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return digits;
  }

  void require(bool well_formed) const {
    if (!well_formed) refuse("is not a number");
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    constexpr std::size_t kShown = 40;
    std::size_t cut = std::min(text_.size(), kShown);
    // Back up to the start of a UTF-8 character, and keep control characters off the terminal.
    while (cut > 0 && cut < text_.size() && (static_cast<unsigned char>(text_[cut]) & 0xC0U) == 0x80U) --cut;
    std::string shown(text_.substr(0, cut));
    std::ranges::replace_if(shown, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, '?');
    throw InputError(concat('\'', shown, cut < text_.size() ? "...' " : "' ", cause));
  }

  std::string_view text_;
  std::string_view rest_;
};

}  // namespace

Value parse_number(std::string_view text, std::size_t most_characters) {
  return NumberReader(text).read(most_characters);
}

Value Value::parse(std::string_view text) { return parse_number(text, kMostCharacters); }

std::string Value::to_decimal() const {
  const Value bottom = denominator();
  if (bottom == 1) return to_string();
  // A denominator of d digits has fewer than 4d factors, so if any number of places is exact, 4d is. Most need no more
  // places than a word holds.
  const std::optional<std::int64_t> short_bottom = bottom.to_int64();
  const bool is_short = short_bottom && *power_of_ten(kDigitsInAWord).to_int64() % *short_bottom == 0;
  const std::size_t places = is_short ? kDigitsInAWord : 4 * bottom.to_string().size();
  const bool negative = *this < 0;
  const Value scaled = (negative ? -numerator() : numerator()) * (power_of_ten(places) / bottom);
  if (scaled.denominator() != 1) return to_string();
  std::string digits = scaled.to_string();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, 1, '.');
  digits.erase(digits.find_last_not_of('0') + 1);
  return negative ? '-' + digits : digits;
}

std::ostream& operator<<(std::ostream& out, const Value& value) { return out << value.to_string(); }

}  // namespace seriatim
