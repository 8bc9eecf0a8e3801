// The Hungarian method with shortest augmenting paths: one search in the manner of Dijkstra for each agent.
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "check/optimum/optimum.hpp"
#include "model/text.hpp"

namespace seriatim::optimum {
namespace {

/// A best matching of the agents admitted so far. A holder's utility is her item's value less its price.
class Market {
 public:
  Market(const Table<Value>& values, const Seats& seats)
      : values_(values),
        seats_(seats),
        matching_(values.agent_count()),
        holders_(values.item_count()),
        prices_(values.item_count()) {}

  void admit(Agent newcomer) {
    std::vector<Route> open;
    open.reserve(values_.item_count());
    for (const Item item : values_.items()) open.push_back({item, newcomer, prices_[item] - values_(newcomer, item)});

    std::vector<Route> settled;
    settled.push_back(take_cheapest(open));
    while (full(settled.back().item)) {
      for (const Agent holder : holders_[settled.back().item]) extend(settled.back(), holder, open);
      settled.push_back(take_cheapest(open));
    }

    ByItem<Agent> taker(values_.item_count());
    for (const Route& route : settled) {
      prices_[route.item] += settled.back().cost - route.cost;
      taker[route.item] = route.taker;
    }
    for (Item item = settled.back().item;;) {
      const Agent agent = taker[item];
      holders_[item].push_back(agent);
      std::swap(item, matching_[agent]);
      if (agent == newcomer) return;
      std::erase(holders_[item], agent);
    }
  }

  [[nodiscard]] Assignment result() const {
    Assignment best{matching_, 0, {ByAgent<Value>(matching_.size()), prices_}};
    for (const Agent agent : values_.agents()) {
      best.welfare += values_(agent, matching_[agent]);
      best.duals.utilities[agent] = utility(agent);
    }
    return best;
  }

 private:
  /// The cheapest known alternating path from the newcomer to `item`; `taker` is its last agent.
  struct Route {
    Item item;
    Agent taker;
    Value cost;
  };

  [[nodiscard]] bool full(Item item) const { return holders_[item].size() == seats_[item]; }
  [[nodiscard]] Value utility(Agent holder) const {
    return values_(holder, matching_[holder]) - prices_[matching_[holder]];
  }

  /// Among equals it takes an item with a seat left, which ends the search at once on tables full of ties.
  Route take_cheapest(std::vector<Route>& open) const {
    Route* cheapest = open.data();
    for (Route& route : open) {
      const auto order = route.cost <=> cheapest->cost;
      if (order < 0 || (order == 0 && !full(route.item))) cheapest = &route;
    }
    std::swap(*cheapest, open.back());
    Route taken = std::move(open.back());
    open.pop_back();
    return taken;
  }

  void extend(const Route& reached, Agent holder, std::vector<Route>& open) const {
    const Value base = reached.cost + utility(holder);
    for (Route& route : open) {
      Value cost = base + prices_[route.item] - values_(holder, route.item);
      if (cost < route.cost) route = {route.item, holder, std::move(cost)};
    }
  }

  const Table<Value>& values_;
  const Seats& seats_;
  Matching matching_;
  ByItem<Sequence> holders_;
  ByItem<Value> prices_;
};

}  // namespace

Assignment best_assignment(const Table<Value>& values, const Seats& seats) {
  if (const std::size_t room = std::reduce(seats.begin(), seats.end()); values.agent_count() > room) {
    throw InputError(
        concat(values.agent_count(), " agents cannot be matched to ", room, has_seats(seats) ? " seats" : " items"));
  }
  Market market(values, seats);
  for (const Agent agent : values.agents()) market.admit(agent);
  return market.result();
}

}  // namespace seriatim::optimum
