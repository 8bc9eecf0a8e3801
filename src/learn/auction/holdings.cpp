#include "learn/auction/holdings.hpp"

#include <ranges>

namespace seriatim::auction {

Holdings::Holdings(Market& market) : market_(market), holders_(market.seats.size()), slots_(market.matching.size()) {
  // Taken now, single seats lie side by side in memory, and not one to a page.
  for (std::vector<Holder>& holders : holders_) holders.reserve(1);
}

void Holdings::add(const Edge& edge) {
  std::vector<Holder>& holders = holders_[edge.item];
  const auto slot = static_cast<std::uint32_t>(holders.size());
  thoughts_.push_back({slot, holders.emplace_back(edge)});
}

void Holdings::roll_back() {
  for (const auto& [slot, before] : thoughts_ | std::views::reverse) holders_[before.item][slot] = before;
  thoughts_.clear();
}

void Holdings::publish(Item item, std::uint32_t slot) {
  const Edge& edge = *holders_[item][slot].edge;
  slots_[edge.agent] = slot;
  market_.matching[edge.agent] = item;
  market_.worth[edge.agent] = edge.value;
}

}  // namespace seriatim::auction
