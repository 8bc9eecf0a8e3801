// The cases that follow the corpus and the seeded ones: wide numbers, spare items, large instances, and a long life.
#pragma once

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
  };

  Role role;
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
  /// About how many Algorithm 1 takes, if the step is large.
  [[nodiscard]] std::uint64_t rounds() const;
  /// Such as "knot+wide/17x17/0/812".
  [[nodiscard]] std::string id(std::uint64_t seed) const;
  [[nodiscard]] Case draw(std::uint64_t seed) const;
};

inline constexpr std::size_t kUsualClimb = 70;

/// In the order in which they run, up to `most_agents`, with the campaign's kind of numbers wherever a pattern allows.
std::vector<Step> further_steps(const testing::Campaign& campaign, std::size_t most_agents);

/// Whether this is the name of a pattern, a plus sign and the name of a rescaling.
bool is_further_family(std::string_view family);

}  // namespace seriatim::kit
