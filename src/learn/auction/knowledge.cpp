#include "learn/auction/knowledge.hpp"

#include <algorithm>
#include <ranges>

namespace seriatim::auction {

std::span<const Bound> Knowledge::seen_above(const Amount& value) const {
  return {seen_.begin(), std::ranges::partition_point(seen_, [&](Bound one) { return values_[one.source] > value; })};
}

std::span<const Bound> Knowledge::seen_from(const Amount& value) const {
  return {seen_.begin(), std::ranges::partition_point(seen_, [&](Bound one) { return values_[one.source] >= value; })};
}

std::span<const Bound> Knowledge::seen_after(const ItemSet& gone) const {
  if (gone.includes(is_seen_.words())) return {};
  return {std::ranges::find_if(seen_, [&](Bound one) { return !gone.contains(one.item); }), seen_.end()};
}

const Amount& Knowledge::bound(Item item) const {
  return listed_.contains(item) ? values_[std::ranges::find(bounds_, item, &Bound::item)->source] : floor();
}

Edge* Knowledge::edge_to(Item item) const {
  return is_seen_.contains(item) ? edges_[std::ranges::find(seen_, item, &Bound::item)->source] : nullptr;
}

const Edge* Knowledge::sure_pick(const ItemSet& gone) const {
  const std::span<const Bound> rest = seen_after(gone);
  for (const Bound& one : rest) {
    if (gone.contains(one.item)) continue;
    if (&one != rest.data() && values_[one.source] < values_[rest.front().source]) break;
    if (gone.includes(edges_[one.source]->rivals.words())) return edges_[one.source];
  }
  return nullptr;
}

const Edge& Knowledge::record(Item item, const Amount& value, const ItemSet& gone) {
  Edge* picked = edge_to(item);
  if (picked != nullptr) {
    lower_bounds(*std::ranges::find(seen_, item, &Bound::item), gone);
    picked->rivals.intersect(gone);
  } else {
    const Bound answer = {item, static_cast<std::uint32_t>(edges_.size())};
    picked = &store_.emplace_front(Edge{value, agent_, item, gone});
    edges_.push_back(picked);
    values_.push_back(value);
    limits_.push_back(value.at_most());
    if (!seen_.empty()) lower_bounds(answer, gone);
    rank(answer);
  }

  // The free items are now surely below all that is worth more. An edge has no rival that a lower edge lacks, so the
  // first edge that loses none settles all those of a higher value.
  const Amount* settled_above = nullptr;
  for (const Bound better : seen_above(value) | std::views::reverse) {
    if (settled_above != nullptr && values_[better.source] > *settled_above) break;
    if (!edges_[better.source]->rivals.intersect(gone)) settled_above = &values_[better.source];
  }
  return *picked;
}

void Knowledge::lower_bounds(Bound answer, const ItemSet& gone) {
  const Amount value = values_[answer.source];
  if (value > floor()) {
    const std::span<const std::int64_t> limits = limits_;
    const ItemSet::Words taken = gone.words();
    const std::int64_t least = value.at_least();
    for (Bound& bound : bounds_) {
      // One branch for both tests: each alone is hard to predict, but together they nearly always skip.
      if ((static_cast<int>(ItemSet::contains(taken, bound.item)) | static_cast<int>(limits[bound.source] < least)) !=
          0)
        continue;
      if (values_[bound.source] > value) bound.source = answer.source;
    }
    return;
  }
  // The free items that are unseen fall to the floor, and so leave the list.
  if (!gone.includes(listed_.words())) {
    std::erase_if(bounds_, [&](Bound bound) {
      if (gone.contains(bound.item) || values_[bound.source] <= value) return false;
      listed_.erase(bound.item);
      return true;
    });
  }
  if (value == floor()) return;
  // The floor falls, but not for the items that are gone.
  listed_.for_each_missing(gone.words(), [&](Item item) {
    bounds_.push_back({item, seen_.back().source});
    listed_.insert(item);
  });
}

// Puts a new edge into the lists.
void Knowledge::rank(Bound answer) {
  const Amount& value = values_[answer.source];
  const auto place = seen_.begin() + std::ssize(seen_from(value));
  // The edges of the next lower value have already lost the rivals that still lower ones rule out.
  for (auto worse = place; worse != seen_.end() && values_[worse->source] == values_[place->source]; ++worse) {
    edges_[answer.source]->rivals.intersect(edges_[worse->source]->rivals);
  }
  if (listed_.contains(answer.item)) {
    *std::ranges::find(bounds_, answer.item, &Bound::item) = answer;
  } else {
    bounds_.push_back(answer);
    listed_.insert(answer.item);
  }
  if (place == seen_.end()) {
    tied_at_floor_ = !seen_.empty() && floor_ == value;
    floor_ = value;
  }
  seen_.insert(place, answer);
  is_seen_.insert(answer.item);
}

}  // namespace seriatim::auction
