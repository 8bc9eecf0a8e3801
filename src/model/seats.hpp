// Items that take several agents. One is gone when its last seat is taken.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "seriatim/oracle.hpp"

namespace seriatim {

/// How many agents each item takes.
using Seats = ByItem<std::size_t>;

/// The most that one item may have.
inline constexpr std::size_t kMostSeats = UINT32_MAX;

Seats seats_of(const Instance& instance);
Seats seats_of(const Oracle& oracle);
/// Whether some item has another number than one.
bool has_seats(const Seats& seats);
/// As instances and messages state them: empty if there is one seat an item.
std::vector<std::size_t> stated_capacities(const Seats& seats);

/// Throws InputError unless there is an agent, a seat for each, and from 1 to kMostSeats in every item. `holder` is
/// such as "an oracle".
void require_shape(std::string_view holder, std::size_t agents, const Seats& seats);

}  // namespace seriatim
