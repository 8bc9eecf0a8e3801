#pragma once

#include "direct/equilibrium.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::direct {

/// Makes the matching Pareto-optimal for the rankings, and returns a sequence that yields it. Each agent keeps her
/// value and her price.
Sequence trade(const Instance& instance, Equilibrium<Value>& best);

}  // namespace seriatim::direct
