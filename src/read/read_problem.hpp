#pragma once

#include "read/capacities.hpp"

namespace seriatim::reading {

/// read_problem(), for a caller that may hold the seats itself.
Problem read_with_advice(const Input& input, const ReadingOptions& options, CapacitiesInput capacities = {});

}  // namespace seriatim::reading
