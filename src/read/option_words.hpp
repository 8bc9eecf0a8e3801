// The reading options that take one of a few words.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "seriatim/read.hpp"

namespace seriatim::reading {

struct WordOption {
  std::string_view flag;
  std::string ReadingOptions::* member;
  /// With spaces between them.
  std::string_view words;
  std::string_view help;
};

inline constexpr auto kWordOptions = std::to_array<WordOption>({
    {"--format", &ReadingOptions::format, "auto csv json orlib preflib xlsx",
     "The kind of file; csv stands for any separator"},
    {"--layout", &ReadingOptions::layout, "auto table list", "A row for each agent, or rows of agent, item, value"},
    {"--header", &ReadingOptions::header, "auto yes no", "Whether the first row is a header"},
    {"--names", &ReadingOptions::names, "auto yes no", "Whether a table's first column names the agents"},
    {"--separator", &ReadingOptions::separator, "auto comma semicolon tab pipe space", "What stands between cells"},
    {"--decimal", &ReadingOptions::decimal, "auto point comma", "The decimal mark: 1,234.5 or 1.234,5"},
});

}  // namespace seriatim::reading
