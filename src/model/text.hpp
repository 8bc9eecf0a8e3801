#pragma once

#include <concepts>
#include <string>
#include <string_view>

#include "seriatim/ids.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

inline void append_text(std::string& text, std::string_view part) { text += part; }
inline void append_text(std::string& text, char part) { text += part; }
inline void append_text(std::string& text, const Value& part) { text += part.to_string(); }
void append_text(std::string& text, std::integral auto part) { text += std::to_string(part); }
template <class Tag>
void append_text(std::string& text, Id<Tag> part) {
  text += std::to_string(part.index());
}

/// Strings, integers, values and ids joined into one message.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (append_text(text, parts), ...);
  return text;
}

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
