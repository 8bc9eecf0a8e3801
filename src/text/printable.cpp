#include "text/printable.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdint>

#include "text/words.hpp"

namespace seriatim {
namespace {

bool steers_terminal(std::int32_t code) {
  const bool control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
  const bool breaks_line_or_turns_it = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return control || breaks_line_or_turns_it;
}

bool is_plain_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; });
}

std::string escape(std::string_view prefix, std::int32_t code, int digits) {
  std::string text(prefix);
  while (digits-- > 0) text += "0123456789abcdef"[(code >> (4 * digits)) & 0xF];
  return text;
}

std::string visible(const Character& character) {
  if (character.code == '\n') return "\\n";
  if (character.code == '\r') return "\\r";
  if (character.code == '\t') return "\\t";
  if (character.bytes.size() == 1) return escape("\\x", static_cast<unsigned char>(character.bytes[0]), 2);
  return escape("\\u", character.code, 4);
}

}  // namespace

Character take_character(std::string_view& text) {
  std::int32_t code = -1;
  const auto length = utf8proc_iterate(reinterpret_cast<const std::uint8_t*>(text.data()), std::ssize(text), &code);
  const Character taken = {length > 0 ? code : -1, text.substr(0, length > 0 ? static_cast<std::size_t>(length) : 1)};
  text.remove_prefix(taken.bytes.size());
  return taken;
}

std::string printable(std::string_view text) {
  if (is_plain_ascii(text)) return std::string(text);
  std::string shown;
  while (!text.empty()) {
    const Character character = take_character(text);
    shown += steers_terminal(character.code) ? visible(character) : std::string(character.bytes);
  }
  return shown;
}

std::string excerpt(std::string_view text, std::size_t most) {
  std::string_view rest = text;
  for (std::size_t taken = 0; taken < most && !rest.empty(); ++taken) take_character(rest);
  return '\'' + printable(text.substr(0, text.size() - rest.size())) + (rest.empty() ? "'" : "...'");
}

std::size_t display_width(std::string_view text) {
  constexpr std::int32_t kJoiner = 0x200D;
  if (is_plain_ascii(text)) return text.size();
  std::size_t width = 0;
  std::int32_t previous = 0;
  while (!text.empty()) {
    const std::int32_t code = take_character(text).code;
    const utf8proc_property_t& property = *utf8proc_get_property(std::max(code, 0));
    // These melt into the character before: the vowel and tail of a Hangul syllable, a skin tone, a joined emoji.
    const bool melts = property.boundclass == UTF8PROC_BOUNDCLASS_V || property.boundclass == UTF8PROC_BOUNDCLASS_T ||
                       (code >= 0x1F3FB && code <= 0x1F3FF) ||
                       (previous == kJoiner && property.boundclass == UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC);
    // Terminals follow wcwidth, which gives a spacing mark (an Indic vowel sign) a column of its own.
    if (!melts) width += property.category == UTF8PROC_CATEGORY_MC ? 1 : property.charwidth;
    previous = code;
  }
  return width;
}

std::string shell_quote(std::string_view text, std::string_view plain_signs) {
  const std::string plain =
      std::string("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789").append(plain_signs);
  if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) return std::string(text);
  std::string quoted = "'";
  for (const char byte : text) quoted += byte == '\'' ? std::string("'\\''") : std::string(1, byte);
  return quoted + '\'';
}

std::string take_shell_word(std::string_view& line) {
  std::string word;
  for (std::string_view before = line; !line.empty() && line.front() != ' '; before = line) {
    line.remove_prefix(before.starts_with("\\'") ? 2 : 1);
    word += before.front() == '\'' ? take_until(line, '\'') : before.substr(before.size() - line.size() - 1, 1);
  }
  take_until(line, ' ');
  return word;
}

std::string json_quote(std::string_view text) {
  const auto plain = [](char byte) { return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\'; };
  std::string quoted = "\"";
  const auto start = static_cast<std::size_t>(std::ranges::find_if_not(text, plain) - text.begin());
  quoted += text.substr(0, start);
  text.remove_prefix(start);
  while (!text.empty()) {
    const auto [code, bytes] = take_character(text);
    if (code < 0) {
      quoted += "\\ufffd";
    } else if (steers_terminal(code)) {
      quoted += code == '\n' ? "\\n" : escape("\\u", code, 4);
    } else {
      if (code == '"' || code == '\\') quoted += '\\';
      quoted += bytes;
    }
  }
  return quoted + '"';
}

}  // namespace seriatim
