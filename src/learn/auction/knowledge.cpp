#include "learn/auction/knowledge.hpp"

#include <algorithm>

namespace seriatim::auction {

const Value& Knowledge::bound(Item item) const {
  return listed_.contains(item) ? std::ranges::find(bounds_, item, &Bound::item)->value : floor_;
}

const Edge* Knowledge::find(Item item) const {
  return listed_.contains(item) ? std::ranges::find(bounds_, item, &Bound::item)->seen : nullptr;
}

const Edge* Knowledge::sure_pick(const ItemSet& taken) const {
  for (const Bound& bound : bounds_) {
    if (!taken.contains(bound.item) && bound.seen != nullptr && bound.seen->rivals.within(taken)) return bound.seen;
  }
  return nullptr;
}

const Edge& Knowledge::record(const Answer& answer, const ItemSet& taken) {
  const bool is_new = find(answer.item) == nullptr;
  lower_bounds(answer.value, taken);
  Edge& picked = is_new ? add_edge(answer, taken) : **std::ranges::find(seen_, answer.item, &Edge::item);
  picked.rivals.intersect(taken);

  // The free items are now surely below all that is worth more. An edge has no rival that a lower edge lacks, so the
  // first edge that loses none settles all those of a higher value.
  auto better = std::ranges::lower_bound(seen_, answer.value, std::greater(), &Edge::value);
  const Value* settled_above = nullptr;
  while (better != seen_.begin()) {
    Edge& edge = **--better;
    if (settled_above != nullptr && edge.value > *settled_above) break;
    if (edge.rivals.within(taken)) settled_above = &edge.value;
    edge.rivals.intersect(taken);
  }
  return picked;
}

void Knowledge::lower_bounds(const Value& value, const ItemSet& taken) {
  if (seen_.empty()) floor_ = value;
  if (value < floor_) {
    // The floor falls, but not for the items that are gone.
    taken.for_each_outside(listed_, [&](Item item) {
      bounds_.push_back({floor_, item});
      listed_.insert(item);
    });
    floor_ = value;
  }
  for (Bound& bound : bounds_) {
    if (!taken.contains(bound.item) && bound.value > value) bound.value = value;
  }
  std::erase_if(bounds_, [&](const Bound& bound) {
    if (bound.value != floor_ || bound.seen != nullptr) return false;
    listed_.erase(bound.item);
    return true;
  });
}

Edge& Knowledge::add_edge(const Answer& answer, const ItemSet& taken) {
  const auto place = std::ranges::upper_bound(seen_, answer.value, std::greater(), &Edge::value);
  auto edge = std::make_unique<Edge>(Edge{agent_, answer.item, answer.value, Rivals(taken)});
  // The edges of the next lower value have already lost the rivals that still lower ones rule out.
  for (auto worse = place; worse != seen_.end() && (*worse)->value == (*place)->value; ++worse) {
    edge->rivals.intersect((*worse)->rivals);
  }

  if (listed_.contains(answer.item)) {
    std::ranges::find(bounds_, answer.item, &Bound::item)->seen = edge.get();
  } else {
    bounds_.push_back({answer.value, answer.item, edge.get()});
    listed_.insert(answer.item);
  }
  if (place == seen_.end()) tied_at_floor_ = !seen_.empty() && seen_.back()->value == answer.value;
  return **seen_.insert(place, std::move(edge));
}

}  // namespace seriatim::auction
