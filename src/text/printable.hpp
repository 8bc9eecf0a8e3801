// Other people's text on its way to a terminal or into JSON.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace seriatim {

struct Character {
  std::int32_t code;  ///< negative for a byte that is not UTF-8
  std::string_view bytes;
};

/// Removes the first character, or else one byte.
Character take_character(std::string_view& text);

/// Valid UTF-8 on one line that cannot drive a terminal: control characters, direction overrides and broken bytes
/// become visible escapes such as \n, \x1b and \u202e.
std::string printable(std::string_view text);

/// For messages: printable, in single quotes, and cut short after `most` characters.
std::string excerpt(std::string_view text, std::size_t most = 40);

/// How many columns of a terminal printable text takes.
std::size_t display_width(std::string_view text);

/// One word for a shell: as it is if it has only ASCII letters, digits and `plain_signs`, and else in quotes.
std::string shell_quote(std::string_view text, std::string_view plain_signs);

/// The reverse, for the first word of a line, which it removes.
std::string take_shell_word(std::string_view& line);

/// The text as a JSON string, quotes included. Broken bytes become U+FFFD.
std::string json_quote(std::string_view text);

}  // namespace seriatim
