#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "seriatim/ids.hpp"

namespace seriatim {

/// Where a check failed. A check on a whole matching or a sum has no single agent or item.
struct Spot {
  std::uint64_t step = 0;
  std::optional<Agent> agent = std::nullopt;
  std::optional<Item> item = std::nullopt;
};

/// Throws InvariantViolation: "<lemma> is violated at step 3, agent 1, item 2: <values>".
[[noreturn]] void violate(std::string_view lemma, const Spot& spot, const std::string& values);

}  // namespace seriatim
