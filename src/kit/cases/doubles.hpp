// The doubles that people have. Their sums round, so ties that are plain on paper break in the last bit.
#pragma once

#include <span>

#include "kit/cases/scales.hpp"

namespace seriatim::kit {

/// Each gives the true values of doubles, and the same on every platform.
std::span<const Rescaling> everyday_doubles();

}  // namespace seriatim::kit
