#include "model/text.hpp"

#include <algorithm>

namespace seriatim {

// Out of line, or every message in the project would compile its own copy of them.
[[gnu::noinline]] void append_text(std::string& text, std::string_view part) { text += part; }
[[gnu::noinline]] void append_text(std::string& text, char part) { text += part; }
[[gnu::noinline]] void append_text(std::string& text, const Value& part) { text += part.to_string(); }
[[gnu::noinline]] void append_integer(std::string& text, std::int64_t part) { text += std::to_string(part); }
[[gnu::noinline]] void append_integer(std::string& text, std::uint64_t part) { text += std::to_string(part); }

std::string with_numbers_as(std::string_view text, const std::function<std::string(const Value&)>& show) {
  std::string shown;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, std::max<std::size_t>(1, text.find_first_not_of("0123456789/.")));
    text.remove_prefix(word.size());
    try {
      const bool is_ours = word.front() >= '1' && word.front() <= '9' && Value::parse(word).to_string() == word;
      shown += is_ours ? show(Value::parse(word)) : std::string(word);
    } catch (const InputError&) {
      shown += word;  // a learner's words need not be a number
    }
  }
  return shown;
}

std::string counted(std::size_t count, std::string_view noun) {
  return concat(count, ' ', noun, count == 1 ? "" : "s");
}

}  // namespace seriatim
