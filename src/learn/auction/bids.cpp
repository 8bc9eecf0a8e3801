#include "learn/auction/bids.hpp"

#include <algorithm>
#include <array>

namespace seriatim::auction {

BidBook::BidBook(const Market& market, const Interview& interview, const Holdings& holdings)
    : market_(market),
      interview_(interview),
      holdings_(holdings),
      levels_(market.seats.size()),
      places_(market.seats.size()) {}

Bids BidBook::of(Agent agent) const {
  const Knowledge& known = interview_.about(agent);
  return {market_.worth[agent],   known.bounds(),          known.values(), known.limits(), known.edges(),
          known.listed().words(), known.is_seen().words(), known.floor(),  agent,          known.tied_at_floor()};
}

Bids BidBook::of(Item item) {
  std::size_t level = 0;
  for (std::size_t last = holdings_[item].size() - 1; last > 0; ++level) {
    last >>= kFanBits;
    if (levels_[item].size() == level) levels_[item].emplace_back();
    if (levels_[item][level].size() <= last) levels_[item][level].resize(last + 1);
  }
  return group(item, level, 0);
}

void BidBook::change(Item item, std::uint32_t slot) {
  for (std::vector<Group>& groups : levels_[item]) {
    slot >>= kFanBits;
    if (slot < groups.size()) groups[slot].stale = true;
  }
}

Bids BidBook::group(Item item, std::size_t level, std::size_t index) {
  if (level == 0) return of(holdings_[item][index].agent);
  Group& whole = levels_[item][level - 1][index];
  if (whole.stale) {
    const std::size_t last = (holdings_[item].size() - 1) >> ((level - 1) * kFanBits);
    std::array<Bids, std::size_t{1} << kFanBits> parts;
    std::size_t count = 0;
    for (std::size_t part = index << kFanBits; part <= last && count < parts.size(); ++part) {
      parts[count++] = group(item, level - 1, part);
    }
    merge(std::span(parts).first(count), whole);
  }
  return whole.bids;
}

// Among equal bids a seen edge wins, since it needs no query. A bid below the floor can never be the tightest.
void BidBook::merge(std::span<const Bids> parts, Group& whole) {
  Amount floor = parts[0].floor - parts[0].worth;
  const Bids* at_floor = parts.data();
  for (const Bids& part : parts.subspan(1)) {
    Amount gain = part.floor - part.worth;
    if (part.tied_at_floor && !at_floor->tied_at_floor ? gain < floor : gain <= floor) continue;
    floor = std::move(gain);
    at_floor = &part;
  }
  auto& [bounds, values, limits, edges, items, seen, bids, stale] = whole;
  bounds.clear();
  values.clear();
  edges.clear();
  if (items.words().empty()) items = seen = ItemSet(places_.size());
  items.clear();
  seen.clear();
  for (const Bids& part : parts) {
    for (const auto [item, source] : part.bounds) {
      Amount gain = part.values[source] - part.worth;
      const bool is_seen = ItemSet::contains(part.seen, item);
      std::uint32_t& place = places_[item];
      if (items.contains(item)) {
        if (gain < values[place]) continue;
        if (gain == values[place] && (seen.contains(item) || !is_seen)) continue;
        values[place] = std::move(gain);
        edges[place] = part.edges[source];
      } else {
        if (gain < floor) continue;
        place = static_cast<std::uint32_t>(bounds.size());
        items.insert(item);
        bounds.push_back({item, place});
        values.push_back(std::move(gain));
        edges.push_back(part.edges[source]);
      }
      is_seen ? seen.insert(item) : seen.erase(item);
    }
  }
  limits.resize(values.size());
  std::ranges::transform(values, limits.begin(), &Amount::at_most);
  bids = {0,
          bounds,
          values,
          limits,
          edges,
          items.words(),
          seen.words(),
          std::move(floor),
          at_floor->at_floor,
          at_floor->tied_at_floor};
  stale = false;
}

}  // namespace seriatim::auction
