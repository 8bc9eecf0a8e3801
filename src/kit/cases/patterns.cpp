// Algorithm 1 lowers one bound a round, so proving that anyone must lose costs it about a round for each item, and a
// dense table costs it one for each cell. Most patterns therefore settle all agents but a few, who have a quarrel.
#include "kit/cases/patterns.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "kit/cases/edge_cases.hpp"
#include "model/ranking.hpp"

namespace seriatim::kit {
namespace {

/// Each agent has an item of her own that is worth more than all others, until the caller says otherwise.
class Settlement {
 public:
  static constexpr int kTop = 60;

  Settlement(std::size_t agents, std::size_t items, Random& random)
      : random_(random), values_(agents, items), own_(item_order(items)) {
    random.shuffle(own_);
    for (const Agent agent : values_.agents()) {
      tops_.push_back(kTop + random.below(kTop / 2));
      for (Value& value : values_.row(agent)) value = random.below(kTop / 2);
    }
  }

  /// To be called before any value is set.
  void allot(std::size_t agent, std::size_t item) { std::swap(own_[agent], *std::ranges::find(own_, Item(item))); }
  /// `agent` values the item of `owner` this much below her top. Among equals she likes her own item least.
  void covet(std::size_t agent, std::size_t owner, const Value& less = 0) {
    values_(Agent(agent), own_[owner]) = tops_[agent] - less;
  }
  /// Her own item is this much below her top.
  void discount(std::size_t agent, const Value& less) { discounts_.emplace_back(agent, less); }

  Instance instance() && {
    std::vector<Ranking> orders;
    for (const Agent agent : values_.agents()) {
      covet(agent.index(), agent.index());
      Ranking& order = orders.emplace_back(item_order(values_.item_count()));
      random_.shuffle(order);
      std::swap(order.back(), *std::ranges::find(order, own_[agent.index()]));
    }
    for (const auto& [agent, less] : discounts_) covet(agent, agent, less);
    return with_tie_orders(std::move(values_), std::move(orders));
  }

 private:
  Random& random_;
  Table<Value> values_;
  Ranking own_;
  std::vector<Value> tops_;
  std::vector<std::pair<std::size_t, Value>> discounts_;
};

/// The last agent, who is the first to fall off a fixed array, and others at random; in a random order.
std::vector<std::size_t> draw_party(std::size_t size, std::size_t agents, Random& random) {
  std::vector<std::size_t> party;
  for (std::size_t agent = 0; agent + 1 < agents; ++agent) party.push_back(agent);
  random.shuffle(party);
  party.resize(std::min(size, agents) - 1);
  party.push_back(agents - 1);
  random.shuffle(party);
  return party;
}

/// No two have the same favourite, so one play settles it.
Instance apart(std::size_t agents, std::size_t items, Random& random) {
  return Settlement(agents, items, random).instance();
}

/// All can have a top value: half of them once someone earlier has picked, and two by moving on for the last agent, who
/// would otherwise lose 1. They move to items that a learner who starts from item order soon tries, so this takes a
/// dozen rounds at any size.
Instance planted(std::size_t agents, std::size_t items, Random& random) {
  Settlement settlement(agents, items, random);
  std::vector<std::size_t> party = draw_party(3, agents, random);
  std::ranges::sort(party);
  settlement.allot(party[0], 2);
  settlement.allot(party[1], 1);
  settlement.allot(party[2], items - 2);
  settlement.covet(party[0], party[2]);
  settlement.covet(party[1], party[0]);
  settlement.covet(party[2], party[1], 1);
  std::vector<std::size_t> content;
  for (std::size_t agent = 0; agent < agents; ++agent) {
    if (std::ranges::binary_search(party, agent)) continue;
    if (content.empty() || random.one_in(2)) {
      content.push_back(agent);
    } else {
      settlement.covet(agent, random.pick(content));
    }
  }
  return std::move(settlement).instance();
}

/// Each would take the item of the one before her, so just one sequence is optimal.
Instance queue(std::size_t agents, std::size_t items, Random& random) {
  Settlement settlement(agents, items, random);
  for (std::size_t agent = 0; agent < agents; ++agent) settlement.allot(agent, items - agents + agent);
  for (std::size_t agent = 1; agent < agents; ++agent) settlement.covet(agent, agent - 1);
  return std::move(settlement).instance();
}

/// The last four agents form a queue, and Phase 2 finds the optimum. But a plan in which an earlier one takes the
/// item at its end looks as good and ranks better, and only the last turns of its play show that it loses 1.
Instance lure(std::size_t agents, std::size_t items, Random& random) {
  Settlement settlement(agents, items, random);
  settlement.allot(agents - 1, 1);
  for (std::size_t agent = agents - 4; agent + 1 < agents; ++agent) {
    settlement.covet(agent + 1, agent);
    settlement.covet(agent, agents - 1, 1);
  }
  return std::move(settlement).instance();
}

/// Two want one item, and it is a matter of 1 who should lose. The loser's consolation lies deep in her ranking, below
/// many tied items that others need.
Instance duel(std::size_t agents, std::size_t items, Random& random) {
  Settlement settlement(agents, items, random);
  const std::vector<std::size_t> party = draw_party(2, agents, random);
  const std::size_t winner = party[0];
  const std::size_t loser = party[1];
  settlement.allot(party[random.below(2)], items - 1);
  for (std::size_t owner = 0; owner < agents; ++owner) {
    if (random.one_in(2)) settlement.covet(loser, owner, random.below(3));
  }
  settlement.covet(loser, winner);
  settlement.discount(loser, 20);
  settlement.covet(winner, loser, 21);
  return std::move(settlement).instance();
}

/// The last of `count` indices, and two that differ from it in high bits only, which a mask that is too narrow loses.
std::array<std::size_t, 3> aliases(std::size_t count) {
  const std::size_t width = std::bit_floor(count - 1);
  return {count - 1 - width, count - 1 - (width / 2), count - 1};
}

/// Three agents play a small game full of ties for three items.
Instance knot(std::size_t agents, std::size_t items, Random& random) {
  Settlement settlement(agents, items, random);
  std::array party = aliases(agents);
  random.shuffle(party);
  for (std::size_t place = 0; place < party.size(); ++place) settlement.allot(party[place], aliases(items)[place]);
  random.shuffle(party);
  for (const std::size_t agent : party) {
    std::uint64_t less = 0;
    for (const std::size_t owner : party) {
      owner == agent ? settlement.discount(agent, less) : settlement.covet(agent, owner, less);
      less += (owner == party.front() ? 1 : 0) + random.below(3);
    }
  }
  return std::move(settlement).instance();
}

/// Each holds her favourite but the last, who gains more than all lose together if everyone moves on by one item.
Instance shift(std::size_t agents, std::size_t items, Random& random) {
  Settlement settlement(agents, items, random);
  settlement.allot(0, 1);
  for (std::size_t agent = 0; agent + 1 < agents; ++agent) settlement.covet(agent, agent + 1);
  settlement.covet(agents - 1, 0, 1);
  return std::move(settlement).instance();
}

/// Nobody cares what she gets, and some value nothing, so only the rankings differ.
Instance flat(std::size_t agents, std::size_t items, Random& random) {
  Table<Value> values(agents, items);
  std::vector<Ranking> orders(agents, item_order(items));
  for (const Agent agent : values.agents()) {
    std::ranges::fill(values.row(agent), random.below(3));
    random.shuffle(orders[agent.index()]);
  }
  return Instance(std::move(values), std::move(orders));
}

/// All rank the items alike and the keener must go first, so every newcomer moves everyone else.
Instance product(std::size_t agents, std::size_t items, Random& random) {
  Ranking worth = item_order(items);
  random.shuffle(worth);
  Ranking keenness = item_order(agents);
  random.shuffle(keenness);
  Table<Value> values(agents, items);
  for (const Agent agent : values.agents()) {
    for (const Item item : values.items()) {
      values(agent, item) = (1 + keenness[agent.index()].index()) * (1 + worth[item.index()].index());
    }
  }
  return Instance(std::move(values));
}

/// All want the last items, and no row has a tie. Nobody gets this right who takes the table to be square.
Instance spare(std::size_t agents, std::size_t items, Random& random) {
  Table<Value> values(agents, items);
  for (const Agent agent : values.agents()) {
    Value level;
    for (Value& value : values.row(agent)) value = level += 100 * (1 + random.below(30));
  }
  return Instance(std::move(values));
}

/// The x with factor · x ≡ 1 modulo `modulus`, by Euclid's algorithm.
Value inverse(const Value& factor, const Value& modulus) {
  std::array<Value, 2> rest = {modulus, factor};
  std::array<Value, 2> multiple = {0, 1};
  while (rest[1] != 0) {
    const Value quotient = (rest[0] / rest[1]).floor();
    rest[0] = std::exchange(rest[1], rest[0] - (quotient * rest[1]));
    multiple[0] = std::exchange(multiple[1], multiple[0] - (quotient * multiple[1]));
  }
  return multiple[0] - ((multiple[0] / modulus).floor() * modulus);
}

/// Fractions in (0, 1) with coprime denominators, whose sum misses an integer by one over the product of those.
std::vector<Value> near_miss(std::size_t count, Random& random) {
  constexpr std::array kDigits = {1, 2, 3, 4, 6, 9, 12, 18, 30, 100};
  const int digits = random.pick(kDigits);
  std::vector<Value> denominators;
  Value common = 1;
  while (denominators.size() < count) {
    Value denominator = 2 + random.below(8);
    for (int digit = 1; digit < digits; ++digit) denominator = (denominator * 10) + random.below(10);
    while ((common / denominator).denominator() != denominator) denominator += 1;
    common = common * denominators.emplace_back(denominator);
  }
  const bool above = random.one_in(2);
  std::vector<Value> fractions;
  for (const Value& denominator : denominators) {
    const Value fraction = inverse(common / denominator, denominator) / denominator;
    fractions.push_back(above ? fraction : 1 - fraction);
  }
  return fractions;
}

/// A ring of agents either all keep their items or all move on, and the difference is far below any one over a
/// denominator.
Instance coprime(std::size_t agents, std::size_t items, Random& random) {
  Settlement settlement(agents, items, random);
  const std::vector<std::size_t> ring = draw_party(agents <= 6 ? agents : 3, agents, random);
  const std::vector<Value> fractions = near_miss(ring.size(), random);
  Value sum = Value(1) / 2;
  for (const Value& fraction : fractions) sum += fraction;
  // Whole amounts that cancel in pairs leave the ring split over which way is better.
  std::vector<Value> gains = fractions;
  gains.front() -= sum.floor();
  for (std::size_t place = 1; place < ring.size(); ++place) {
    const std::uint64_t amount = random.below(2);
    gains[place] -= amount;
    gains.front() += amount;
  }
  for (std::size_t place = 0; place < ring.size(); ++place) {
    settlement.discount(ring[place], 10);
    settlement.covet(ring[place], ring[(place + 1) % ring.size()], 10 - gains[place]);
  }
  return std::move(settlement).instance();
}

template <Aim aim>
constexpr Pattern edge_pattern() {
  return {kAimNames[static_cast<std::size_t>(aim)], [](std::size_t agents, std::size_t items, Random& random) {
            return draw_edge_case(aim, agents, items, random);
          }};
}

}  // namespace

std::span<const Pattern> patterns() {
  static constexpr Pattern kPatterns[] = {
      {"apart", apart},
      {"planted", planted},
      {"queue", queue},
      {"lure", lure},
      {"duel", duel},
      {"knot", knot},
      {"shift", shift},
      {"flat", flat},
      {"product", product},
      {"spare", spare},
      {"coprime", coprime},
      edge_pattern<Aim::kTies>(),
      edge_pattern<Aim::kNearTies>(),
      edge_pattern<Aim::kSharedOrder>(),
      edge_pattern<Aim::kZeros>(),
      edge_pattern<Aim::kDistinct>(),
  };
  return kPatterns;
}

}  // namespace seriatim::kit
