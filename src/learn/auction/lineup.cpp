#include "learn/auction/lineup.hpp"

#include <algorithm>

namespace seriatim::auction {

Lineup::Lineup(const Market& market, Interview& interview, Holdings& holdings)
    : market_(market),
      interview_(interview),
      holdings_(holdings),
      prefix_(market.base.prices.size()),
      visited_(market.base.prices.size()) {}

void Lineup::start_above(Value price) {
  spared_price_ = std::move(price);
  prefix_.agents.clear();
  prefix_.picks.clear();
  prefix_.taken.clear();
  visited_.clear();
  stuck_.clear();
}

void Lineup::line_up_all() {
  const std::vector<const Edge*> last = prefix_.picks;
  const auto changed = std::ranges::find_if(last, [&](const Edge* edge) { return holdings_[edge->item] != edge; });
  for (auto edge = changed; edge != last.end(); ++edge) prefix_.taken.erase((*edge)->item);
  prefix_.picks.resize(static_cast<std::size_t>(changed - last.begin()));
  prefix_.agents.resize(prefix_.picks.size());
  spared_price_.reset();
  visited_ = prefix_.taken;
  stuck_.clear();

  for (auto edge = changed; edge != last.end(); ++edge) gather((*edge)->item);
  for (const Item item : holdings_.items()) gather(item);
  static_cast<void>(settle());  // no item is spared
}

void Lineup::act(const Edge& edge) {
  prefix_.agents.push_back(edge.agent);
  prefix_.picks.push_back(&edge);
  prefix_.taken.insert(edge.item);
}

// Depth first, so that a holder acts right after her last rival has gone.
void Lineup::gather(Item item) {
  const auto visited = visited_.words();
  const auto taken = prefix_.taken.words();
  const auto visit = [&](Item next) {
    visited_.insert(next);
    const Edge* edge = holdings_[next];
    if (edge != nullptr && may_go(next)) visits_.push_back({edge, edge->rivals.blocks()});
  };
  if (!visited_.contains(item)) visit(item);
  while (!visits_.empty()) {
    Visit& top = visits_.back();
    ItemSet::Word free_rivals = top.free_rivals;
    auto block = top.unsearched.begin();
    for (; block != top.unsearched.end() && (block->bits & ~visited[block->at]) == 0; ++block) {
      free_rivals |= block->bits & ~taken[block->at];
    }
    if (block != top.unsearched.end()) {
      top = {top.edge, {block, top.unsearched.end()}, free_rivals};
      visit(ItemSet::lowest(block->at, block->bits & ~visited[block->at]));
      continue;
    }
    if (free_rivals == 0) {
      act(*top.edge);
    } else {
      stuck_.push_back(top.edge->item);
    }
    visits_.pop_back();
  }
}

bool Lineup::settle() {
  std::ranges::stable_sort(stuck_, std::greater(), [&](Item item) { return market_.price(item); });
  return std::ranges::all_of(stuck_, [&](Item item) { return trade_from(item); });
}

// Top trading cycles: follow each holder's pick to its holder, until the picks close a cycle, which then acts.
bool Lineup::trade_from(Item item) {
  if (prefix_.taken.contains(item) || holdings_[item] == nullptr) return true;
  std::vector<Item> path = {item};
  std::vector<const Edge*> wishes;
  while (!path.empty()) {
    const Edge& wish = interview_.pick(holdings_[path.back()]->agent, prefix_);
    if (!may_go(wish.item)) return false;
    wishes.resize(path.size());
    wishes.back() = &wish;
    auto cycle = std::ranges::find(path, wish.item);
    if (holdings_[wish.item] == nullptr) {
      holdings_.give(path.back(), nullptr);
      cycle = path.end() - 1;
    } else if (cycle == path.end()) {
      path.push_back(wish.item);
      continue;
    }
    for (auto granted = wishes.begin() + (cycle - path.begin()); granted != wishes.end(); ++granted) {
      holdings_.give(**granted);
      act(**granted);
    }
    path.erase(cycle, path.end());
  }
  return true;
}

}  // namespace seriatim::auction
