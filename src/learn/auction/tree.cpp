#include "learn/auction/tree.hpp"

#include <algorithm>
#include <tuple>

namespace seriatim::auction {

using Kind = Frontier::Kind;

Tree::Tree(Market& market, const Interview& interview, const Holdings& holdings)
    : market_(market),
      interview_(interview),
      holdings_(holdings),
      reached_by_(holdings.size()),
      latest_ticket_(market.matching.size()) {}

void Tree::plant(Agent root) {
  market_.base.utilities[root] = interview_.about(root).floor();
  add(root);
}

void Tree::add(Agent agent) {
  market_.base.utilities[agent] += market_.rise;
  market_.agent_in_tree[agent] = 1;
  agents_.push_back(agent);
  review(agent);
}

void Tree::grow(const Edge& edge) {
  market_.base.prices[edge.item] -= market_.rise;
  market_.item_in_tree[edge.item] = 1;
  items_.push_back(edge.item);
  reached_by_[edge.item] = &edge;
  review(edge.agent);
  add(holdings_[edge.item]->agent);
}

// First come, first served among equals, which keeps the paths short.
bool Tree::later(const Entry& left, const Entry& right) {
  return std::tie(left.frontier.tight_at, left.frontier.kind, left.ticket) >
         std::tie(right.frontier.tight_at, right.frontier.kind, right.ticket);
}

void Tree::review(Agent agent) {
  if (market_.agent_in_tree[agent] == 0) return;
  latest_ticket_[agent] = ++tickets_;
  heap_.push_back({tightest_of(agent), tickets_});
  std::ranges::push_heap(heap_, later);
}

Frontier Tree::pop_tightest() {
  while (true) {
    std::ranges::pop_heap(heap_, later);
    Entry entry = std::move(heap_.back());
    heap_.pop_back();
    const Frontier& frontier = entry.frontier;
    if (entry.ticket != latest_ticket_[frontier.agent]) continue;
    if (frontier.kind == Kind::kFloor || market_.item_in_tree[frontier.item] == 0) return std::move(entry.frontier);
    review(frontier.agent);
  }
}

// An unowned item costs 0 and is bounded by no less than her floor, so no unlisted item can beat that.
Frontier Tree::tightest_of(Agent agent) const {
  const auto seen = interview_.about(agent).seen();
  const ByItem<Value>& prices = market_.base.prices;
  Frontier best{.agent = agent, .edge = seen.back().get()};
  Value most = best.edge->value;
  const auto offer = [&](const Edge& edge, Item item, Kind kind) {
    Value surplus = edge.value - prices[item];
    if (surplus < most || (surplus == most && kind >= best.kind)) return;
    most = std::move(surplus);
    best.kind = kind;
    best.edge = &edge;
    best.item = item;
  };
  for (const auto& edge : seen) {
    if (market_.item_in_tree[edge->item] == 0) {
      offer(*edge, edge->item, holdings_[edge->item] == nullptr ? Kind::kSeenUnowned : Kind::kSeenOwned);
    }
    const Item* cheapest = nullptr;
    for (const Item& item : edge->capped) {
      if (market_.item_in_tree[item] == 0 && (cheapest == nullptr || prices[item] < prices[*cheapest]))
        cheapest = &item;
    }
    if (cheapest != nullptr) offer(*edge, *cheapest, Kind::kCapped);
  }
  best.tight_at = market_.base.utilities[agent] - most;
  return best;
}

void Tree::shift(Agent agent, Holdings& holdings) const {
  while (const std::optional<Item> item = market_.matching[agent]) {
    holdings[*item] = reached_by_[*item];
    agent = reached_by_[*item]->agent;
  }
}

void Tree::fell() {
  for (const Agent agent : agents_) {
    market_.base.utilities[agent] -= market_.rise;
    market_.agent_in_tree[agent] = 0;
  }
  for (const Item item : items_) {
    market_.base.prices[item] += market_.rise;
    market_.item_in_tree[item] = 0;
  }
  market_.rise = 0;
  agents_.clear();
  items_.clear();
  heap_.clear();
}

}  // namespace seriatim::auction
