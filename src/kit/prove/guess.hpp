#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "kit/prove/constraint.hpp"

namespace seriatim::kit::prove {

/// That `form`, times `sign`, is at least `margin`.
struct Bound {
  const Linear* form = nullptr;
  int sign = 1;
  int margin = 0;
};

/// A point within the bounds, by a plain simplex. Each path needs a point of its own, and this finds one several times
/// sooner than Z3 does. It is never trusted: its points are checked, and if it has none then Z3 is asked.
std::optional<Point> guess_point(std::size_t unknowns, std::span<const Bound> bounds);

}  // namespace seriatim::kit::prove
