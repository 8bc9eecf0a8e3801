#include "text/words.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>
#include <utility>

namespace seriatim {
namespace {

std::string normalised(std::string text, int form) {
  // Normalising sorts runs of accents in quadratic time, so a name of absurd length stays as it is.
  constexpr std::size_t kLongest = 1000;
  if (text.size() > kLongest || is_ascii(text)) return text;
  std::uint8_t* mapped = nullptr;
  const auto length = utf8proc_map(reinterpret_cast<const std::uint8_t*>(text.data()), std::ssize(text), &mapped,
                                   static_cast<utf8proc_option_t>(form));
  const std::unique_ptr<std::uint8_t, decltype(&std::free)> owner(mapped, &std::free);
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return length < 0 ? text : std::string(mapped, mapped + length);
}

}  // namespace

std::string_view trim_any_space(std::string_view text) {
  static constexpr auto kSpaces =
      std::to_array<std::string_view>({" ", "\t", "\n", "\v", "\f", "\u00A0", "\u2002", "\u2003", "\u2007", "\u2009",
                                       "\u200B", "\u200E", "\u200F", "\u202F", "\u2060", "\u3000", "\uFEFF"});
  for (std::size_t before = 0; before != text.size();) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    while (text.ends_with(' ')) text.remove_suffix(1);
    if (text.empty() || (is_digit(text.front()) && is_digit(text.back()))) break;
    before = text.size();
    for (const std::string_view space : kSpaces) {
      // One byte nearly always decides, and is much quicker to compare.
      if (text.starts_with(space.front()) && text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space.back()) && text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string_view take_until(std::string_view& text, char stop) {
  const std::string_view taken = text.substr(0, text.find(stop));
  text.remove_prefix(std::min(text.size(), taken.size() + 1));
  return taken;
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& byte : lowered) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return lowered;
}

bool is_among(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (take_until(words, ' ') == word) return true;
  }
  return false;
}

std::optional<std::uint64_t> whole_number(std::string_view text) {
  constexpr std::size_t kMostDigits = 18;
  std::uint64_t number = 0;
  std::size_t digits = 0;
  for (; digits < std::min(text.size(), kMostDigits) && is_digit(text[digits]); ++digits)
    number = (number * 10) + static_cast<std::uint64_t>(text[digits] - '0');
  text.remove_prefix(digits);
  const bool whole = text.empty() || (text.front() == '.' && text.find_first_not_of('0', 1) == std::string_view::npos);
  return digits > 0 && whole ? std::optional(number) : std::nullopt;
}

std::string clean_name(std::string_view text) {
  text = trim(text);
  if (is_ascii(text)) return std::string(text);
  std::string name;
  while (!text.empty()) {
    const bool no_break = text.starts_with(kNoBreakSpace);
    name += no_break ? ' ' : text.front();
    text.remove_prefix(no_break ? kNoBreakSpace.size() : 1);
  }
  return normalised(std::move(name), UTF8PROC_COMPOSE);
}

std::string plain_letters(std::string_view text) {
  return lower_case(
      normalised(std::string(text), UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK));
}

std::string typed_form(std::string_view name) {
  if (const auto number = whole_number(name)) return std::to_string(*number);
  const std::string folded =
      lower_case(normalised(std::string(name), UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD));
  std::string form;
  bool after_space = false;
  for (const char byte : folded) {
    const bool space = byte == ' ' || byte == '\t' || byte == '\n';
    // "Room 1 2" is not "Room 12".
    if (after_space && is_digit(byte) && !form.empty() && is_digit(form.back())) form += ' ';
    if (!space) form += byte;
    after_space = space;
  }
  if (form.size() > 1 && (form.back() == '.' || form.back() == ',')) form.pop_back();
  return form;
}

std::string skeleton_of(std::string_view name) {
  if (const auto number = whole_number(name)) return std::to_string(*number);
  std::string skeleton = plain_letters(name);
  std::erase(skeleton, ' ');
  skeleton.erase(skeleton.find_last_not_of(".,;:!") + 1);
  return skeleton;
}

bool are_near(std::string_view left, std::string_view right) {
  const std::string first = skeleton_of(left);
  const std::string second = skeleton_of(right);
  if (first == second) return true;
  const auto abbreviates = [](std::string_view number, std::string_view name) {
    return whole_number(number) && name.ends_with(' ' + std::string(number));
  };
  if (abbreviates(left, right) || abbreviates(right, left)) return true;
  if (std::min(first.size(), second.size()) < 4) return false;
  std::string_view one = first;
  std::string_view other = second;
  while (!one.empty() && !other.empty() && one.front() == other.front()) one.remove_prefix(1), other.remove_prefix(1);
  const std::size_t unshared = one.size() + other.size();
  while (!one.empty() && !other.empty() && one.back() == other.back()) one.remove_suffix(1), other.remove_suffix(1);
  // "Lab 1" and "Lab 2", or "Room A" and "Room B", are meant to differ.
  const bool last_letter = unshared == 2 && one.size() == 1;
  if (last_letter || std::ranges::any_of(one, is_digit) || std::ranges::any_of(other, is_digit)) return false;
  const bool swapped = one.size() == 2 && other.size() == 2 && one[0] == other[1] && one[1] == other[0];
  return swapped || (one.size() <= 1 && other.size() <= 1);
}

}  // namespace seriatim
