// Checks a sequence and its duals against a whole table: the rules of a short certificate in docs/certificates.md.
// Each function throws certificate::Rejection when a rule is broken.
#pragma once

#include <span>

#include "check/certificate/checker.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::certificate {

/// Returns only if the sequence is optimal.
Yield accept_on_table(const Instance& instance, std::span<const Agent> sequence, const Duals& duals);

/// For duals that were accepted with this matching. Returns only if no accepted prices are lower, so that each agent's
/// price is her Clarke payment.
void require_least_prices(const Instance& instance, const Matching& matching, const Duals& duals);

}  // namespace seriatim::certificate
