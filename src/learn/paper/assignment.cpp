#include "learn/paper/assignment.hpp"

#include <algorithm>
#include <utility>

namespace seriatim::paper {

Assignment::Assignment(Table<Score> scores)
    : scores_(std::move(scores)),
      matching_(scores_.agent_count()),
      holders_(scores_.item_count()),
      prices_(scores_.item_count()),
      zero_row_(scores_.item_count()),
      distances_(scores_.item_count()),
      previous_(scores_.item_count()) {
  for (const Agent agent : scores_.agents()) place(agent, std::nullopt);
}

void Assignment::replace_row(Agent agent, std::span<const Score> scores) {
  std::ranges::copy(scores, scores_.row(agent).begin());
  holders_[matching_[agent]].reset();
  place(agent, matching_[agent]);
}

/// Dijkstra's search from `agent` to an item without a holder. An item that she has just vacated may be dearer than
/// the spare ones, so then the path must end there; on the way, spare items act as if held by agents of score 0.
void Assignment::place(Agent agent, std::optional<Item> vacated) {
  open_.clear();
  settled_.clear();
  for (const Item item : scores_.items()) {
    open_.push_back(item);
    distances_[item] = prices_[item] - scores_(agent, item);
    previous_[item] = item;
  }

  Item end = settle_nearest(vacated);
  for (; vacated ? end != *vacated : holders_[end].has_value(); end = settle_nearest(vacated)) {
    const Score base = distances_[end] - prices_[end];
    if (const std::optional<Agent> holder = holders_[end]) {
      relax(end, base + scores_(*holder, end), scores_.row(*holder));
    } else {
      settle_spare_items(end, *vacated);
      relax(end, base, zero_row_);
    }
  }

  for (const Item item : settled_) prices_[item] = prices_[item] + distances_[end] - distances_[item];
  for (; previous_[end] != end; end = previous_[end]) {
    holders_[end] = holders_[previous_[end]];
    if (holders_[end]) matching_[*holders_[end]] = end;
  }
  holders_[end] = agent;
  matching_[agent] = end;
}

/// Among equally near items the goal goes first, so a matching that is still optimal stays as it is.
Item Assignment::settle_nearest(std::optional<Item> goal) {
  auto nearest = std::ranges::min_element(open_, [&](Item a, Item b) { return distances_[a] < distances_[b]; });
  if (goal && !(distances_[*nearest] < distances_[*goal])) nearest = std::ranges::find(open_, *goal);
  settled_.push_back(*nearest);
  open_.erase(nearest);
  return settled_.back();
}

/// Spare items share one price, so to reach one is to reach them all.
void Assignment::settle_spare_items(Item reached, Item vacated) {
  const auto spare = std::ranges::stable_partition(open_, [&](Item item) { return holders_[item] || item == vacated; });
  for (const Item item : spare) {
    distances_[item] = distances_[reached];
    settled_.push_back(item);
  }
  open_.erase(spare.begin(), spare.end());
}

void Assignment::relax(Item through, const Score& base, std::span<const Score> row) {
  for (const Item item : open_) {
    Score distance = base + prices_[item] - row[item.index()];
    if (distance < distances_[item]) {
      distances_[item] = std::move(distance);
      previous_[item] = through;
    }
  }
}

}  // namespace seriatim::paper
