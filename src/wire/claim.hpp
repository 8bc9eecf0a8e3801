// What `seriatim test` says and hears beyond message.hpp. To every other reader these keys are unknown, and ignored.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "seriatim/testing/conformance.hpp"

namespace seriatim::wire {

/// The message of type "instance" with the values and rankings, and its line feed.
std::string table_line(const Instance& instance);

/// A result with its payments and, if `table`, its matching; nothing for a line of another type. Throws InputError.
std::optional<testing::Claim> parse_claim(std::string_view line, const std::string& file, std::size_t line_number,
                                          bool table);

std::string claim_line(const testing::Claim& claim);

}  // namespace seriatim::wire
