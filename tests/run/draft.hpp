// Instances changed in ways whose effect on the optimum is known.
#pragma once

#include <vector>

#include "model/ranking.hpp"
#include "seriatim/instance.hpp"

namespace seriatim {

/// An instance taken apart.
struct Draft {
  explicit Draft(const Instance& instance) : values(instance.values()), rankings(rankings_of(instance)) {}

  /// Ties keep the order that they have in `rankings`.
  [[nodiscard]] Instance finish() const { return with_tie_orders(values, rankings); }

  Table<Value> values;
  std::vector<Ranking> rankings;
};

}  // namespace seriatim
