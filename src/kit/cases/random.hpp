#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace seriatim::kit {

/// SplitMix64 (Steele, Lea and Flood, 2014). The standard's distributions and shuffle differ between libraries, and
/// so does the order in which arguments are evaluated: draw once per statement.
class Random {
 public:
  /// The streams of one seed are independent, so that any row or case can be drawn without those before it.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(mix(mix(seed + kStep) + stream)) {}

  std::uint64_t next() { return mix(state_ += kStep); }

  /// Uniform on [0, bound), for bound ≥ 1.
  std::uint64_t below(std::uint64_t bound) {
    const std::uint64_t biased = -bound % bound;
    std::uint64_t word = next();
    while (word < biased) word = next();
    return word % bound;
  }

  bool one_in(std::uint64_t odds) { return below(odds) == 0; }

  /// One of the options, which must outlive the result.
  const auto& pick(const auto& options) { return options[below(options.size())]; }

  void shuffle(auto& entries) {
    for (std::size_t left = entries.size(); left > 1; --left) std::swap(entries[left - 1], entries[below(left)]);
  }

 private:
  static constexpr std::uint64_t kStep = 0x9e3779b97f4a7c15;

  static std::uint64_t mix(std::uint64_t word) {
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
    word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
    return word ^ (word >> 31);
  }

  std::uint64_t state_;
};

}  // namespace seriatim::kit
