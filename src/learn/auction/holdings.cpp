#include "learn/auction/holdings.hpp"

#include <ranges>

namespace seriatim::auction {

Holdings::Holdings(Market& market) : market_(market), holders_(market.seats.size()), slots_(market.matching.size()) {
  // Taken now, single seats lie side by side in memory, and not one to a page.
  for (std::vector<Holder>& holders : holders_) holders.reserve(1);
}

std::uint32_t Holdings::add(const Edge& edge) {
  std::vector<Holder>& holders = holders_[edge.item];
  const auto slot = static_cast<std::uint32_t>(holders.size());
  thoughts_.push_back({Deed::kAdd, slot, holders.emplace_back(edge)});
  return slot;
}

void Holdings::remove(Item item, std::uint32_t slot) {
  std::vector<Holder>& holders = holders_[item];
  replace(slot, holders.back());
  thoughts_.push_back({Deed::kDrop, static_cast<std::uint32_t>(holders.size() - 1), holders.back()});
  holders.pop_back();
}

void Holdings::roll_back() {
  for (const Thought& thought : thoughts_ | std::views::reverse) {
    std::vector<Holder>& holders = holders_[thought.before.item];
    if (thought.deed == Deed::kReplace) {
      holders[thought.slot] = thought.before;
    } else if (thought.deed == Deed::kAdd) {
      holders.pop_back();
    } else {
      holders.push_back(thought.before);
    }
  }
  thoughts_.clear();
}

void Holdings::publish(Item item, std::uint32_t slot) {
  if (slot >= holders_[item].size()) return;
  const Edge& edge = *holders_[item][slot].edge;
  slots_[edge.agent] = slot;
  market_.matching[edge.agent] = item;
  market_.worth[edge.agent] = edge.value;
}

}  // namespace seriatim::auction
