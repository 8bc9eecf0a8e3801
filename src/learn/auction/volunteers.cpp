#include "learn/auction/volunteers.hpp"

#include <algorithm>

namespace seriatim::auction {

void Volunteers::clear_way(Agent agent, Item probed, std::size_t queries) {
  probed_agent_ = agent;
  probed_item_ = probed;
  last_query_ = interview_.queries() + queries;
  for (const Bound seen : interview_.about(agent).seen_after(prefix_.gone())) {
    if (!take_away(seen.item)) return;
  }
}

// If a candidate would rather have another item, that goes first. Should wishes run in a circle, she takes it herself.
bool Volunteers::take_away(Item item) {
  for (wanted_ = {item}; !wanted_.empty();) {
    if (enlist_sure(wanted_.back())) {
      wanted_.pop_back();
      continue;
    }
    if (interview_.queries() == last_query_) return false;
    const std::optional<Agent> agent = candidate(wanted_.back());
    if (!agent) return false;
    const Item pick = interview_.pick(*agent, prefix_).item;
    if (pick == probed_item_) continue;
    if (std::ranges::find(wanted_, pick) == wanted_.end()) {
      wanted_.push_back(pick);
    } else {
      prefix_.add(*agent, pick);
    }
  }
  return true;
}

// Its holders go first, so that the others are left for their own items.
bool Volunteers::enlist_sure(Item item) {
  const auto is_gone = [&] { return prefix_.gone().contains(item); };
  const auto enlist = [&](const Edge* edge) {
    if (is_idle(edge->agent) && prefix_.gone().includes(edge->rivals.words())) prefix_.add(edge->agent, item);
    return is_gone();
  };
  return is_gone() || std::ranges::any_of(holdings_[item], enlist, &Holder::edge) ||
         std::ranges::any_of(interview_.edges_to(item), enlist);
}

// A holder, unless she is known to refuse. Otherwise the next in turn who has shown no better free item.
std::optional<Agent> Volunteers::candidate(Item item) {
  const auto refuses = [&](Agent agent) {
    const Edge* pick = interview_.about(agent).sure_pick(prefix_.gone());
    return pick != nullptr && pick->item == probed_item_;
  };
  for (const Holder& holder : holdings_[item]) {
    if (is_idle(holder.agent) && !refuses(holder.agent)) return holder.agent;
  }
  const std::size_t agents = market_.matching.size();
  for (std::size_t tried = 0; tried < agents; ++tried, in_turn_ = Agent((in_turn_.index() + 1) % agents)) {
    if (!is_idle(in_turn_)) continue;
    const std::span<const Bound> free = interview_.about(in_turn_).seen_after(prefix_.gone());
    if (free.empty() || (free.front().item == item && !refuses(in_turn_))) return in_turn_;
  }
  return std::nullopt;
}

}  // namespace seriatim::auction
