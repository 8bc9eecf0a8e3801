// The optimum of a table that is known in full. These judge the learners, so they share no code with them.
#pragma once

#include <cstddef>
#include <optional>

#include "model/events.hpp"
#include "model/seats.hpp"
#include "model/whole_table.hpp"
#include "seriatim/ids.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/table.hpp"
#include "seriatim/value.hpp"

namespace seriatim::optimum {

struct Assignment {
  Matching matching;
  Value welfare;
  /// Tight on the matching, 0 on items with a seat left, and never negative if no value is.
  Duals duals;
};

/// A matching of the greatest welfare, in O(n²m) steps. Throws InputError if there are more agents than seats.
Assignment best_assignment(const Table<Value>& values, const Seats& seats);
inline Assignment best_assignment(const Table<Value>& values) {
  return best_assignment(values, Seats(values.item_count(), 1));
}

/// Nothing if the forbidden pairs leave no full matching.
std::optional<Seating> best_full_matching(const WholeTable& table);

/// A sequence with what it yields.
struct Play {
  Sequence sequence;
  Matching matching;
  Value welfare;
};

/// A sequence that reaches the welfare of best_assignment().
Play best_sequence(const Instance& instance);

inline constexpr std::size_t kBruteForceAgents = 10;

/// The lexicographically first of the best sequences, by playing all n!. Throws InputError past kBruteForceAgents.
Play brute_force(const Instance& instance);

}  // namespace seriatim::optimum
