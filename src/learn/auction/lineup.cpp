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

inline bool Lineup::enters(Item item) {
  if (visited_.contains(item)) return false;
  visited_.insert(item);
  return holdings_[item] != nullptr && may_go(item);
}

inline void Lineup::act(const Edge& edge) {
  prefix_.agents.push_back(edge.agent);
  prefix_.picks.push_back(&edge);
  prefix_.taken.insert(edge.item);
}

// Depth first, so that a holder acts right after her last rival has gone.
void Lineup::gather(Item item) {
  if (!enters(item)) return;
  const auto visited = visited_.words();
  const auto taken = prefix_.taken.words();
  Visit top(*holdings_[item]);
  while (true) {
    if (top.block == top.end) {
      if (top.free_rivals == 0) {
        act(*top.edge);
      } else {
        stuck_.push_back(top.edge->item);
      }
      if (visits_.empty()) return;
      top = visits_.back();
      visits_.pop_back();
    } else if (const ItemSet::Word unvisited = top.block->bits & ~visited[top.block->at]; unvisited == 0) {
      top.free_rivals |= top.block->bits & ~taken[top.block->at];
      ++top.block;
    } else if (const Item rival = ItemSet::lowest(top.block->at, unvisited); enters(rival)) {
      visits_.push_back(top);
      top = Visit(*holdings_[rival]);
    }
  }
}

bool Lineup::settle() {
  std::ranges::stable_sort(stuck_, std::greater(), [&](Item item) { return market_.price(item); });
  return std::ranges::all_of(stuck_, [&](Item item) { return trade_from(item); });
}

// Top trading cycles: follow each holder's pick to its holder, until the picks close a cycle, which then acts.
// A path that ends at an unowned item moves along by one, and leaves its first item unowned.
bool Lineup::trade_from(Item item) {
  if (prefix_.taken.contains(item)) return true;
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
