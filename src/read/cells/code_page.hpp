// What to make of bytes that are not all UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace seriatim::reading {

/// How many bytes from the start are valid UTF-8.
std::size_t utf8_length(std::string_view bytes);
/// Whether the bytes that break UTF-8 are strays among characters that keep to it.
bool is_mostly_utf8(std::string_view bytes);
/// The byte as Windows-1252 has it, or else U+FFFD, in UTF-8.
std::string western_character(char byte);

struct CodePage {
  std::string name;     ///< for iconv
  std::string example;  ///< the first word that is not ASCII, decoded
  /// The words read well in it, and are enough to tell.
  bool sure = false;
};

/// `likely`, unless it is empty, is tried first.
CodePage guess_code_page(std::string_view bytes, const std::string& likely);

}  // namespace seriatim::reading
