#pragma once

#include <cstddef>
#include <functional>
#include <numeric>

#include "seriatim/ids.hpp"

namespace seriatim::direct {

/// A heaviest matching, and the least prices at which each agent likes her own item best.
template <class Number>
struct Equilibrium {
  Matching matching;
  ByItem<Number> prices;
};

/// The kth newcomer is number k times this, modulo `count`. In a sorted table each newcomer would otherwise push
/// someone out of every full item.
inline std::size_t mixing_stride(std::size_t count) {
  std::size_t stride = count * 618 / 1000;
  while (std::gcd(stride, count) != 1) ++stride;
  return stride;
}

/// Hears how many agents have been seated, after each of them. What it throws ends the run.
using Seated = std::function<void(std::size_t)>;

}  // namespace seriatim::direct
