// Instances made to order: for benchmarks, property tests and fuzz targets. The same arguments give the same instance
// on every platform.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string_view>
#include <vector>

#include "seriatim/instance.hpp"

namespace seriatim {

/// What agent i's value for item j is drawn from, with m items. All are integers.
enum class Family : std::uint8_t {
  kUniform,     ///< [0, 10⁶)
  kTies,        ///< 0 to 4
  kCorrelated,  ///< [0, 10⁶) for each item, shared by all, plus a private [0, 3·10⁵)
  kSameOrder,   ///< 1000(m − j) plus [0, 1000)
  kProduct,     ///< (i + 1)(j + 1)
  /// 3·10⁷ plus a shared [0, 10⁷) for each item. From item m/2 on, an odd agent has 0 instead, and an even one of n
  /// adds 10⁷(1 − 2i/n).
  kDrift,
  kShuffledDrift,  ///< the same rows in a random order
  kTurning,        ///< 2·10⁷ + a·cos(3i/n) + b·sin(3i/n), with a shared a and b from [0, 10⁷) for each item
};

/// "uniform", "ties", "correlated", "same-order", "product", "drift", "shuffled-drift" or "turning".
std::string_view name(Family family);

/// How an agent ranks items of equal value.
enum class TieOrder : std::uint8_t { kRandom, kByItem };

struct Recipe {
  Family family = Family::kUniform;
  std::size_t agents = 1;
  /// 0 means as many as agents.
  std::size_t items = 0;
  std::uint64_t seed = 0;
  TieOrder ties = TieOrder::kRandom;
};

/// Throws InputError unless 1 ≤ agents ≤ items ≤ 10⁶ and there are at most 10⁸ cells.
Instance generate(const Recipe& recipe);
/// The same instance as JSON, written a row at a time in the memory of one row.
void write_generated(std::ostream& out, const Recipe& recipe);

/// The sizes that edge cases may have. They are square unless extra items are allowed.
struct SizeCap {
  std::size_t max_agents = 6;
  std::size_t max_extra_items = 0;
};

/// A random instance rich in ties, near-ties, shared orders, zeros, fractions and values around 2⁵³, 2⁶³ and 10⁴⁰.
Instance edge_case(std::uint64_t seed, const SizeCap& cap = {});

/// An instance from any bytes at all, for a fuzz target. Most have ties, and changing a byte mostly changes one cell.
Instance decode_instance(std::span<const std::uint8_t> bytes, const SizeCap& cap = {});

/// Instances one step simpler, the boldest steps first: fewer agents, smaller values, plainer ties. Repeating this
/// always comes to an end, and a square instance stays square.
std::vector<Instance> simpler_instances(const Instance& instance);

}  // namespace seriatim
