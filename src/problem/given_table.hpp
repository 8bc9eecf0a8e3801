#pragma once

#include "problem/capacities.hpp"
#include "seriatim/problem.hpp"

namespace seriatim {

/// As Problem's constructor, for a caller that has the cells in one piece and seats for only some items. `values` and
/// `seats` take the place of those members of `terms`; `seats` may be empty.
Problem checked_problem(ProblemTable terms, Table<Value> values, GivenSeats seats);

}  // namespace seriatim
