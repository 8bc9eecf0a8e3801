#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <type_traits>

#include "seriatim/ids.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

void append_text(std::string& text, std::string_view part);
void append_text(std::string& text, char part);
void append_text(std::string& text, const Value& part);
void append_integer(std::string& text, std::int64_t part);
void append_integer(std::string& text, std::uint64_t part);
template <std::integral Integer>
void append_text(std::string& text, Integer part) {
  append_integer(text, std::conditional_t<std::is_signed_v<Integer>, std::int64_t, std::uint64_t>{part});
}
template <class Tag>
void append_text(std::string& text, Id<Tag> part) {
  append_text(text, part.index());
}

/// Strings, integers, values and ids joined into one message.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (append_text(text, parts), ...);
  return text;
}

/// Value::parse() with another limit on the length.
Value parse_number(std::string_view text, std::size_t most_characters);

/// The text with each integer and fraction in it, as Seriatim writes them, written by `show` instead.
std::string with_numbers_as(std::string_view text, const std::function<std::string(const Value&)>& show);

/// "1 seat", "2 seats".
std::string counted(std::size_t count, std::string_view noun);

/// Ids as the JSON array `[2,0,1]`.
std::string index_array(const auto& ids) {
  std::string text = "[";
  for (const auto id : ids) {
    if (text.size() > 1) text += ',';
    append_text(text, id);
  }
  return text + ']';
}

/// Values as the JSON array `["17","7/2"]`.
std::string value_array(const auto& values) {
  std::string text = "[";
  for (const Value& value : values) text += concat(text.size() > 1 ? ",\"" : "\"", value, '"');
  return text + ']';
}

}  // namespace seriatim
