#include "learn/auction/tree.hpp"

#include <algorithm>
#include <tuple>

namespace seriatim::auction {

namespace {

using Kind = Frontier::Kind;

// First come, first served among equals, which keeps the paths short.
constexpr auto kLater = [](const auto& left, const auto& right) {
  if (left.frontier.tight_at != right.frontier.tight_at) return left.frontier.tight_at > right.frontier.tight_at;
  return std::tie(left.frontier.kind, left.ticket) > std::tie(right.frontier.kind, right.ticket);
};

}  // namespace

Tree::Tree(Market& market, const Interview& interview, Holdings& holdings)
    : market_(market),
      interview_(interview),
      holdings_(holdings),
      links_(market.matching.size()),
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

void Tree::grow(const Frontier& edge) {
  market_.base.prices[edge.item] -= market_.rise;
  market_.item_in_tree[edge.item] = 1;
  items_.push_back(edge.item);
  const Agent holder = holdings_[edge.item]->agent;
  links_[holder] = {edge.seen, edge.agent, edge.item};
  review(edge.agent);
  add(holder);
}

void Tree::review(Agent agent) {
  if (market_.agent_in_tree[agent] == 0) return;
  latest_ticket_[agent] = ++tickets_;
  heap_.push_back({tightest_of(agent), tickets_});
  std::ranges::push_heap(heap_, kLater);
}

Frontier Tree::pop_tightest() {
  while (true) {
    std::ranges::pop_heap(heap_, kLater);
    Entry entry = std::move(heap_.back());
    heap_.pop_back();
    const Frontier& frontier = entry.frontier;
    if (entry.ticket != latest_ticket_[frontier.agent]) continue;
    const bool is_floor = frontier.kind == Kind::kFloor || frontier.kind == Kind::kTiedFloor;
    if (is_floor || market_.item_in_tree[frontier.item] == 0) return std::move(entry.frontier);
    review(frontier.agent);
  }
}

// An unowned item costs 0 and is bounded by no less than her floor, so no unlisted item can beat that.
Frontier Tree::tightest_of(Agent agent) const {
  const Knowledge& known = interview_.about(agent);
  Frontier best{.kind = expect_ties_ || known.tied_at_floor() ? Kind::kTiedFloor : Kind::kFloor, .agent = agent};
  Value most = known.floor();
  for (const Bound& bound : known.bounds()) {
    Value surplus = bound.value - market_.base.prices[bound.item];
    if (surplus < most || market_.item_in_tree[bound.item] != 0) continue;
    Kind kind = Kind::kUnseen;
    if (bound.seen != nullptr) kind = holdings_[bound.item] == nullptr ? Kind::kSeenUnowned : Kind::kSeenOwned;
    if (surplus == most && kind >= best.kind) continue;
    most = std::move(surplus);
    best.kind = kind;
    best.item = bound.item;
    best.seen = bound.seen;
  }
  best.tight_at = market_.base.utilities[agent] - most;
  return best;
}

void Tree::shift(Agent agent) {
  for (; agent != agents_.front(); agent = links_[agent].parent) holdings_.give(links_[agent].item, links_[agent].edge);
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
