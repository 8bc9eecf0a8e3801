// What a type of number can hold, and how much its rounding may cost.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "model/whole_table.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::conformance {

using testing::Numbers;

/// As `--numbers` takes it.
std::string_view name(Numbers numbers);

/// The greatest integer up to which the type holds them all. Not for kExact.
Value integer_limit(Numbers numbers);

/// Whether the type holds each value exactly, and each sum of as many values as the table has cells.
bool sums_exactly(Numbers numbers, const WholeTable& table);

/// Whether the table may be sent to one who computes in this type. Only the sums of doubles may round.
bool holds(Numbers numbers, const WholeTable& table);

/// Each decimal that is how a double is printed, such as 0.1, becomes that double.
WholeTable with_doubles_meant(const WholeTable& table);
/// The table as its author meant it for this type. Throws InputError unless the type holds that.
WholeTable meant_for(Numbers numbers, const WholeTable& table);

/// docs/tables.md has the argument for it.
Value usual_tolerance();

/// The greatest magnitude that a sound solver has to compute with: that of the most attractive value, or of one in
/// these matchings. A stand-in for "never" that no matching uses is left out, so it excuses nothing.
Value scale_of(const WholeTable& table, std::initializer_list<Seating> matchings);

}  // namespace seriatim::conformance
