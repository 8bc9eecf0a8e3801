// From exact values to machine integers. No step uses floating point.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <variant>

#include "seriatim/table.hpp"
#include "seriatim/value.hpp"

namespace seriatim::direct {

/// It leaves the room that the sums of integer_solver.cpp need.
template <class Number>
inline constexpr Number kGreatestCell = std::numeric_limits<Number>::max() / 8;
inline constexpr std::int64_t kMostRoundingError = 2;

/// Each cell is its value times `scale`, or less than that by at most kMostRoundingError.
template <class Number>
struct Scaled {
  Table<Number> cells;
  Value scale;
  /// Nothing was rounded.
  bool exact = true;
};

/// The narrower type is about twice as fast.
using ScaledTable = std::variant<Scaled<std::int32_t>, Scaled<std::int64_t>>;

/// For values of at least 0. Nothing if one is an unknown.
std::optional<ScaledTable> scale_to_integers(const Table<Value>& values);

}  // namespace seriatim::direct
