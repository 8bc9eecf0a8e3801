#pragma once

#include "direct/equilibrium.hpp"
#include "direct/sweep.hpp"
#include "model/seats.hpp"
#include "seriatim/table.hpp"

namespace seriatim::direct {

/// For cells from 0 to kGreatestCell, and a seat for each agent.
template <class Number>
Equilibrium<Number> solve_in_integers(const Table<Number>& cells, const Seats& seats, Sweep<Number> sweep,
                                      const Seated& seated);

}  // namespace seriatim::direct
