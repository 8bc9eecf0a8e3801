// From the number that a sheet stores to what its user saw.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace seriatim::reading {

/// Excel stores 1.1 as 1.1000000000000001, and shows 15 digits. This rounds a number with a decimal point and more
/// digits than that, in decimal; for any other text it gives nothing.
std::optional<std::string> rounded_as_shown(std::string_view stored);

/// Whether a number format, built in or with this code, shows a date or a time.
bool is_date_format(std::string_view id, std::string_view code);

/// "2024-01-02", "2024-01-02 09:30" or "09:30" for a count of days. Throws InputError if `stored` is no number.
std::string date_text(std::string_view stored, bool from_1904);

}  // namespace seriatim::reading
