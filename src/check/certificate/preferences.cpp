#include "check/certificate/preferences.hpp"

#include <algorithm>
#include <functional>
#include <ranges>

#include "check/certificate/rejection.hpp"

namespace seriatim::certificate {

void Preferences::record_value(const Answer& answer) {
  const auto [known, fresh] = values_.emplace(answer.item, answer.value);
  if (known->second != answer.value) {
    throw Rejection(Reason::kContradiction, "agent ", agent_, " values item ", answer.item, " at ", answer.value,
                    ", but earlier at ", known->second);
  }
  if (!fresh) return;
  for (Chosen& other : chosen_) {
    if (other.value > answer.value) {
      other.covers.insert(answer.item);
    } else if (other.value < answer.value && other.covers.contains(answer.item)) {
      throw Rejection(Reason::kContradiction, "agent ", agent_, " values item ", answer.item, " at ", answer.value,
                      ", but she took an item worth ", other.value, " or less while it was free");
    }
  }
  lone_.insert(answer);
  lone_items_.insert(answer.item);
}

void Preferences::record_choice(const Answer& answer, const ItemSet& among) {
  Chosen& picked = find_or_add(answer);
  if (picked.covers.includes(among)) return;  // nothing new
  for (auto other = lone_.begin(); other != lone_.end() && other->value > answer.value; ++other) {
    reject_if_free(*other, answer, among);
  }
  for (auto other = chosen_.begin(); other->value > answer.value; ++other) {
    reject_if_free(*other, answer, among);
    other->covers.insert_all(among);
  }
  picked.covers.insert_all(among);
  reject_cycle_through(picked);
}

Preferences::Chosen& Preferences::find_or_add(const Answer& answer) {
  if (!lone_items_.contains(answer.item)) return *std::ranges::find(chosen_, answer.item, &Chosen::item);
  lone_.erase(answer);
  lone_items_.erase(answer.item);
  const auto place = std::ranges::upper_bound(chosen_, answer.value, std::greater(), &Chosen::value);
  return *chosen_.insert(place, {answer, covered_by_value(answer)});
}

ItemSet Preferences::covered_by_value(const Answer& answer) const {
  ItemSet covers = lone_items_;
  for (auto other = lone_.begin(); other != lone_.end() && other->value >= answer.value; ++other) {
    covers.erase(other->item);
  }
  for (const Chosen& other : chosen_) {
    if (other.value < answer.value) covers.insert_all(other.covers);
  }
  covers.insert(answer.item);
  return covers;
}

void Preferences::reject_if_free(const Answer& dearer, const Answer& answer, const ItemSet& among) const {
  if (!among.contains(dearer.item)) return;
  throw Rejection(Reason::kContradiction, "agent ", agent_, " takes item ", answer.item, " for ", answer.value,
                  " although item ", dearer.item, " is free, which she took for ", dearer.value);
}

// Values never rise along "took over", so a cycle stays among items of one value; there, covering is taking over.
void Preferences::reject_cycle_through(const Chosen& start) const {
  std::vector<const Chosen*> unreached;
  for (const Chosen& other : chosen_) {
    if (other.value == start.value && &other != &start) unreached.push_back(&other);
  }
  for (std::vector<const Chosen*> reached = {&start}; !reached.empty();) {
    const Chosen* from = reached.back();
    reached.pop_back();
    if (from != &start && from->covers.contains(start.item)) {
      throw Rejection(Reason::kContradiction, "agent ", agent_, " prefers item ", start.item, " to item ", from->item,
                      ", directly or through tied items, but she took item ", from->item, " over item ", start.item);
    }
    const auto next =
        std::ranges::partition(unreached, [&](const Chosen* to) { return !from->covers.contains(to->item); });
    reached.insert(reached.end(), next.begin(), next.end());
    unreached.erase(next.begin(), next.end());
  }
}

const Answer* Preferences::pick(const ItemSet& free) const {
  for (const Chosen& chosen : chosen_) {
    if (free.contains(chosen.item) && chosen.covers.includes(free)) return &chosen;
  }
  return lone_pick(free);
}

const Answer* Preferences::lone_pick(const ItemSet& free) const {
  const auto is_free = [&](const Answer& lone) { return free.contains(lone.item); };
  const auto best = std::ranges::find_if(lone_, is_free);
  if (best == lone_.end()) return nullptr;
  // This only spares the walk through a long tie.
  const auto second = std::find_if(std::next(best), lone_.end(), is_free);
  if (second != lone_.end() && second->value == best->value) return nullptr;
  return covered_by_value(*best).includes(free) ? &*best : nullptr;
}

ByItem<Value> Preferences::bounds() const {
  ByItem<Value> bounds(items_);
  ItemSet unbounded = ItemSet::all(items_);
  for (const Chosen& chosen : std::views::reverse(chosen_)) {
    for (const Item item : unbounded.extract(chosen.covers)) bounds[item] = chosen.value;
  }
  for (const Answer& lone : lone_) {
    bounds[lone.item] = lone.value;
    unbounded.erase(lone.item);
  }
  const std::vector<Item> left = unbounded.extract(ItemSet::all(items_));
  if (left.empty()) return bounds;
  throw Rejection(Reason::kUnproved, "the answers set no limit on what item ", left.front(), " is worth to agent ",
                  agent_);
}

}  // namespace seriatim::certificate
