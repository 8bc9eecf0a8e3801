// Ways to take a table beyond the paper's model. Each is named in case ids, so what it does never changes.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kit/cases/random.hpp"
#include "model/whole_table.hpp"

namespace seriatim::kit {

/// Gives some items more seats: enough for all agents, or with `scarce` too few, which takes two more agents than
/// items.
void add_seats(WholeTable& table, bool scarce, Random& random);

/// Takes some values below 0, or all. No magnitude grows.
void add_negatives(WholeTable& table, Random& random);

/// Puts a vast number, such as 10⁶ or 10³⁰, in some cells, as people do for "never" and "by all means". It is below 0
/// only if `may_be_negative`.
void add_stand_ins(WholeTable& table, bool may_be_negative, Random& random);

/// Makes some rows and columns copies of others, as padding does.
void add_copies(WholeTable& table, Random& random);

/// Forbids pairs: at random, or so that a full matching barely exists, or barely does not.
void add_forbidden_pairs(WholeTable& table, Random& random);

/// Costs with the same range and the same best matchings as these values.
WholeTable as_costs(WholeTable table);

}  // namespace seriatim::kit
