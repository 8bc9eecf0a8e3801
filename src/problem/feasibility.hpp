// Which assignments the forbidden pairs leave, whatever the values. A full one serves every agent or, where the agents
// outnumber the seats, fills every seat.
#pragma once

#include <cstddef>
#include <optional>

#include "problem/preferences.hpp"
#include "seriatim/problem.hpp"

namespace seriatim {

struct Feasibility {
  /// Set if there is no full assignment.
  std::optional<Infeasibility> fault;
  /// Where the agents outnumber the seats: one without whom the seats cannot all be filled, if there is one.
  std::optional<std::size_t> indispensable_agent;
  /// With a fault: the most agents who can have a seat.
  std::size_t most_seated = 0;
};

/// The table must have its names.
Feasibility check_feasibility(const Preferences& table, const Capacities& seats);

}  // namespace seriatim
