#include "learn/auction/bids.hpp"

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
  return {market_.worth[agent], known.bounds(), known.floor(), agent, known.tied_at_floor()};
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
  Bids best = {0, {}, parts[0].floor - parts[0].worth, parts[0].at_floor, parts[0].tied_at_floor};
  for (const Bids& part : parts.subspan(1)) {
    Amount floor = part.floor - part.worth;
    if (part.tied_at_floor && !best.tied_at_floor ? floor < best.floor : floor <= best.floor) continue;
    best = {0, {}, std::move(floor), part.at_floor, part.tied_at_floor};
  }
  std::vector<Bound>& bounds = whole.bounds;
  bounds.clear();
  for (const Bids& part : parts) {
    for (const Bound& bound : part.bounds) {
      Amount gain = bound.value - part.worth;
      std::uint32_t& place = places_[bound.item];
      if (place < bounds.size() && bounds[place].item == bound.item) {
        Bound& rival = bounds[place];
        if (bound.seen != nullptr && rival.seen == nullptr ? gain < rival.value : gain <= rival.value) continue;
        rival = {std::move(gain), bound.agent, bound.item, bound.seen};
      } else if (gain >= best.floor) {
        place = static_cast<std::uint32_t>(bounds.size());
        bounds.push_back({std::move(gain), bound.agent, bound.item, bound.seen});
      }
    }
  }
  best.bounds = bounds;
  whole.bids = std::move(best);
  whole.stale = false;
}

}  // namespace seriatim::auction
