#include "learn/auction/knowledge.hpp"

#include <algorithm>
#include <ranges>

namespace seriatim::auction {

std::span<const Knowledge::Seen> Knowledge::seen_above(const Amount& value) const {
  return {seen_.begin(), std::ranges::partition_point(seen_, [&](const Seen& one) { return one.edge->value > value; })};
}

std::span<const Knowledge::Seen> Knowledge::seen_from(const Amount& value) const {
  return {seen_.begin(),
          std::ranges::partition_point(seen_, [&](const Seen& one) { return one.edge->value >= value; })};
}

const Amount& Knowledge::bound(Item item) const {
  return listed_.contains(item) ? std::ranges::find(bounds_, item, &Bound::item)->value : floor_;
}

Edge* Knowledge::edge_to(Item item) const {
  if (!listed_.contains(item)) return nullptr;
  const auto found = std::ranges::find(seen_, item, &Seen::item);
  return found == seen_.end() ? nullptr : found->edge.get();
}

const Edge* Knowledge::sure_pick(const ItemSet& gone) const {
  if (gone.includes(listed_.words())) return nullptr;
  const Edge* best = nullptr;
  for (const auto& [item, edge] : seen_) {
    if (gone.contains(item)) continue;
    if (best != nullptr && edge->value < best->value) break;
    best = edge.get();
    if (gone.includes(edge->rivals.words())) return best;
  }
  return nullptr;
}

const Edge& Knowledge::record(Item item, const Amount& value, const ItemSet& gone) {
  Edge* const known = edge_to(item);
  lower_bounds(value, gone);
  Edge& picked = known != nullptr ? *known : add_edge(item, value, gone);
  picked.rivals.intersect(gone);

  // The free items are now surely below all that is worth more. An edge has no rival that a lower edge lacks, so the
  // first edge that loses none settles all those of a higher value.
  const Amount* settled_above = nullptr;
  for (const Seen& better : seen_above(value) | std::views::reverse) {
    if (settled_above != nullptr && better.edge->value > *settled_above) break;
    if (!better.edge->rivals.intersect(gone)) settled_above = &better.edge->value;
  }
  return picked;
}

void Knowledge::lower_bounds(const Amount& value, const ItemSet& gone) {
  if (seen_.empty()) floor_ = value;
  const bool at_floor = value <= floor_;
  if (!gone.includes(listed_.words())) {
    // An unseen item that falls to the floor leaves the list.
    const auto leaves = [&](Bound& bound) {
      if (bound.value <= value || gone.contains(bound.item)) return false;
      bound.value = value;
      if (at_floor) listed_.erase(bound.item);
      return at_floor;
    };
    std::size_t kept = 0;
    for (Bound& bound : bounds_) {
      if (leaves(bound)) continue;
      if (&bound != &bounds_[kept]) bounds_[kept] = std::move(bound);
      ++kept;
    }
    bounds_.resize(kept);
  }
  if (value < floor_) {
    // The floor falls, but not for the items that are gone.
    listed_.for_each_missing(gone.words(), [&](Item item) {
      bounds_.push_back({floor_, agent_, item});
      listed_.insert(item);
    });
    floor_ = value;
  }
}

Edge& Knowledge::add_edge(Item item, const Amount& value, const ItemSet& gone) {
  const auto place = seen_.begin() + std::ssize(seen_from(value));
  auto edge = std::make_unique<Edge>(Edge{value, agent_, item, gone});
  // The edges of the next lower value have already lost the rivals that still lower ones rule out.
  for (auto worse = place; worse != seen_.end() && worse->edge->value == place->edge->value; ++worse) {
    edge->rivals.intersect(worse->edge->rivals);
  }

  if (listed_.contains(item)) {
    std::ranges::find(bounds_, item, &Bound::item)->seen = edge.get();
  } else {
    bounds_.push_back({value, agent_, item, edge.get()});
    listed_.insert(item);
  }
  if (place == seen_.end()) tied_at_floor_ = !seen_.empty() && seen_.back().edge->value == value;
  return *seen_.insert(place, {item, std::move(edge)})->edge;
}

}  // namespace seriatim::auction
