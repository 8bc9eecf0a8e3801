// An edge case is a pattern of small integers, rewritten on some number scale, with some way of breaking ties.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "kit/cases/random.hpp"
#include "seriatim/generate.hpp"

namespace seriatim::kit {

enum class Aim : std::uint8_t { kTies, kNearTies, kSharedOrder, kZeros, kFractions, kHuge, kDistinct };

/// In the order of Aim. They are part of case ids.
inline constexpr std::array<std::string_view, 7> kAimNames = {"ties",      "near-ties", "shared-order", "zeros",
                                                              "fractions", "huge",      "distinct"};

Table<Value> draw_levels(Aim aim, std::size_t agents, std::size_t items, Random& random);
/// Half of the time each agent has her own; otherwise all share item order, its reverse, or one shuffle.
std::vector<Ranking> draw_tie_orders(std::size_t agents, std::size_t items, Random& random);
/// The two together.
Instance draw_edge_case(Aim aim, std::size_t agents, std::size_t items, Random& random);

}  // namespace seriatim::kit
