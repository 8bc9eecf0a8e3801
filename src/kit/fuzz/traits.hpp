// What a learner's conduct shows from the outside. It stands in for the coverage that another program cannot give.
#pragma once

#include <cstdint>
#include <vector>

#include "check/conformance/referee.hpp"

namespace seriatim::kit {

/// Counts from the result and the queries of a run that the referee has accepted. Each place always means the same, and
/// a greater count means a harder run.
std::vector<std::uint64_t> traits_of(const conformance::Referee& referee);

}  // namespace seriatim::kit
