#pragma once

#include <cstddef>
#include <functional>

#include "seriatim/ids.hpp"

namespace seriatim::direct {

/// A heaviest matching, and the least prices at which each agent likes her own item best.
template <class Number>
struct Equilibrium {
  Matching matching;
  ByItem<Number> prices;
};

/// Hears how many agents have been seated, after each of them. What it throws ends the run.
using Seated = std::function<void(std::size_t)>;

}  // namespace seriatim::direct
