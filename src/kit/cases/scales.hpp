// Ways to rewrite a pattern's small integers as numbers that are hard to compute with.
#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <string_view>

#include "check/conformance/numbers.hpp"
#include "kit/cases/random.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::kit {

struct Rescaling {
  /// Part of case ids, so what it does never changes.
  std::string_view name;
  Table<Value> (*apply)(const Table<Value>& levels, Random& random);
};

/// The name of a type of number is the rescaling that goes to its limits.
std::span<const Rescaling> rescalings();

/// The entry with this name, or null.
template <class Entry>
const Entry* named(std::span<const Entry> entries, std::string_view name) {
  const auto found = std::ranges::find(entries, name, &Entry::name);
  return found == entries.end() ? nullptr : &*found;
}

/// Each cell rewritten, row by row.
Table<Value> mapped(Table<Value> values, const std::function<Value(Agent, Item, const Value&)>& map);

/// Whether a learner that claims only the campaign's numbers can do all sums of this instance exactly.
bool suits(const WholeTable& table, const testing::Campaign& campaign);

}  // namespace seriatim::kit
