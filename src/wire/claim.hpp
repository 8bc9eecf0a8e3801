// What `seriatim test` says and hears beyond message.hpp. To every other reader these keys are unknown, and ignored.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "model/whole_table.hpp"
#include "seriatim/testing/conformance.hpp"
#include "text/json.hpp"
#include "wire/message.hpp"

namespace seriatim::wire {

/// The message of type "instance" for a learner, who sees only the sizes.
Start start_of(const WholeTable& table);
/// The same with the values and rankings, and its line feed. The type must hold the values.
std::string table_line(const WholeTable& table, testing::Numbers numbers);

/// A result with its payments and, if `table`, its matching; nothing for a line of another type. Throws InputError.
std::optional<TableClaim> parse_claim(std::string_view line, const std::string& file, std::size_t line_number,
                                      bool table);

// Its two halves: all but the payments, and those if it has any.
TableClaim read_claim(const Json& result, bool table);
std::optional<Json> payments_in(const Json& result, bool table);

/// A payment may hold unknowns.
std::string claim_line(const TableClaim& claim);

}  // namespace seriatim::wire
