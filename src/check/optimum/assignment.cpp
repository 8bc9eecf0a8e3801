// The Hungarian method with shortest augmenting paths: one search in the manner of Dijkstra for each agent.
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "check/optimum/optimum.hpp"
#include "model/text.hpp"

namespace seriatim::optimum {
namespace {

/// A best matching of the agents admitted so far. A holder's utility is her item's value less its price.
class Market {
 public:
  explicit Market(const Table<Value>& values)
      : values_(values), matching_(values.agent_count()), holder_(values.item_count()), prices_(values.item_count()) {}

  void admit(Agent newcomer) {
    std::vector<Route> open;
    open.reserve(values_.item_count());
    for (const Item item : values_.items()) open.push_back({item, newcomer, prices_[item] - values_(newcomer, item)});

    std::vector<Route> settled;
    settled.push_back(take_cheapest(open));
    while (holder_[settled.back().item]) {
      extend(settled.back(), open);
      settled.push_back(take_cheapest(open));
    }

    ByItem<Agent> taker(values_.item_count());
    for (const Route& route : settled) {
      prices_[route.item] += settled.back().cost - route.cost;
      taker[route.item] = route.taker;
    }
    for (Item item = settled.back().item;;) {
      const Agent agent = taker[item];
      holder_[item] = agent;
      std::swap(item, matching_[agent]);
      if (agent == newcomer) return;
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

  [[nodiscard]] Value utility(Agent holder) const {
    return values_(holder, matching_[holder]) - prices_[matching_[holder]];
  }

  /// Among equals it takes an item that nobody holds, which ends the search at once on tables full of ties.
  Route take_cheapest(std::vector<Route>& open) const {
    Route* cheapest = open.data();
    for (Route& route : open) {
      const auto order = route.cost <=> cheapest->cost;
      if (order < 0 || (order == 0 && !holder_[route.item])) cheapest = &route;
    }
    std::swap(*cheapest, open.back());
    Route taken = std::move(open.back());
    open.pop_back();
    return taken;
  }

  void extend(const Route& reached, std::vector<Route>& open) const {
    const Agent holder = *holder_[reached.item];
    const Value base = reached.cost + utility(holder);
    for (Route& route : open) {
      Value cost = base + prices_[route.item] - values_(holder, route.item);
      if (cost < route.cost) route = {route.item, holder, std::move(cost)};
    }
  }

  const Table<Value>& values_;
  Matching matching_;
  ByItem<std::optional<Agent>> holder_;
  ByItem<Value> prices_;
};

}  // namespace

Assignment best_assignment(const Table<Value>& values) {
  if (values.agent_count() > values.item_count()) {
    throw InputError(concat(values.agent_count(), " agents cannot be matched to ", values.item_count(), " items"));
  }
  Market market(values);
  for (const Agent agent : values.agents()) market.admit(agent);
  return market.result();
}

}  // namespace seriatim::optimum
