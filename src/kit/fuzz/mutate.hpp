#pragma once

#include "kit/cases/random.hpp"
#include "model/whole_table.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::kit {

/// Whether the table has only the sizes, shapes and numbers that the campaign allows.
bool fits(const WholeTable& table, const testing::Campaign& campaign);

/// The table after one or a few small steps. It fits if the table does.
WholeTable mutated(WholeTable table, const testing::Campaign& campaign, Random& random);

}  // namespace seriatim::kit
