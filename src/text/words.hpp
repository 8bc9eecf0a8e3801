// Small operations on the text of cells and names.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace seriatim {

inline constexpr std::string_view kNoBreakSpace = "\u00A0";

constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

inline bool is_ascii(std::string_view bytes) {
  // A loop without branches is the quickest.
  std::uint8_t all_bits = 0;
  for (const char byte : bytes) all_bits |= static_cast<std::uint8_t>(byte);
  return all_bits < 0x80;
}

std::string_view trim_any_space(std::string_view text);

/// Without the spaces around it, Unicode's wide and invisible ones included.
inline std::string_view trim(std::string_view text) {
  const auto plain = [](unsigned char byte) { return byte > ' ' && byte < 0x80; };
  return text.empty() || (plain(text.front()) && plain(text.back())) ? text : trim_any_space(text);
}

/// Removes and returns the text before the first `stop`, which goes too.
std::string_view take_until(std::string_view& text, char stop);

/// Only ASCII letters change.
std::string lower_case(std::string_view text);

/// Whether `word` is one of the space-separated `words`.
bool is_among(std::string_view word, std::string_view words);

/// "12" or "12.0", as data frames write whole numbers, up to 18 digits.
std::optional<std::uint64_t> whole_number(std::string_view text);

/// Trimmed and in Unicode's composed form, so that names which look the same compare equal.
std::string clean_name(std::string_view text);

/// In lower case, and without accents.
std::string plain_letters(std::string_view text);

/// Equal for names that differ only in letter case, stray spaces and a final full stop, or that are the same whole
/// number.
std::string typed_form(std::string_view name);

/// What is left of a name without its case, accents, spaces and final punctuation.
std::string skeleton_of(std::string_view name);

/// Whether two names are likely one, typed in two ways: alike but for accents, punctuation or one slip; or "3" and
/// "Room 3".
bool are_near(std::string_view left, std::string_view right);

}  // namespace seriatim
