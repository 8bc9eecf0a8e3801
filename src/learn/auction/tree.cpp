#include "learn/auction/tree.hpp"

namespace seriatim::auction {

void Tree::plant(Agent root, const Value& utility) {
  root_ = root;
  market_.base.utilities[root] = utility;
  market_.agent_in_tree[root] = 1;
}

// Newcomers have missed the rise so far.
Agent Tree::grow(const Edge& edge) {
  const Agent holder = holdings_[edge.item]->agent;
  market_.base.prices[edge.item] -= market_.rise;
  market_.base.utilities[holder] += market_.rise;
  market_.item_in_tree[edge.item] = market_.agent_in_tree[holder] = 1;
  links_[holder] = {&edge, edge.agent, edge.item};
  holders_.push_back(holder);
  return holder;
}

void Tree::shift(Agent agent) {
  for (; agent != root_; agent = links_[agent].parent) holdings_.give(links_[agent].item, links_[agent].edge);
}

void Tree::fell() {
  for (const Agent holder : holders_) {
    const Item item = links_[holder].item;
    market_.base.prices[item] += market_.rise;
    market_.base.utilities[holder] -= market_.rise;
    market_.item_in_tree[item] = market_.agent_in_tree[holder] = 0;
  }
  market_.base.utilities[root_] -= market_.rise;
  market_.agent_in_tree[root_] = 0;
  market_.rise = 0;
  holders_.clear();
}

}  // namespace seriatim::auction
