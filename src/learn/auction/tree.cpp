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
  links_[edge.item] = {Holder(edge), market_.matching[edge.agent], holdings_.slot_of(edge.agent)};
  items_.push_back(edge.item);
}

void Tree::shift(Agent agent) {
  const Link start = {{}, market_.matching[agent], holdings_.slot_of(agent)};
  for (const Link* giver = &start; giver->held; giver = &links_[*giver->held]) {
    holdings_.replace(giver->slot, links_[*giver->held].taker);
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
