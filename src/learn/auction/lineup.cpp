#include "learn/auction/lineup.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace seriatim::auction {

Lineup::Lineup(const Market& market, Interview& interview, Holdings& holdings)
    : market_(market),
      interview_(interview),
      holdings_(holdings),
      prefix_(market.matching.size(), market.seats),
      first_waiting_(market.seats.size()) {}

void Lineup::start(Amount spared, std::size_t kept_turns) {
  spared_ = std::move(spared);
  prefix_.cut_back(kept_turns);
  visited_ = prefix_.gone();
  gathered_ = 0;
  stack_.clear();
  stuck_.clear();
}

// Depth first, so that a holder acts right after her last rival has gone.
bool Lineup::gather(Item item, std::size_t limit) {
  if (!visited_.contains(item)) visit(item);
  while (!stack_.empty() && gathered_ < limit) {
    if (const std::optional<Item> rival = let_act(stack_.back())) {
      visit(*rival);
      continue;
    }
    if (!prefix_.gone().contains(stack_.back().item)) stuck_.push_back(stack_.back().item);
    stack_.pop_back();
  }
  return stack_.empty();
}

inline std::optional<Item> Lineup::let_act(Seat& from) {
  const std::span<const Holder> holders = holdings_[from.item];
  for (std::uint32_t slot = from.slot; slot < holders.size(); ++slot) {
    const Holder& holder = holders[slot];
    if (prefix_.has(holder.agent)) continue;
    const ItemSet::Words rivals(holder.rivals, visited_.words().size());
    if (prefix_.gone().includes(rivals)) {
      prefix_.add(holder.agent, holder.item);
    } else if (const std::optional<Item> rival = visited_.first_missing(rivals)) {
      from.slot = slot;
      return rival;
    }
  }
  return std::nullopt;
}

inline void Lineup::visit(Item item) {
  visited_.insert(item);
  if (holdings_[item].empty() || !may_go(item)) return;
  first_waiting_[item] = 0;
  stack_.push_back({item});
  ++gathered_;
}

void Lineup::gather_in_order(std::span<const Item> items) {
  for (const Item item : items) prefix_.fill(item, holdings_[item] | std::views::transform(&Holder::agent));
  visited_.unite(prefix_.gone().words());
}

bool Lineup::settle() {
  std::ranges::stable_sort(stuck_, [&](Item one, Item other) { return market_.price(one) > market_.price(other); });
  for (const Item item : stuck_) {
    while (const std::optional<Seat> seat = waiting(item)) {
      if (!trade_from(*seat)) return false;
    }
  }
  return true;
}

std::optional<Lineup::Seat> Lineup::waiting(Item item) {
  for (std::uint32_t& slot = first_waiting_[item]; slot < holdings_[item].size(); ++slot) {
    if (!prefix_.has(holdings_[item][slot].agent)) return Seat{item, slot};
  }
  return std::nullopt;
}

// Top trading cycles: follow a waiting holder's wish to a waiting holder of that item, and so on, until the wishes
// close a cycle, whose members then act. Nobody wishes for an item with a seat left, as such an item is no holder's
// rival.
bool Lineup::trade_from(Seat first) {
  struct Trader {
    Seat seat;
    const Edge* wish = nullptr;
  };
  for (std::vector<Trader> path = {{first}}; !path.empty();) {
    const Edge& held = *holdings_[path.back().seat.item][path.back().seat.slot].edge;
    const Edge& wish = prefix_.gone().includes(held.rivals.words()) ? held : interview_.pick(held.agent, prefix_);
    if (!may_go(wish.item)) return false;
    path.back().wish = &wish;
    const auto cycle = std::ranges::find(path, wish.item, [](const Trader& trader) { return trader.seat.item; });
    if (cycle == path.end()) {
      path.push_back({waiting(wish.item).value()});
      continue;
    }
    for (auto trader = cycle; trader != path.end(); ++trader) {
      const Trader& giver = trader + 1 == path.end() ? *cycle : trader[1];
      if (&wish != &held) holdings_.replace(giver.seat.slot, Holder(*trader->wish));
      prefix_.add(trader->wish->agent, trader->wish->item);
    }
    path.erase(cycle, path.end());
  }
  return true;
}

}  // namespace seriatim::auction
