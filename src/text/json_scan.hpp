// JSON as a stream of tokens, for texts too big for a tree. Numbers arrive as written, so none is rounded.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace seriatim {

inline constexpr std::size_t kDeepestJson = 64;

/// Lines and columns count from 1; a column is a character. 0 means unknown.
struct Place {
  std::size_t line = 0;
  std::size_t column = 0;
};

enum class JsonKind : std::uint8_t { kNull, kBoolean, kNumber, kString, kArray, kObject };

/// "a number", "an array" and so on.
std::string_view describe(JsonKind kind);

class JsonListener {
 public:
  virtual ~JsonListener() = default;
  /// A scalar with its text, or the start of an array or an object.
  virtual void value(JsonKind kind, std::string_view text, Place place) = 0;
  /// A number that is written as an integer and fits. Unless this is overridden, it arrives at `value` like any other.
  virtual void integer(std::int64_t number, Place place);
  virtual void key(std::string_view name, Place place) = 0;
  /// The end of the innermost array or object.
  virtual void close() = 0;
};

/// Hands over the next piece of a text, which stays valid until the next call; an empty piece ends it.
using TextPieces = std::function<std::string_view()>;

/// Reads exactly one JSON value. Throws InputError with the file, line and column if the text is anything else.
void scan_json(const TextPieces& pieces, JsonListener& listener, const std::string& file, std::size_t first_line = 1);

}  // namespace seriatim
