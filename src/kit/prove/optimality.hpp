// What has to hold on all of a path for its result to be right, as terms over the unknowns.
#pragma once

#include <optional>
#include <vector>

#include "model/linear.hpp"
#include "model/whole_table.hpp"

namespace seriatim::kit::prove {

/// The total of a matching as a gain, so with its sign turned if the values are costs. Of `frame`, only the sizes, the
/// seats and the forbidden pairs count.
Linear gain_of(const WholeTable& frame, const Seating& matching);

/// The gain of every full matching, by trying them all. An `absent` agent takes no part.
std::vector<Linear> all_gains(const WholeTable& frame, std::optional<Agent> absent = std::nullopt);

}  // namespace seriatim::kit::prove
