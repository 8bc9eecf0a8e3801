#include "kit/prove/slices.hpp"

#include "model/ranking.hpp"

namespace seriatim::kit::prove {

std::vector<Slice> slices_of(const Size& size, const Shard& shard) {
  // A slice's number has one digit for each fixed place: which of her remaining items the agent puts there.
  std::size_t places = 0;
  std::uint64_t count = 1;
  while (places < size.agents * size.items() && (count < shard.count || (shard.count > 1 && places < size.agents))) {
    count *= size.items() - (places++ / size.agents);
  }
  std::vector<Slice> slices;
  for (std::uint64_t number = shard.number - 1; number < count; number += shard.count) {
    Slice& slice = slices.emplace_back(size.agents);
    ByAgent<Ranking> remaining(size.agents, item_order(size.items()));
    std::uint64_t digits = number;
    for (std::size_t place = 0; place < places; ++place) {
      const Agent agent(place % size.agents);
      Ranking& items = remaining[agent];
      slice[agent].push_back(items[digits % items.size()]);
      digits /= items.size();
      std::erase(items, slice[agent].back());
    }
  }
  return slices;
}

}  // namespace seriatim::kit::prove
