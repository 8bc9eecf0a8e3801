// How much of a sample shows a sign: `Share{filled, rows} >= kThreeQuarters`.
#pragma once

#include <compare>
#include <concepts>
#include <cstddef>

namespace seriatim::reading {

struct Share {
  constexpr Share(std::integral auto some, std::integral auto all)
      : part(static_cast<std::size_t>(some)), whole(static_cast<std::size_t>(all)) {}
  constexpr auto operator<=>(const Share& other) const { return part * other.whole <=> other.part * whole; }

  std::size_t part;
  std::size_t whole;
};

inline constexpr Share kQuarter{1, 4};
inline constexpr Share kThird{1, 3};
inline constexpr Share kHalf{1, 2};
inline constexpr Share kTwoThirds{2, 3};
inline constexpr Share kThreeQuarters{3, 4};
inline constexpr Share kFourFifths{4, 5};

}  // namespace seriatim::reading
