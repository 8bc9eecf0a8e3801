#include "model/seats.hpp"

#include <algorithm>

#include "model/text.hpp"
#include "seriatim/instance.hpp"

namespace seriatim {
namespace {

Seats seats_stated_by(const auto& source) {
  Seats seats(Item(source.item_count()).index());
  for (const Item item : seats.ids()) seats[item] = source.item_capacity(item);
  return seats;
}

}  // namespace

Seats seats_of(const Instance& instance) { return seats_stated_by(instance); }
Seats seats_of(const Oracle& oracle) { return seats_stated_by(oracle); }

bool has_seats(const Seats& seats) {
  return std::ranges::any_of(seats, [](std::size_t count) { return count != 1; });
}

std::vector<std::size_t> stated_capacities(const Seats& seats) {
  if (!has_seats(seats)) return {};
  return {seats.begin(), seats.end()};
}

void require_shape(std::string_view holder, std::size_t agents, const Seats& seats) {
  std::uint64_t total = 0;
  for (const Item item : seats.ids()) {
    if (seats[item] == 0 || seats[item] > kMostSeats) {
      throw InputError(concat(holder, " needs from 1 to ", kMostSeats, " seats in each item, but item ", item, " has ",
                              seats[item]));
    }
    total += seats[item];
  }
  if (agents > 0 && total >= agents) return;
  const bool several = has_seats(seats);
  throw InputError(concat(holder, " needs at least one agent and ", several ? "a seat" : "an item",
                          " for each, but this one has ", counted(agents, "agent"), " and ",
                          counted(total, several ? "seat" : "item")));
}

}  // namespace seriatim
