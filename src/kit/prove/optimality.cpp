#include "kit/prove/optimality.hpp"

#include <algorithm>

namespace seriatim::kit::prove {
namespace {

struct Search {
  const WholeTable& frame;
  std::optional<Agent> absent;
  ByItem<std::size_t> left;
  Seating matching;
  std::vector<Linear> gains = {};

  /// `idle` more agents may go without.
  void seat_from(Agent agent, std::size_t idle) {
    if (agent.index() == frame.agent_count()) return gains.push_back(gain_of(frame, matching));
    const Agent next(agent.index() + 1);
    matching[agent].reset();
    if (agent == absent) return seat_from(next, idle);
    if (idle > 0) seat_from(next, idle - 1);
    for (const Item item : frame.items()) {
      if (left[item] == 0 || !frame.values(agent, item)) continue;
      matching[agent] = item;
      --left[item];
      seat_from(next, idle);
      ++left[item];
    }
  }
};

}  // namespace

Linear gain_of(const WholeTable& frame, const Seating& matching) {
  Linear gain;
  for (const Agent agent : frame.agents()) {
    if (!matching[agent]) continue;
    const std::size_t unknown = (agent.index() * frame.item_count()) + matching[agent]->index();
    gain.parts.push_back({static_cast<std::uint32_t>(unknown), frame.minimize ? -1 : 1});
  }
  return gain;
}

std::vector<Linear> all_gains(const WholeTable& frame, std::optional<Agent> absent) {
  const std::size_t agents = frame.agent_count() - (absent ? 1 : 0);
  Search search{frame, absent, frame.capacities, Seating(frame.agent_count())};
  search.seat_from(Agent(0), agents - std::min(agents, usable_seats(frame)));
  return std::move(search.gains);
}

}  // namespace seriatim::kit::prove
