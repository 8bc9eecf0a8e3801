// What follows from a WholeTable by definition.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "seriatim/testing/whole_table.hpp"

namespace seriatim {

using testing::Seating;
using testing::Shapes;
using testing::TableClaim;
using testing::WholeTable;

inline Value absolute(const Value& value) { return value < 0 ? -value : value; }

/// An amount of the table's as something to have much of: a cost is a gain below 0.
inline Value as_gain(const WholeTable& table, const Value& amount) { return table.minimize ? -amount : amount; }

struct ValueSpan {
  Value least;
  Value most;
};

/// Over the pairs that are allowed; both are 0 if none is.
ValueSpan span_of(const WholeTable& table);

/// All seats, but for those of an item beyond one for each agent.
std::size_t usable_seats(const WholeTable& table);

Shapes shapes_of(const WholeTable& table);
/// Whether it maximises, and has no shape but seats.
bool is_instance(const WholeTable& table);
/// The table must be one.
Instance as_instance(const WholeTable& table);

/// Makes the rankings agree with values that were changed, and leaves ties in their order.
void rerank(WholeTable& table);
/// The table with each allowed value rewritten, row by row.
WholeTable rewritten(WholeTable table, const std::function<Value(Agent, Item, const Value&)>& rewrite);
/// Just these agents and items, in this order. One that is listed twice is copied.
WholeTable part_of(const WholeTable& table, std::span<const Agent> agents, std::span<const Item> items);

/// Each in turn takes her best allowed item that has a seat left, if there is one. `sequence` has each agent once.
Seating play(const WholeTable& table, std::span<const Agent> sequence);
Seating as_seating(const Matching& matching);
/// The sum of the values. Nothing if a pair is forbidden.
std::optional<Value> total_of(const WholeTable& table, const Seating& matching);

/// As the JSON array `[2,null,1]`.
std::string seating_array(const Seating& matching);

}  // namespace seriatim
