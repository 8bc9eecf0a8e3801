#include "model/text.hpp"

namespace seriatim {

// Out of line, or every message in the project would compile its own copy of them.
[[gnu::noinline]] void append_text(std::string& text, std::string_view part) { text += part; }
[[gnu::noinline]] void append_text(std::string& text, char part) { text += part; }
[[gnu::noinline]] void append_text(std::string& text, const Value& part) { text += part.to_string(); }
[[gnu::noinline]] void append_integer(std::string& text, std::int64_t part) { text += std::to_string(part); }
[[gnu::noinline]] void append_integer(std::string& text, std::uint64_t part) { text += std::to_string(part); }

std::string counted(std::size_t count, std::string_view noun) {
  return concat(count, ' ', noun, count == 1 ? "" : "s");
}

}  // namespace seriatim
