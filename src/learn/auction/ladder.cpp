#include "learn/auction/ladder.hpp"

#include <algorithm>

namespace seriatim::auction {

std::size_t Ladder::above(std::span<const Item> items, const Amount& base) const {
  return std::ranges::partition_point(items, [&](Item item) { return market_.base_prices[item] > base; }) -
         items.begin();
}

std::size_t Ladder::from(std::span<const Item> items, const Amount& base) const {
  return std::ranges::partition_point(items, [&](Item item) { return market_.base_prices[item] >= base; }) -
         items.begin();
}

void Ladder::remove(Item item) {
  const auto first = outside_.begin() + static_cast<std::ptrdiff_t>(above(outside_, market_.base_prices[item]));
  if (const auto place = std::find(first, outside_.end(), item); place != outside_.end()) outside_.erase(place);
}

void Ladder::add_to_tree(Item item) {
  if (!kept_) return;
  const Amount& base = market_.base_prices[item];
  const auto place = inside_.insert(inside_.begin() + static_cast<std::ptrdiff_t>(from(inside_, base)), item);
  if (place != inside_.begin() && market_.base_prices[place[-1]] == base)
    inside_tie_ = std::max(inside_tie_.value_or(base), base);
}

void Ladder::fell() {
  if (inside_.empty()) return;
  merge({inside_, outside_}, 0, spare_);
  outside_.swap(spare_);
  inside_.clear();
  inside_tie_.reset();
  const auto tie = std::ranges::adjacent_find(outside_, {}, [&](Item item) { return market_.price(item); });
  outside_tie_ = tie == outside_.end() ? 0 : market_.price(*tie);
}

Ladder::Top Ladder::top(const Amount& least, const Amount& spared) const {
  return {std::span(inside_).first(from(inside_, least - market_.rise)),
          std::span(outside_).first(least > spared ? from(outside_, least) : above(outside_, spared))};
}

std::size_t Ladder::merge(const Top& top, const Amount& spared, std::vector<Item>& items) const {
  const std::span<const Amount> base(market_.base_prices.begin(), market_.base_prices.end());
  const Amount rise = market_.rise;
  Amount tie = std::max(spared, outside_tie_);
  if (inside_tie_) tie = std::max(tie, *inside_tie_ + rise);
  items.resize(top.size());
  auto next = items.begin();
  auto inside = top.inside.begin();
  for (const Item item : top.outside) {
    const Amount level = base[item.index()] - rise;
    while (inside != top.inside.end() && base[inside->index()] > level) *next++ = *inside++;
    if (inside != top.inside.end() && base[inside->index()] == level) tie = std::max(tie, base[item.index()]);
    *next++ = item;
  }
  std::copy(inside, top.inside.end(), next);
  return above(top.inside, tie - rise) + above(top.outside, tie);
}

}  // namespace seriatim::auction
