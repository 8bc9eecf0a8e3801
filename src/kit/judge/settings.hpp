// Settings that users write as text, on the command line or in a saved failure. Each parser throws InputError.
#pragma once

#include <string>
#include <string_view>

#include "kit/judge/campaign.hpp"

namespace seriatim::kit {

/// "500", "n^4", "3n^2", "3*n^2" or "max(2,n^5)".
testing::Budget parse_budget(std::string_view text);
std::string to_text(const testing::Budget& budget);

/// "5" or "0.25", up to a day, rounded up to a millisecond.
Milliseconds parse_seconds(std::string_view text);

/// "exact", "double", "int64" or "int32".
testing::Numbers parse_numbers(std::string_view text);

/// "all", or any of "negative", "forbidden", "more-agents" and "seats" with commas between.
Shapes parse_shapes(std::string_view text);
std::string to_text(const Shapes& shapes);

/// "1e-6", or any other number from 0 on.
Value parse_tolerance(std::string_view text);

/// Throws InputError if the campaign has options that do not go together.
Rules rules_of(const testing::Campaign& campaign, bool table);

/// "2/8".
Shard parse_shard(std::string_view text);

}  // namespace seriatim::kit
