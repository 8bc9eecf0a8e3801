// Ways to rewrite a pattern's small integers as numbers that are hard to compute with.
#pragma once

#include <span>
#include <string_view>

#include "kit/cases/random.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::kit {

struct Rescaling {
  /// Part of case ids, so what it does never changes.
  std::string_view name;
  Table<Value> (*apply)(const Table<Value>& levels, Random& random);
};

std::span<const Rescaling> rescalings();

/// As `--numbers` takes it. But for "exact", this is also the rescaling that goes to the limits of the type.
std::string_view name(testing::Numbers numbers);

/// Whether the type holds each value exactly, and each sum of as many values as the table has cells.
bool holds(testing::Numbers numbers, const Instance& instance);

/// Whether a learner that claims only the campaign's numbers has to get this right.
bool suits(const Instance& instance, const testing::Campaign& campaign);

}  // namespace seriatim::kit
