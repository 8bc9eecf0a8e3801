// Numbers and tables for people to read.
#pragma once

#include <string>
#include <vector>

#include "seriatim/value.hpp"

namespace seriatim::kit {

using Rows = std::vector<std::vector<std::string>>;

/// Columns two spaces apart, right-aligned.
std::string right_aligned(const Rows& rows);

/// The power of ten that is at most the value, which is above 0: 2 for 345, and -2 for 0.05.
int magnitude(const Value& value);

/// Exact, and short where it can be: "2.5", "3e400", "1e400+7e-400". Otherwise the middle of a long number is left out.
std::string brief(const Value& value);

/// The text with every long number in it made brief.
std::string with_brief_numbers(std::string_view text);

}  // namespace seriatim::kit
