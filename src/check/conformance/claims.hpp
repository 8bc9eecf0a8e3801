// The checks of a result, in the order in which they apply. Each throws Foul.
#pragma once

#include "check/conformance/finding.hpp"
#include "check/conformance/rules.hpp"

namespace seriatim::conformance {

/// Checks only the shape of the result. Returns it with the matching that its sequence yields, if it had none.
TableClaim with_matching(const WholeTable& table, TableClaim claim);

/// The matching is full and allowed; the values play no part.
void require_valid(const WholeTable& table, const TableClaim& claim);

/// The matching is valid and as good as any, or else there is none and the result says so.
void require_best(const WholeTable& table, const TableClaim& claim, const Rules& rules);

/// Each payment is what her presence costs the others. One is not checked if no full matching exists without her.
void require_clarke_payments(const WholeTable& table, const TableClaim& claim, const Rules& rules);

/// Such as "welfare 1, but 2 is possible: a loss of 1 (50%)".
std::string shortfall(const WholeTable& table, const Value& returned, const Value& best);

}  // namespace seriatim::conformance
