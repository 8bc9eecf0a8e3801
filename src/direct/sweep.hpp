// The inner loop of a search for a shortest path, where nearly all of the time goes.
#pragma once

#include <cstddef>
#include <vector>

namespace seriatim::direct {

/// One entry for each item. All have one type, so that they fill a vector register alike.
template <class Number>
struct Labels {
  /// The least loss on a path to the item so far, before its price, and the step of the search that found that path.
  std::vector<Number> losses;
  std::vector<Number> steps;
  /// What is added to twice the loss to give the item's place in the queue.
  std::vector<Number> tolls;
};

/// Lowers each loss to `base` minus the item's cell of `row`, where that is less, and notes `step` there. Returns the
/// item that then comes first in the queue, or the earliest of several.
template <class Number>
using Sweep = std::size_t (*)(Labels<Number>& labels, const Number* row, Number base, Number step);

template <class Number>
std::size_t scalar_sweep(Labels<Number>& labels, const Number* row, Number base, Number step);

/// The one for this processor. All give the same results.
template <class Number>
Sweep<Number> fastest_sweep();

}  // namespace seriatim::direct
