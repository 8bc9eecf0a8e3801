#include "direct/sweep.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <limits>
#include <utility>

namespace seriatim::direct {

template <class Number>
std::size_t scalar_sweep(Labels<Number>& labels, const Number* row, Number base, Number step) {
  Number least = std::numeric_limits<Number>::max();
  std::size_t first = 0;
  for (std::size_t item = 0; item < labels.losses.size(); ++item) {
    if (base - row[item] < labels.losses[item]) {
      labels.losses[item] = base - row[item];
      labels.steps[item] = step;
    }
    if (const Number place = (2 * labels.losses[item]) + labels.tolls[item]; place < least) {
      least = place;
      first = item;
    }
  }
  return first;
}

#ifdef __x86_64__
namespace {

/// scalar_sweep() on several items at a time. Each lane keeps the first of its own items.
template <class Number>
[[gnu::target("avx2")]] std::size_t avx2_sweep(Labels<Number>& labels, const Number* row, Number base, Number step) {
  constexpr std::size_t kBytes = 32;
  constexpr std::size_t kLanes = kBytes / sizeof(Number);
  using Lanes [[gnu::vector_size(kBytes)]] = Number;
  const std::size_t count = labels.losses.size();
  if (count < kLanes) return scalar_sweep(labels, row, base, step);

  Number* const losses = labels.losses.data();
  Number* const steps = labels.steps.data();
  const Number* const tolls = labels.tolls.data();
  Lanes offsets{};
  for (std::size_t lane = 0; lane < kLanes; ++lane) offsets[lane] = static_cast<Number>(lane);
  Lanes least = Lanes{} + std::numeric_limits<Number>::max();
  Lanes first{};
  Lanes items = offsets;
  for (std::size_t start = 0; start < count; start += kLanes, items += Number{kLanes}) {
    // The last group overlaps the one before. It does no harm to sweep an item twice.
    if (start + kLanes > count) [[unlikely]] {
      start = count - kLanes;
      items = offsets + static_cast<Number>(start);
    }
    Lanes cell{};
    Lanes loss{};
    Lanes found_by{};
    Lanes toll{};
    std::memcpy(&cell, row + start, kBytes);
    std::memcpy(&loss, losses + start, kBytes);
    std::memcpy(&found_by, steps + start, kBytes);
    std::memcpy(&toll, tolls + start, kBytes);
    const auto lower = base - cell < loss;
    loss = lower ? base - cell : loss;
    found_by = lower ? step : found_by;
    std::memcpy(losses + start, &loss, kBytes);
    std::memcpy(steps + start, &found_by, kBytes);
    const Lanes place = loss + loss + toll;
    const auto sooner = place < least;
    least = sooner ? place : least;
    first = sooner ? items : first;
  }
  std::pair<Number, Number> best(Number{least[0]}, Number{first[0]});
  for (std::size_t lane = 1; lane < kLanes; ++lane) best = std::min(best, {Number{least[lane]}, Number{first[lane]}});
  return static_cast<std::size_t>(best.second);
}

}  // namespace
#endif

template <class Number>
Sweep<Number> fastest_sweep() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return avx2_sweep<Number>;
#endif
  return scalar_sweep<Number>;
}

template std::size_t scalar_sweep(Labels<std::int32_t>&, const std::int32_t*, std::int32_t, std::int32_t);
template std::size_t scalar_sweep(Labels<std::int64_t>&, const std::int64_t*, std::int64_t, std::int64_t);
template Sweep<std::int32_t> fastest_sweep();
template Sweep<std::int64_t> fastest_sweep();

}  // namespace seriatim::direct
