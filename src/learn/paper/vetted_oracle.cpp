#include "learn/paper/vetted_oracle.hpp"

#include <algorithm>
#include <utility>

#include "model/text.hpp"

namespace seriatim::paper {

VettedOracle::VettedOracle(Oracle& source, Audience<QueryObserver> observers)
    : source_(source),
      observers_(std::move(observers)),
      sightings_(source.agent_count(), source.item_count()),
      free_(source.item_count()) {
  free_.set();
}

Answer VettedOracle::query(Agent agent, std::span<const Agent> after) {
  Answer answer = source_.query(agent, after);
  ++queries_;
  if (answer.item.index() >= item_count()) blame(agent, answer, concat("the items are 0 to ", item_count() - 1));
  if (answer.value < 0) blame(agent, answer, "no value is below 0");

  const bool prefix_known = replay(after);
  if (!free_[answer.item.index()]) {
    const Agent taker = order_[std::ranges::find(picks_, answer.item) - picks_.begin()];
    blame(agent, answer, concat(describe(taker, answer.item), ", and does so before her in this query"));
  }
  bool informative = true;
  if (prefix_known) {
    informative = record(agent, answer, free_);
    take(agent, answer.item);
  } else {
    record(agent, answer, ItemSet(item_count()).set(answer.item.index()));
  }
  observers_.notify(&QueryObserver::answered, Exchange{agent, after, answer, informative});
  return answer;
}

/// Lets the agents of `after` pick, for as long as earlier answers say what they take.
bool VettedOracle::replay(std::span<const Agent> after) {
  const bool continues = std::equal(order_.begin(), order_.end(), after.begin(), after.end());
  if (continues) return true;
  order_.clear();
  picks_.clear();
  free_.set();
  for (const Agent agent : after) {
    const auto row = sightings_.row(agent);
    const auto pick = std::ranges::find_if(row, [&](const Sighting& sighting) {
      return sighting.first_query != 0 && free_[&sighting - row.data()] && free_.is_subset_of(sighting.free);
    });
    if (pick == row.end()) return false;
    take(agent, Item(pick - row.begin()));
  }
  return true;
}

void VettedOracle::take(Agent agent, Item item) {
  order_.push_back(agent);
  picks_.push_back(item);
  free_.reset(item.index());
}

/// True if the answer shows something new.
bool VettedOracle::record(Agent agent, const Answer& answer, const ItemSet& free) {
  Sighting& sighting = sightings_(agent, answer.item);
  if (sighting.first_query == 0) {
    sighting = {queries_, answer.value, free};
  } else {
    if (sighting.value != answer.value) blame(agent, answer, describe(agent, answer.item));
    if (free.is_subset_of(sighting.free)) return false;
    sighting.free |= free;
  }
  check_against_other_items(agent, answer.item);
  return true;
}

/// Her answers fit a ranking just when no item was taken over a more valuable one, and no ties were broken in a circle.
void VettedOracle::check_against_other_items(Agent agent, Item item) const {
  const Sighting& taken = sightings_(agent, item);
  const Answer answer = {item, taken.value};
  const auto passed_over = [&](Item other) {
    return concat(describe(agent, other), ", and has done so while item ", item, " was free");
  };

  ItemSet tied(item_count());
  for (const Item other : sightings_.items()) {
    const Sighting& rival = sightings_(agent, other);
    if (rival.first_query == 0 || other == item) continue;
    if (rival.value < taken.value && rival.free[item.index()]) blame(agent, answer, passed_over(other));
    if (rival.value > taken.value && taken.free[other.index()]) {
      blame(agent, answer, concat(describe(agent, other), ", which is free now"));
    }
    tied[other.index()] = rival.value == taken.value;
  }

  for (ItemSet below = taken.free & tied; below.any(); below &= tied) {
    const Item other(below.find_first());
    if (sightings_(agent, other).free[item.index()]) {
      blame(agent, answer, concat(passed_over(other), ", though her picks now rank item ", item, " above it"));
    }
    tied.reset(other.index());
    below |= sightings_(agent, other).free;
  }
}

std::string VettedOracle::describe(Agent agent, Item item) const {
  const Sighting& sighting = sightings_(agent, item);
  return concat("in answer ", sighting.first_query, " agent ", agent, " takes item ", item, " worth ", sighting.value);
}

void VettedOracle::blame(Agent agent, const Answer& answer, const std::string& conflict) const {
  throw InconsistentOracle(concat("the oracle is inconsistent: in answer ", queries_, " agent ", agent, " takes item ",
                                  answer.item, " worth ", answer.value, ", but ", conflict));
}

}  // namespace seriatim::paper
