// Tables of small integers with a structure that makes sense at any size.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "kit/cases/random.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::kit {

struct Pattern {
  /// Part of case ids, so what it draws never changes.
  std::string_view name;
  Instance (*draw)(std::size_t agents, std::size_t items, Random& random);
};

/// "planted" and "lure" need five agents, "knot" three, and "duel", "shift" and "coprime" two.
std::span<const Pattern> patterns();

}  // namespace seriatim::kit
