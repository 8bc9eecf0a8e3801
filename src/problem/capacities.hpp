// Seats for the items that were given none.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "problem/preferences.hpp"

namespace seriatim {

/// For each item, its seats if the user gave any.
using GivenSeats = std::vector<std::optional<std::size_t>>;

bool are_all_given(const GivenSeats& given);

/// Throws InputError unless `seats` is absent, "even", or a number from 1 to `most`.
void check_seats_option(const std::optional<std::string>& seats, std::size_t most);

/// An item that was given no seats gets as many as the checked option says, and by default one. "even" is the least
/// number that seats everyone who can be seated. Where every item was given seats, it is a ceiling on those.
Capacities capacities_of(const Preferences& table, const GivenSeats& given, const std::optional<std::string>& seats);

/// How many more agents could be seated if the items that were given no seats had more than one each.
std::size_t unseated_for_want_of_seats(const Preferences& table, const GivenSeats& given);

}  // namespace seriatim
