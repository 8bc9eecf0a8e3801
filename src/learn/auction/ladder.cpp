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
  if (kept_)
    inside_.insert(inside_.begin() + static_cast<std::ptrdiff_t>(from(inside_, market_.base_prices[item])), item);
}

void Ladder::fell() {
  if (inside_.empty()) return;
  merge({inside_, outside_}, spare_);
  outside_.swap(spare_);
  inside_.clear();
}

Ladder::Top Ladder::top(const Amount& least, const Amount& spared) const {
  return {std::span(inside_).first(from(inside_, least - market_.rise)),
          std::span(outside_).first(least > spared ? from(outside_, least) : above(outside_, spared))};
}

void Ladder::merge(const Top& top, std::vector<Item>& items) const {
  items.resize(top.size());
  auto next = items.begin();
  auto other = top.outside.begin();
  for (const Item item : top.inside) {
    const Amount price = market_.base_prices[item] + market_.rise;
    while (other != top.outside.end() && market_.base_prices[*other] > price) *next++ = *other++;
    *next++ = item;
  }
  std::copy(other, top.outside.end(), next);
}

}  // namespace seriatim::auction
