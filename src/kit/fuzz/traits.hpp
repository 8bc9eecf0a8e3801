// What a learner's conduct shows from the outside. It stands in for the coverage that another program cannot give.
#pragma once

#include <cstdint>
#include <vector>

#include "check/conformance/referee.hpp"

namespace seriatim::kit {

/// One measure of a run, rounded, together with the size of its table.
using Trait = std::uint64_t;

/// From the queries and the result of a run that the referee has accepted.
std::vector<Trait> traits_of(const conformance::Referee& referee);

}  // namespace seriatim::kit
