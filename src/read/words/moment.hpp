// Timestamps, known by their shape and so in any language.
#pragma once

#include <string_view>

namespace seriatim::reading {

/// A date and a time of day: "2031/03/01 9:10:07 AM CET", "01.03.2031 09:10", "2031年3月1日 9:10".
bool is_timestamp(std::string_view text);

/// Whether one timestamp is the earlier, whichever of day and month is written first. False where that is unclear.
bool is_surely_earlier(std::string_view left, std::string_view right);

}  // namespace seriatim::reading
