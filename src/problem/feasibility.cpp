#include "problem/feasibility.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "model/item_set.hpp"
#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim {
namespace {

using Indices = std::vector<std::size_t>;

struct HallSet {
  Indices agents;
  Indices items;
};

/// The first item of both sets, from the word of `start` on: a search passes over 64 items at a step.
std::optional<std::size_t> first_shared(const ItemSet& left, const ItemSet& right, std::size_t start = 0) {
  for (std::size_t at = start / ItemSet::kWordBits; at < left.words().size(); ++at) {
    if (const auto shared = left.words()[at] & right.words()[at]; shared != 0)
      return ItemSet::lowest(at, shared).index();
  }
  return std::nullopt;
}

/// A largest assignment of allowed pairs, by augmenting paths.
class LargestAssignment {
 public:
  LargestAssignment(const Preferences& table, const Capacities& seats)
      : table_(table),
        seats_(seats),
        allowed_(table.agent_count, ItemSet(table.item_count)),
        open_(table.item_count),
        unvisited_(table.item_count),
        holders_(table.item_count),
        item_of_(table.agent_count),
        reached_by_(table.item_count),
        spare_(table.agent_count) {
    for (std::size_t item = 0; item < table.item_count; ++item) {
      if (seats[item] > 0) open_.insert(Item(item));
      unvisited_.insert(Item(item));
    }
    for (std::size_t agent = 0; agent < table.agent_count; ++agent) {
      for (std::size_t item = 0; item < table.item_count; ++item) {
        if (table.allows(agent, item)) allowed_[agent].insert(Item(item));
      }
      seat(agent);
    }
  }

  /// Agents who crowd too few seats, if any agent is left out.
  [[nodiscard]] const std::optional<HallSet>& crowd() const { return crowd_; }

  /// Items that too few agents may take, if any seat is left empty.
  [[nodiscard]] std::optional<HallSet> shortage() const {
    HallSet found;
    for (std::size_t item = 0; item < seats_.size() && found.items.empty(); ++item) {
      if (holders_[item].size() < seats_[item]) found.items = {item};
    }
    if (found.items.empty()) return std::nullopt;
    std::vector<bool> has_agent(table_.agent_count);
    std::vector<bool> has_item(table_.item_count);
    has_item[found.items.front()] = true;
    for (std::size_t at = 0; at < found.items.size(); ++at) {
      for (std::size_t agent = 0; agent < table_.agent_count; ++agent) {
        if (has_agent[agent] || !table_.allows(agent, found.items[at])) continue;
        has_agent[agent] = true;
        found.agents.push_back(agent);
        // She has an item, or the assignment could grow.
        if (!has_item[*item_of_[agent]]) found.items.push_back(*item_of_[agent]);
        has_item[*item_of_[agent]] = true;
      }
    }
    return found;
  }

  [[nodiscard]] std::size_t size() const {
    return item_of_.size() - static_cast<std::size_t>(std::count(item_of_.begin(), item_of_.end(), std::nullopt));
  }

  /// An agent whom every largest assignment seats.
  [[nodiscard]] std::optional<std::size_t> indispensable_agent() const {
    const auto found = std::find(spare_.begin(), spare_.end(), false);
    if (found == spare_.end()) return std::nullopt;
    return found - spare_.begin();
  }

 private:
  void seat(std::size_t newcomer) {
    Indices agents = {newcomer};
    Indices items;
    for (std::size_t at = 0; at < agents.size(); ++at) {
      const ItemSet& allowed = allowed_[agents[at]];
      if (const auto item = first_shared(allowed, open_)) {
        shift_along_path(agents[at], *item);
        for (const std::size_t visited : items) unvisited_.insert(Item(visited));
        return;
      }
      for (auto item = first_shared(allowed, unvisited_); item; item = first_shared(allowed, unvisited_, *item)) {
        unvisited_.erase(Item(*item));
        items.push_back(*item);
        reached_by_[*item] = agents[at];
        for (const std::size_t holder : holders_[*item]) agents.push_back(holder);
      }
    }
    // No later path can pass through these items, so they stay visited. Any of these agents could be the one left out.
    for (const std::size_t agent : agents) spare_[agent] = true;
    if (!crowd_) crowd_ = HallSet{agents, items};
  }

  void shift_along_path(std::size_t agent, std::size_t item) {
    if (holders_[item].size() + 1 == seats_[item]) open_.erase(Item(item));
    while (true) {
      holders_[item].push_back(agent);
      const std::optional<std::size_t> left = std::exchange(item_of_[agent], item);
      if (!left) return;
      std::erase(holders_[*left], agent);
      item = *left;
      agent = reached_by_[item];
    }
  }

  const Preferences& table_;
  const Capacities& seats_;
  std::vector<ItemSet> allowed_;
  ItemSet open_;
  ItemSet unvisited_;
  std::vector<Indices> holders_;
  std::vector<std::optional<std::size_t>> item_of_;
  Indices reached_by_;
  std::vector<bool> spare_;
  std::optional<HallSet> crowd_;
};

std::string listed(const Indices& indices, const std::vector<std::string>& names) {
  constexpr std::size_t kMostShown = 12;
  std::string text;
  for (std::size_t at = 0; at < std::min(indices.size(), kMostShown); ++at) {
    text += concat(at == 0 ? "" : (at + 1 == indices.size() ? " and " : ", "), excerpt(names[indices[at]]));
  }
  return indices.size() > kMostShown ? concat(text, " and ", indices.size() - kMostShown, " more") : text;
}

Infeasibility explained(HallSet fault, bool blames_agents, const Preferences& table, const Capacities& seats) {
  std::ranges::sort(fault.agents);
  std::ranges::sort(fault.items);
  const std::string agents = listed(fault.agents, table.agent_names);
  const std::string items = listed(fault.items, table.item_names);
  std::size_t seat_count = 0;
  for (const std::size_t item : fault.items) seat_count += seats[item];
  const std::string agent_count = counted(fault.agents.size(), "agent");
  Infeasibility found{{fault.agents.begin(), fault.agents.end()}, {fault.items.begin(), fault.items.end()}};
  if (blames_agents) {
    found.explanation = fault.items.empty() ? concat("every item is forbidden to ", agents)
                                            : concat(agents, " may take only ", items, ": ", agent_count, " for ",
                                                     counted(seat_count, "seat"));
  } else {
    found.explanation = concat("every seat must be filled, but ", items,
                               fault.agents.empty() ? " is forbidden to every agent"
                                                    : concat(" may go only to ", agents, ": ",
                                                             counted(seat_count, "seat"), " for ", agent_count));
  }
  return found;
}

}  // namespace

Feasibility check_feasibility(const Preferences& table, const Capacities& seats) {
  const std::size_t seat_count = std::reduce(seats.begin(), seats.end());
  const LargestAssignment largest(table, seats);
  const auto crowd = seat_count >= table.agent_count ? largest.crowd() : std::nullopt;
  const auto shortage = seat_count <= table.agent_count ? largest.shortage() : std::nullopt;
  // With as many seats as agents both explain it, and the shorter is the clearer.
  if (crowd && (!shortage || crowd->agents.size() <= shortage->items.size()))
    return {explained(*crowd, true, table, seats), {}, largest.size()};
  if (shortage) return {explained(*shortage, false, table, seats), {}, largest.size()};
  if (seat_count >= table.agent_count) return {};
  return {.indispensable_agent = largest.indispensable_agent()};
}

}  // namespace seriatim
