#include "read/cells/spelling.hpp"

#include <array>
#include <utility>

#include "text/words.hpp"

namespace seriatim::reading {
namespace {

constexpr auto kCurrencies = std::to_array<std::string_view>(
    {"R$", "$", "€", "£", "¥", "￥", "₹", "₩", "₪", "₽", "₺", "USD", "EUR", "GBP", "CHF", "kr", "zł"});

/// Each ends in its twin in ASCII.
constexpr auto kLookalikes =
    std::to_array<std::string_view>({"\u2212-", "\u2013-", "\uFF0D-", "\u00A0 ", "\u202F ", "\u2009 ", "\u2019'",
                                     "\u2018'", "\u201C\"", "\u201D\"", "\uFF0E.", "\u066B.", "\uFF0C,", "\u2044/"});

/// Fullwidth, Arabic, Persian and Devanagari: the ten digits differ only in their last byte.
constexpr auto kZeros = std::to_array<std::string_view>({"\uFF10", "\u0660", "\u06F0", "\u0966"});

/// The first byte nearly always decides, and is much quicker to compare.
bool opens(std::string_view text, std::string_view prefix) {
  return text.starts_with(prefix.front()) && text.starts_with(prefix);
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!opens(text, prefix)) return false;
  text = trim(text.substr(prefix.size()));
  return true;
}

bool take_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix.back()) || !text.ends_with(suffix)) return false;
  text = trim(text.substr(0, text.size() - suffix.size()));
  return true;
}

bool take_around(std::string_view& text, std::string_view prefix, std::string_view suffix) {
  std::string_view inner = text;
  if (!take_prefix(inner, prefix) || !take_suffix(inner, suffix)) return false;
  text = inner;
  return true;
}

/// The first character, as ASCII if it has a twin there, and its length in bytes.
std::pair<char, std::size_t> first_as_ascii(std::string_view text) {
  if (static_cast<unsigned char>(text.front()) < 0x80) return {text.front(), 1};
  for (const std::string_view pair : kLookalikes) {
    if (opens(text, pair.substr(0, pair.size() - 1))) return {pair.back(), pair.size() - 1};
  }
  for (const std::string_view zero : kZeros) {
    if (text.size() < zero.size() || !opens(text, zero.substr(0, zero.size() - 1))) continue;
    const int digit = text[zero.size() - 1] - zero.back();
    if (digit >= 0 && digit <= 9) return {static_cast<char>('0' + digit), zero.size()};
  }
  return {text.front(), 1};
}

std::string fold_to_ascii(std::string_view text) {
  std::string folded;
  while (!text.empty()) {
    const auto [byte, length] = first_as_ascii(text);
    folded += byte;
    text.remove_prefix(length);
  }
  return folded;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

/// Digits in groups of three, or of two before a last three as in India. False if the groups are anything else.
bool take_whole_part(std::string_view& text, char decimal_mark, std::string& plain) {
  const std::string_view head = take_digits(text);
  plain += head;
  const char mark = text.empty() ? decimal_mark : text.front();
  if (mark == decimal_mark || std::string_view(".,' ").find(mark) == std::string_view::npos) return true;
  if (head.empty() || head.size() > 3 || head.front() == '0') return false;
  std::size_t inner_size = 0;
  while (true) {
    text.remove_prefix(1);
    const std::string_view group = take_digits(text);
    plain += group;
    if (!text.starts_with(mark)) return group.size() == 3;
    if (inner_size == 0) inner_size = mark == ',' && head.size() <= 2 && group.size() == 2 ? 2 : 3;
    if (group.size() != inner_size) return false;
  }
}

bool spell_unsigned(std::string_view text, char decimal_mark, std::string& plain) {
  const auto take_one_of = [&](std::string_view bytes) {
    if (text.empty() || bytes.find(text.front()) == std::string_view::npos) return false;
    plain += text.front() == ',' ? '.' : text.front();
    text.remove_prefix(1);
    return true;
  };
  const auto take_some_digits = [&] {
    const std::string_view digits = take_digits(text);
    plain += digits;
    return !digits.empty();
  };
  const bool has_whole = !text.empty() && is_digit(text.front());
  if (!take_whole_part(text, decimal_mark, plain)) return false;
  if (take_one_of("/")) return has_whole && take_some_digits() && text.empty();
  const bool has_places = take_one_of({&decimal_mark, 1}) && take_some_digits();
  if (!has_whole && !has_places) return false;
  if (take_one_of("eE")) {
    take_one_of("+-");
    if (!take_some_digits()) return false;
  }
  return text.empty();
}

constexpr std::size_t kLongestMark = 16;

bool is_mark_among(std::string_view text, std::string_view marks) {
  return text.size() <= kLongestMark && is_among(lower_case(text), marks);
}

}  // namespace

std::optional<Spelling> spell_number(std::string_view text, char decimal_mark) {
  const std::string folded = fold_to_ascii(text);
  if (std::ranges::none_of(folded, is_digit)) return std::nullopt;
  text = folded;
  // The ways to keep a spreadsheet from touching a cell.
  if (!take_around(text, "=\"", "\"") && !take_around(text, "\"", "\"") && !take_around(text, "'", "'"))
    take_prefix(text, "'");
  Spelling spelling;
  const auto take_sign = [&] {
    if (spelling.bracketed || !spelling.plain.empty()) return;
    spelling.bracketed = take_around(text, "(", ")");
    if (spelling.bracketed || take_prefix(text, "-")) {
      spelling.plain = "-";
    } else if (take_prefix(text, "+")) {
      spelling.plain = "+";
    }
  };
  take_sign();
  for (const std::string_view currency : kCurrencies) {
    if (text.empty() || (is_digit(text.front()) && is_digit(text.back()))) break;
    if (!take_prefix(text, currency) && !take_suffix(text, currency)) continue;
    spelling.currency = currency;
    take_sign();
    break;
  }
  spelling.percent = spelling.currency.empty() && take_suffix(text, "%");
  if (!spell_unsigned(text, decimal_mark, spelling.plain)) return std::nullopt;
  return spelling;
}

bool is_cross(std::string_view text) { return is_mark_among(text, "x × ✗ ✘"); }

int infinity_sign(std::string_view text) {
  const bool negative = take_prefix(text, "-") || take_prefix(text, "\u2212");
  if (!negative) take_prefix(text, "+");
  if (!is_mark_among(text, "inf infinity ∞")) return 0;
  return negative ? -1 : 1;
}

bool stands_for_blank(std::string_view text) {
  return is_mark_among(text, "na n/a #n/a nan -nan +nan null none - -- – —");
}

CellKind kind_of(std::string_view text) {
  if (text.empty()) return CellKind::kBlank;
  // Most names start with a letter that no currency or mark does.
  if (std::string_view("abcdeghjlmopqrsuvwyABDHJKLMOPQSVWYZ").find(text.front()) != std::string_view::npos)
    return CellKind::kText;
  if (std::ranges::all_of(text, is_digit) || spell_number(text, '.') || spell_number(text, ','))
    return CellKind::kNumber;
  const bool garbled = text.find_first_not_of("0123456789., \t") == std::string_view::npos;
  const bool failed = text.starts_with('=') || (text.starts_with('#') && (text.ends_with('!') || text.ends_with('?')));
  const bool marked =
      is_cross(text) || infinity_sign(text) != 0 || stands_for_blank(text) || is_mark_among(text, "? true false");
  return garbled || failed || marked ? CellKind::kMark : CellKind::kText;
}

}  // namespace seriatim::reading
