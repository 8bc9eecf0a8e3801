// Each double comes from one operation that IEEE 754 rounds correctly, so no compiler can fuse or reorder it.
#include "kit/cases/doubles.hpp"

#include <array>
#include <cmath>

#include "model/doubles.hpp"

namespace seriatim::kit {
namespace {

template <int denominator>
Table<Value> over(const Table<Value>& levels, Random& /*random*/) {
  return mapped(levels,
                [](Agent, Item, const Value& level) { return exact_value(nearest_double(level) / denominator); });
}

/// Equal levels reached in different ways: 3/10, 3 × 0.1, or a neighbour of either.
Table<Value> last_bit(const Table<Value>& levels, Random& random) {
  return mapped(levels, [&](Agent, Item, const Value& level) {
    const double tenths = nearest_double(level);
    const double number = random.one_in(2) ? tenths / 10 : tenths * 0.1;
    if (number == 0 || !random.one_in(3)) return exact_value(number);
    return exact_value(std::nextafter(number, random.one_in(2) ? 0 : HUGE_VAL));
  });
}

/// A part for the agent plus a part for the item, so that on paper nearly all matchings tie.
Table<Value> sums(const Table<Value>& levels, Random& random) {
  const int denominator = random.pick(std::array{10, 100, 3, 7});
  std::vector<double> parts(levels.agent_count() + levels.item_count());
  for (double& part : parts) part = static_cast<double>(random.below(30)) / denominator;
  return mapped(levels, [&](Agent agent, Item item, const Value&) {
    const double own = parts[agent.index()];
    return exact_value(random.one_in(10) ? own : own + parts[levels.agent_count() + item.index()]);
  });
}

/// Between points of a grid. On a small one, or along a line, many sums of distances tie.
Table<Value> distances(const Table<Value>& levels, Random& random) {
  const std::uint64_t side = random.pick(std::array{4U, 10U, 1000U});
  const bool diagonal = random.one_in(4);
  std::vector<std::array<std::int64_t, 2>> points(levels.agent_count() + levels.item_count());
  for (auto& [x, y] : points) {
    x = static_cast<std::int64_t>(random.below(side));
    y = diagonal ? x : static_cast<std::int64_t>(random.below(side));
  }
  return mapped(levels, [&](Agent agent, Item item, const Value&) {
    const auto [x, y] = points[agent.index()];
    const auto [u, v] = points[levels.agent_count() + item.index()];
    return exact_value(std::sqrt(static_cast<double>(((x - u) * (x - u)) + ((y - v) * (y - v)))));
  });
}

/// Shares of a whole, such as the overlap of two boxes: mostly 0, or else mostly 1.
Table<Value> overlaps(const Table<Value>& levels, Random& random) {
  const bool complement = random.one_in(2);
  return mapped(levels, [&](Agent, Item, const Value&) {
    const std::uint64_t whole = 2 + random.below(30);
    const std::uint64_t part = random.one_in(2) ? 0 : random.below(whole);
    return exact_value(static_cast<double>(complement ? whole - part : part) / static_cast<double>(whole));
  });
}

/// All 53 bits at random, in [0, 1).
Table<Value> uniform(const Table<Value>& levels, Random& random) {
  return mapped(levels,
                [&](Agent, Item, const Value&) { return Value(random.next() >> 11) / (std::int64_t{1} << 53); });
}

}  // namespace

std::span<const Rescaling> everyday_doubles() {
  static constexpr Rescaling kDoubles[] = {
      {"tenths", over<10>}, {"hundredths", over<100>}, {"thirds", over<3>},    {"last-bit", last_bit},
      {"sums", sums},       {"distances", distances},  {"overlaps", overlaps}, {"uniform", uniform},
  };
  return kDoubles;
}

}  // namespace seriatim::kit
