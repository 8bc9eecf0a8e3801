#include <algorithm>
#include <utility>
#include <vector>

#include "check/optimum/optimum.hpp"
#include "model/text.hpp"

namespace seriatim::optimum {
namespace {

/// The items that are left, and who would pick which.
class Shelf {
 public:
  explicit Shelf(const Instance& instance) : rankings_(instance.agent_count()), left_(seats_of(instance)) {
    for (const Agent agent : instance.agents()) rankings_[agent] = instance.ranking(agent);
  }

  [[nodiscard]] Item favourite(Agent agent) const {
    return *std::ranges::find_if(rankings_[agent], [&](Item item) { return left_[item] != 0; });
  }
  void take(Item item) { --left_[item]; }
  void put_back(Item item) { ++left_[item]; }

 private:
  ByAgent<Ranking> rankings_;
  Seats left_;
};

/// Tries every order of the agents from `position` on.
void try_all(const Instance& instance, Shelf& shelf, Sequence& order, std::size_t position, const Value& so_far,
             Play& best) {
  if (position == order.size()) {
    if (best.sequence.empty() || so_far > best.welfare) best = {order, {}, so_far};
    return;
  }
  // Swapping forward without swapping back keeps the tail sorted; one rotation restores the order afterwards.
  for (std::size_t next = position; next < order.size(); ++next) {
    std::swap(order[position], order[next]);
    const Item item = shelf.favourite(order[position]);
    shelf.take(item);
    try_all(instance, shelf, order, position + 1, so_far + instance.value(order[position], item), best);
    shelf.put_back(item);
  }
  const auto first = order.begin() + static_cast<std::ptrdiff_t>(position);
  std::rotate(first, first + 1, order.end());
}

}  // namespace

// Top trading cycles from a best matching: everyone acts while her own item is still there, so nobody loses.
Play best_sequence(const Instance& instance) {
  const Matching endowment = best_assignment(instance.values(), seats_of(instance)).matching;
  ByItem<Sequence> holders(instance.item_count());  // who have yet to act; the last speaks for the item
  for (const Agent agent : instance.agents()) holders[endowment[agent]].push_back(agent);

  Shelf shelf(instance);
  Play play{{}, endowment, 0};
  const auto act = [&](Agent agent) {
    const Item item = shelf.favourite(agent);
    shelf.take(item);
    holders[endowment[agent]].pop_back();
    play.sequence.push_back(agent);
    play.matching[agent] = item;
    play.welfare += instance.value(agent, item);
  };

  for (const Agent start : instance.agents()) {
    Sequence path;  // each wants the item of the next
    while (!holders[endowment[start]].empty()) {
      if (path.empty()) path.push_back(holders[endowment[start]].back());
      const Sequence& next = holders[shelf.favourite(path.back())];
      const auto cycle = next.empty() ? path.end() - 1 : std::ranges::find(path, next.back());
      if (cycle == path.end()) {
        path.push_back(next.back());
      } else {
        std::for_each(cycle, path.end(), act);
        path.erase(cycle, path.end());
      }
    }
  }
  return play;
}

Play brute_force(const Instance& instance) {
  if (instance.agent_count() > kBruteForceAgents) {
    throw InputError(concat("brute force takes at most ", kBruteForceAgents, " agents, not ", instance.agent_count()));
  }
  Shelf shelf(instance);
  Sequence order;
  for (const Agent agent : instance.agents()) order.push_back(agent);
  Play best;
  try_all(instance, shelf, order, 0, 0, best);
  best.matching = instance.play(best.sequence);
  return best;
}

}  // namespace seriatim::optimum
