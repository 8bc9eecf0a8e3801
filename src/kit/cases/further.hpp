// The cases that follow the corpus and the seeded ones: wide numbers, spare items, large instances, a long life, and
// many samples of each size.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "kit/cases/cases.hpp"

namespace seriatim::kit {

/// A case before it is drawn.
struct Step {
  enum class Role : std::uint8_t {
    kSmall,  ///< no larger than the corpus's cases, give or take some items
    kProbe,  ///< tells whether the learner is made for spare items at all
    kPilot,  ///< the cheapest case of its size, for any learner
    kLarge,
    kSample,  ///< one of many random tables of its size, taken while there is time
  };

  Role role;
  /// The name of a pattern, or kPlain or kVaried for what samples.hpp draws.
  std::string_view pattern;
  std::string_view rescaling;
  std::size_t agents;
  std::size_t items;
  /// Algorithm 1's rounds on this pattern grow about as the number of items to this power.
  int growth = 0;
  /// Expected-failures files name steps by this, so a new step takes a new number.
  std::uint64_t number = 0;

  [[nodiscard]] bool large() const { return role == Role::kPilot || role == Role::kLarge; }
  [[nodiscard]] bool square() const { return agents == items; }
  [[nodiscard]] std::size_t side() const { return std::max(agents, items); }
  /// About how many Algorithm 1 takes, if the step is large.
  [[nodiscard]] std::uint64_t rounds() const;
  /// Its id is such as "knot+wide/17x17/0/812".
  [[nodiscard]] Case draw(const testing::Campaign& campaign) const;
};

inline constexpr std::string_view kPlain = "plain";
inline constexpr std::string_view kVaried = "varied";

/// Plain samples of each size up to kLongestSampledSide. A fault on 1% of them is missed with a chance of 0.99³²⁰,
/// which is 4%.
inline constexpr std::size_t kSamplesOfEachSize = 320;
inline constexpr std::size_t kLongestSampledSide = 16;

inline constexpr std::size_t kUsualClimb = 70;

/// In the order in which they run, up to `most_agents`, with the campaign's kind of numbers wherever a pattern allows.
std::vector<Step> further_steps(const testing::Campaign& campaign, std::size_t most_agents);

/// Whether this is two or more names of patterns, rescalings and shapes, joined by plus signs.
bool is_further_family(std::string_view family);

}  // namespace seriatim::kit
