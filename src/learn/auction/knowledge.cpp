#include "learn/auction/knowledge.hpp"

#include <algorithm>

namespace seriatim::auction {

const Edge* Knowledge::find(Item item) const {
  if (!listed_.contains(item)) return nullptr;
  const auto found = std::ranges::find(seen_, item, &Edge::item);
  return found == seen_.end() ? nullptr : found->get();
}

const Edge* Knowledge::sure_pick(const ItemSet& taken) const {
  for (const auto& edge : seen_) {
    if (!taken.contains(edge->item) && edge->rivals.within(taken)) return edge.get();
  }
  return nullptr;
}

const Edge& Knowledge::record(const Answer& answer, const ItemSet& taken) {
  const auto found = std::ranges::find(seen_, answer.item, &Edge::item);
  Edge& picked = found == seen_.end() ? add_edge(answer, taken) : **found;
  picked.rivals.intersect(taken);

  // Every free item is now bounded by this value, and so surely below all that is worth more.
  const bool at_floor = picked.value == floor();
  for (const auto& better : seen_) {
    if (better->value == picked.value) break;
    better->rivals.intersect(taken);
    std::erase_if(better->capped, [&](Item item) {
      if (taken.contains(item)) return false;
      if (at_floor) {
        listed_.erase(item);
      } else {
        picked.capped.push_back(item);
      }
      return true;
    });
  }
  return picked;
}

Edge& Knowledge::add_edge(const Answer& answer, const ItemSet& taken) {
  if (listed_.contains(answer.item)) {
    for (const auto& edge : seen_) std::erase(edge->capped, answer.item);
  }
  if (!seen_.empty() && answer.value < floor()) {
    // The floor falls, but not for the items that are gone.
    taken.for_each_outside(listed_, [&](Item item) {
      seen_.back()->capped.push_back(item);
      listed_.insert(item);
    });
  }
  listed_.insert(answer.item);

  auto edge = std::make_unique<Edge>(Edge{agent_, answer.item, answer.value, taken, {}});
  const auto place = std::ranges::upper_bound(seen_, answer.value, std::greater(), &Edge::value);
  // The edges of the next lower value have already lost the rivals that still lower ones rule out.
  for (auto worse = place; worse != seen_.end() && (*worse)->value == (*place)->value; ++worse) {
    edge->rivals.intersect((*worse)->rivals);
  }
  return **seen_.insert(place, std::move(edge));
}

}  // namespace seriatim::auction
