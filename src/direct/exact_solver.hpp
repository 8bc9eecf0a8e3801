#pragma once

#include <span>
#include <vector>

#include "direct/equilibrium.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::direct {

/// The items that an agent may get.
struct Shortlist {
  Agent agent;
  std::vector<Item> items;
};

/// The equilibrium among the listed pairs, in exact numbers. An agent without a shortlist keeps her item in `matching`.
/// There must be a way to seat everyone.
Equilibrium<Value> solve_exactly(const Instance& instance, std::span<const Shortlist> shortlists, Matching matching,
                                 const Seated& seated);

}  // namespace seriatim::direct
