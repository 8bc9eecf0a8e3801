#include "model/single_seats.hpp"

#include <algorithm>
#include <utility>

#include "model/text.hpp"

namespace seriatim {

std::size_t SingleSeats::count(std::size_t agents, const Seats& seats) {
  std::size_t width = 0;
  for (const std::size_t capacity : seats) width += std::min(capacity, agents);
  return width;
}

SingleSeats::SingleSeats(std::size_t agents, const Seats& seats) : firsts_(seats.size()) {
  if (const std::size_t width = count(agents, seats); width > kMostCells / agents) {
    throw InputError(concat("Algorithm 1 and certificates without capacities need a column for each seat, and ", agents,
                            " by ", width, " is past the limit of ", kMostCells, " cells; the auction needs none"));
  }
  std::vector<Item> items;
  for (const Item item : seats.ids()) {
    firsts_[item] = Item(items.size());
    items.insert(items.end(), std::min(seats[item], agents), item);
  }
  items_ = ByItem<Item>(std::move(items));
}

Matching SingleSeats::items_of(Matching seats) const {
  for (Item& seat : seats) seat = item_of(seat);
  return seats;
}

Instance SingleSeats::spread(const Instance& instance) const {
  Table<Value> values(instance.agent_count(), size());
  std::vector<Ranking> rankings;
  for (const Agent agent : values.agents()) {
    for (const Item seat : values.items()) values(agent, seat) = instance.value(agent, item_of(seat));
    if (instance.given_ranking(agent).empty()) continue;
    Ranking& ranking = rankings.emplace_back();
    for (const Item item : instance.given_ranking(agent)) {
      for (std::size_t seat = first_of(item).index(); seat < size() && item_of(Item(seat)) == item; ++seat) {
        ranking.emplace_back(seat);
      }
    }
  }
  return Instance(std::move(values), std::move(rankings));
}

Answer SingleSeatOracle::query(Agent agent, std::span<const Agent> after) {
  const auto shared = static_cast<std::size_t>(std::ranges::mismatch(order_, after).in1 - order_.begin());
  for (const Item item : std::span(picks_).subspan(shared)) --taken_[item];
  order_.resize(shared);
  picks_.resize(shared);
  for (const Agent earlier : after.subspan(shared)) {
    act(earlier, order_.empty() && favourites_[earlier] ? *favourites_[earlier] : ask(earlier).item);
  }
  Answer answer = ask(agent);
  if (after.empty()) favourites_[agent] = answer.item;
  answer.item = act(agent, answer.item);
  return answer;
}

Answer SingleSeatOracle::ask(Agent agent) {
  Answer answer = source_.query(agent, order_);
  const Item item = answer.item;
  const bool exists = item.index() < taken_.size();
  if (!exists || taken_[item] == source_.item_capacity(item)) {
    throw InconsistentOracle(concat("the oracle says that agent ", agent, " takes item ", item, " after ",
                                    index_array(order_), exists ? ", but it is full by then" : ", which is no item"));
  }
  return answer;
}

Item SingleSeatOracle::act(Agent agent, Item item) {
  order_.push_back(agent);
  picks_.push_back(item);
  return Item(layout_.first_of(item).index() + taken_[item]++);
}

}  // namespace seriatim
