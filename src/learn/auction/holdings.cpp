#include "learn/auction/holdings.hpp"

#include <ranges>

namespace seriatim::auction {

Holdings::Holdings(Market& market)
    : market_(market), holders_(market.seats.size()), full_(market.seats.size()), slots_(market.matching.size()) {
  // Allocated now, the first holders lie side by side in memory, where a wide line-up reads them faster.
  for (std::vector<Holder>& holders : holders_) holders.reserve(1);
}

void Holdings::add(const Edge& edge) {
  std::vector<Holder>& holders = holders_[edge.item];
  const auto slot = static_cast<std::uint32_t>(holders.size());
  changes_.push_back({slot, holders.emplace_back(edge)});
  if (holders.size() == market_.seats[edge.item]) full_.insert(edge.item);
}

void Holdings::roll_back() {
  for (const auto& [slot, before] : changes_ | std::views::reverse) holders_[before.item][slot] = before;
  changes_.clear();
}

void Holdings::publish(Item item, std::uint32_t slot) {
  const Edge& edge = *holders_[item][slot].edge;
  slots_[edge.agent] = slot;
  market_.matching[edge.agent] = item;
  market_.worth[edge.agent] = edge.value;
}

}  // namespace seriatim::auction
