#pragma once

#include <functional>

#include "check/conformance/numbers.hpp"

namespace seriatim::kit {

/// Smaller, or else with fewer shapes, or else with plainer numbers, or else with plainer ties. Doubles are plain if
/// they are short as decimals.
bool is_simpler(const WholeTable& one, const WholeTable& other, testing::Numbers numbers);

/// Offers tables that are one step simpler, the boldest steps first, until `accept` returns true. Returns whether it
/// did. None has a shape that this one lacks, or more items than agents unless this one has.
bool offer_simpler(const WholeTable& table, const std::function<bool(const WholeTable&)>& accept,
                   testing::Numbers numbers = testing::Numbers::kExact);
bool offer_simpler(const Instance& instance, const std::function<bool(const Instance&)>& accept);

/// The same for tables in which long integers have fewer digits that are not 0. They may be greater.
bool offer_rounder(const WholeTable& table, const std::function<bool(const WholeTable&)>& accept,
                   testing::Numbers numbers);

}  // namespace seriatim::kit
