#include "check/certificate/preferences.hpp"

#include <algorithm>
#include <functional>
#include <ranges>

#include "check/certificate/rejection.hpp"

namespace seriatim::certificate {

void Preferences::record(const Answer& answer, const ItemSet& among) {
  Seen& picked = find_or_add(answer);
  if (picked.covers.includes(among)) return;  // nothing new
  for (Seen& other : seen_) {
    if (other.value > answer.value) {
      if (among.contains(other.item)) {
        throw Rejection(Reason::kContradiction, "agent ", agent_, " takes item ", answer.item, " for ", answer.value,
                        " although item ", other.item, " is free, which she took for ", other.value);
      }
      other.covers.insert_all(among);
    } else if (other.value < answer.value) {
      if (other.covers.contains(answer.item)) {
        throw Rejection(Reason::kContradiction, "agent ", agent_, " values item ", answer.item, " at ", answer.value,
                        ", but she took an item worth ", other.value, " or less while it was free");
      }
      picked.covers.insert_all(other.covers);
    }
  }
  picked.covers.insert_all(among);
  reject_cycle_through(picked);
}

Preferences::Seen& Preferences::find_or_add(const Answer& answer) {
  const auto known = std::ranges::find(seen_, answer.item, &Seen::item);
  if (known == seen_.end()) {
    const auto place = std::ranges::upper_bound(seen_, answer.value, std::greater(), &Seen::value);
    return *seen_.insert(place, {answer, ItemSet(items_)});
  }
  if (known->value != answer.value) {
    throw Rejection(Reason::kContradiction, "agent ", agent_, " values item ", answer.item, " at ", answer.value,
                    ", but earlier at ", known->value);
  }
  return *known;
}

// Values never rise along "took over", so a cycle stays among items of one value; there, covering is taking over.
void Preferences::reject_cycle_through(const Seen& start) const {
  std::vector<const Seen*> unreached;
  for (const Seen& other : seen_) {
    if (other.value == start.value && &other != &start) unreached.push_back(&other);
  }
  for (std::vector<const Seen*> reached = {&start}; !reached.empty();) {
    const Seen* from = reached.back();
    reached.pop_back();
    if (from != &start && from->covers.contains(start.item)) {
      throw Rejection(Reason::kContradiction, "agent ", agent_, " prefers item ", start.item, " to item ", from->item,
                      ", directly or through tied items, but she took item ", from->item, " over item ", start.item);
    }
    const auto next =
        std::ranges::partition(unreached, [&](const Seen* to) { return !from->covers.contains(to->item); });
    reached.insert(reached.end(), next.begin(), next.end());
    unreached.erase(next.begin(), next.end());
  }
}

const Answer* Preferences::pick(const ItemSet& free) const {
  for (const Seen& seen : seen_) {
    if (free.contains(seen.item) && seen.covers.includes(free)) return &seen;
  }
  return nullptr;
}

ByItem<Value> Preferences::bounds() const {
  ByItem<Value> bounds(items_);
  ItemSet unbounded = ItemSet::all(items_);
  for (const Seen& seen : std::views::reverse(seen_)) {
    for (const Item item : unbounded.extract(seen.covers)) bounds[item] = seen.value;
  }
  const std::vector<Item> left = unbounded.extract(ItemSet::all(items_));
  if (left.empty()) return bounds;
  throw Rejection(Reason::kUnproved, "the answers set no limit on what item ", left.front(), " is worth to agent ",
                  agent_);
}

}  // namespace seriatim::certificate
