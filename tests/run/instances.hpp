// Instances changed in ways whose effect on the optimum is known.
#pragma once

#include <algorithm>
#include <vector>

#include "seriatim/instance.hpp"

namespace seriatim {

/// An instance taken apart.
struct Draft {
  explicit Draft(const Instance& instance) : values(instance.values()) {
    for (const Agent agent : instance.agents()) rankings.push_back(instance.ranking(agent));
  }

  /// Ties keep the order that they have in `rankings`.
  [[nodiscard]] Instance finish() const {
    std::vector<Ranking> sorted = rankings;
    for (const Agent agent : values.agents()) {
      std::ranges::stable_sort(sorted[agent.index()],
                               [&](Item a, Item b) { return values(agent, a) > values(agent, b); });
    }
    return Instance(values, sorted);
  }

  Table<Value> values;
  std::vector<Ranking> rankings;
};

}  // namespace seriatim
