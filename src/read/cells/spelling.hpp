// Numbers as people and spreadsheets spell them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace seriatim::reading {

struct Spelling {
  std::string plain;          ///< for Value::parse
  std::string_view currency;  ///< its sign, if it has one
  bool percent = false;
  bool bracketed = false;  ///< negative as in accounts: (5)
};

/// The number that `text` spells if `decimal_mark` is '.' or ',' and the other of the two may group thousands.
std::optional<Spelling> spell_number(std::string_view text, char decimal_mark);

enum class CellKind : std::uint8_t {
  kBlank,
  kNumber,
  kMark,  ///< at home among numbers, whether or not it is valid there: x, inf, NA, #DIV/0!, 1.2.3
  kText,
};

CellKind kind_of(std::string_view text);

/// Where the first space or tab is, or else the end.
inline std::size_t first_blank(std::string_view line) {
  return std::ranges::find_if(line, [](char byte) { return byte == ' ' || byte == '\t'; }) - line.begin();
}

bool is_cross(std::string_view text);
/// 1 for inf, -1 for -inf, 0 for anything else.
int infinity_sign(std::string_view text);
/// NA, NaN, null, a dash and the like.
bool stands_for_blank(std::string_view text);

}  // namespace seriatim::reading
