#include "learn/auction/tree.hpp"

namespace seriatim::auction {

void Tree::plant(Agent root, const Amount& utility) {
  market_.root = root;
  market_.worth[root] = utility;
}

void Tree::grow(const Edge& edge) {
  ladder_.remove(edge.item);
  market_.base_prices[edge.item] -= market_.rise;  // it has missed the rise so far
  market_.item_in_tree[edge.item] = 1;
  ladder_.add_to_tree(edge.item);
  links_[edge.item] = Holder(edge);
  items_.push_back(edge.item);
}

void Tree::shift(Agent agent) {
  while (const std::optional<Item> held = market_.matching[agent]) {
    holdings_.replace(holdings_.slot_of(agent), links_[*held]);
    agent = links_[*held].agent;
  }
}

void Tree::fell() {
  ladder_.fell();
  for (const Item item : items_) {
    market_.base_prices[item] += market_.rise;
    market_.item_in_tree[item] = 0;
  }
  market_.root.reset();
  market_.rise = 0;
  items_.clear();
}

}  // namespace seriatim::auction
