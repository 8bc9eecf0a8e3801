#include "problem/capacities.hpp"

#include <algorithm>
#include <numeric>

#include "problem/feasibility.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim {
namespace {

Capacities filled_in(const GivenSeats& given, std::size_t seats, std::size_t ceiling = SIZE_MAX) {
  Capacities capacities;
  for (const std::optional<std::size_t>& own : given) capacities.push_back(std::min(own.value_or(seats), ceiling));
  return capacities;
}

std::size_t most_seated(const Preferences& table, const Capacities& capacities) {
  const std::size_t if_full = std::min(table.agent_count, std::reduce(capacities.begin(), capacities.end()));
  if (!table.entries.forbids_any()) return if_full;
  const Feasibility feasibility = check_feasibility(table, capacities);
  return feasibility.fault ? feasibility.most_seated : if_full;
}

Capacities even_seats(const Preferences& table, const GivenSeats& given) {
  const bool lowers = are_all_given(given);
  const auto with = [&](std::size_t seats) { return filled_in(given, seats, lowers ? seats : SIZE_MAX); };
  std::size_t too_few = 0;
  std::size_t enough = table.agent_count;
  const std::size_t goal = most_seated(table, with(enough));
  while (too_few + 1 < enough) {
    const std::size_t middle = std::midpoint(too_few, enough);
    (most_seated(table, with(middle)) == goal ? enough : too_few) = middle;
  }
  return with(enough);
}

}  // namespace

bool are_all_given(const GivenSeats& given) {
  return std::find(given.begin(), given.end(), std::nullopt) == given.end();
}

void check_seats_option(const std::optional<std::string>& seats, std::size_t most) {
  if (!seats || seats == "even") return;
  const std::uint64_t number = whole_number(*seats).value_or(0);
  if (number == 0 || number > most)
    throw InputError(concat("--seats takes 'even' or a number from 1 to ", most, ", not ", excerpt(*seats)));
}

Capacities capacities_of(const Preferences& table, const GivenSeats& given, const std::optional<std::string>& seats) {
  return seats == "even" ? even_seats(table, given) : filled_in(given, seats ? *whole_number(*seats) : 1);
}

std::size_t unseated_for_want_of_seats(const Preferences& table, const GivenSeats& given) {
  if (are_all_given(given)) return 0;
  const std::size_t seated = most_seated(table, filled_in(given, 1));
  return seated == table.agent_count ? 0 : most_seated(table, filled_in(given, table.agent_count)) - seated;
}

}  // namespace seriatim
