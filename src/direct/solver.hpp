// The best order for a table that is known in full. It asks no query, and so is no learner.
#pragma once

#include <cstdint>

#include "direct/equilibrium.hpp"
#include "model/events.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::direct {

/// Only tests choose. The first two give the very same result, and the third gives the same prices.
enum class Arithmetic : std::uint8_t {
  kFastest,  ///< machine integers, several at a time if the processor can
  kScalar,   ///< machine integers, one at a time
  kExact,    ///< exact numbers throughout, as on the unknowns of a proof
};

/// Its duals have the least prices.
Learned solve(const Instance& instance, const Seated& seated = {}, Arithmetic arithmetic = Arithmetic::kFastest);

}  // namespace seriatim::direct
