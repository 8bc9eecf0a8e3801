#include "model/potential.hpp"

#include <algorithm>
#include <utility>

#include "model/text.hpp"

namespace seriatim::paper {

std::string Potential::to_string() const { return concat('(', unknown_edges, ", ", excess, ", ", inversions, ')'); }

PotentialMeter::PotentialMeter(Instance truth)
    : truth_(std::move(truth)), true_ranks_(truth_.agent_count(), truth_.item_count()), rows_(truth_.agent_count()) {
  for (const Agent agent : truth_.agents()) {
    std::uint32_t rank = 0;
    for (const Item item : truth_.ranking(agent)) true_ranks_(agent, item) = rank++;
  }
}

void PotentialMeter::measure(const Proxy& proxy, Agent agent) {
  Potential row;
  std::vector<std::uint32_t> ranks_so_far;  // sorted
  ranks_so_far.reserve(truth_.item_count());
  for (const Item item : proxy.rankings[agent]) {
    row.unknown_edges += proxy.known(agent, item) == 0 ? 1 : 0;
    row.excess += proxy.weights(agent, item) - truth_.value(agent, item);
    const auto truly_worse = std::ranges::upper_bound(ranks_so_far, true_ranks_(agent, item));
    row.inversions += ranks_so_far.end() - truly_worse;
    ranks_so_far.insert(truly_worse, true_ranks_(agent, item));
  }
  const Potential old = std::exchange(rows_[agent], row);
  total_.unknown_edges += row.unknown_edges - old.unknown_edges;
  total_.excess += row.excess - old.excess;
  total_.inversions += row.inversions - old.inversions;
}

}  // namespace seriatim::paper
