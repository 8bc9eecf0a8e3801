#include "kit/cases/edge_cases.hpp"

#include "kit/cases/scales.hpp"
#include "model/ranking.hpp"

namespace seriatim {
namespace kit {
namespace {

/// Rewrites a small integer as offset + integer × step, which keeps every tie and every optimum.
struct Scale {
  Value offset;
  Value step;

  [[nodiscard]] Value operator()(const Value& level) const { return offset + (level * step); }
};

const std::vector<Scale>& fraction_scales() {
  static const std::vector<Scale> scales = {
      {0, Value::parse("1/2")},
      {0, Value::parse("1/3")},
      {0, Value::parse("0.1")},
      {1, Value::parse("1/7")},
      {0, Value::parse("1e-12")},
      {1, Value::parse("1e-20")},
      {Value::parse("1/3"), Value::parse("1/1000003")},
  };
  return scales;
}

/// The offsets lie just under the limits of float, int32, double, int64 and uint64, so that values straddle them.
const std::vector<Scale>& huge_scales() {
  const auto under = [](int power) { return Value(std::uint64_t{1} << (power - 1)) * 2 - 2; };
  static const std::vector<Scale> scales = {
      {under(53), 1}, {under(63), 1}, {Value::parse("1e40"), 1}, {under(24), 1},
      {under(31), 1}, {under(64), 1}, {0, Value(1LL << 60) + 1}, {0, Value::parse("1e40") / 3},
  };
  return scales;
}

Table<Value> independent(std::size_t agents, std::size_t items, std::uint64_t levels, Random& random) {
  return mapped({agents, items}, [&](Agent, Item, const Value&) { return random.below(levels); });
}

/// Rows have wide gaps, yet all matchings weigh nearly the same.
Table<Value> near_ties(std::size_t agents, std::size_t items, Random& random) {
  const std::uint64_t gap = random.pick(std::array{3U, 10U, 100U});
  const std::uint64_t noise = 2 + random.below(3);
  const Table<Value> by_item = independent(1, items, 2 * items, random);
  const Table<Value> by_agent = independent(agents, 1, 3, random);
  const bool holes = random.one_in(2);
  return mapped({agents, items}, [&](Agent agent, Item item, const Value&) -> Value {
    if (holes && random.one_in(4)) return 0;
    return ((by_item(Agent(0), item) + by_agent(agent, Item(0))) * gap) + random.below(noise);
  });
}

/// All agents rank the items alike, up to ties.
Table<Value> shared_order(std::size_t agents, std::size_t items, Random& random) {
  Ranking worst_first = item_order(items);
  if (random.one_in(3)) {
    std::ranges::reverse(worst_first);
  } else {
    random.shuffle(worst_first);
  }
  const std::uint64_t least_step = random.below(3);
  const std::uint64_t steps = random.pick(std::array{2U, 3U, 20U});
  Table<Value> values(agents, items);
  for (const Agent agent : values.agents()) {
    Value level;
    for (const Item item : worst_first) values(agent, item) = level += least_step + random.below(steps);
  }
  return values;
}

Table<Value> zeros(std::size_t agents, std::size_t items, Random& random) {
  const std::uint64_t odds = 2 + random.below(items);
  const std::uint64_t levels = random.pick(std::array{1U, 2U, 9U});
  return mapped({agents, items},
                [&](Agent, Item, const Value&) { return random.one_in(odds) ? 1 + random.below(levels) : 0; });
}

/// Mostly one scale for the table; sometimes one for each row or each cell.
Table<Value> rescaled(std::size_t agents, std::size_t items, const std::vector<Scale>& scales, Random& random) {
  const Aim pattern = random.pick(std::array{Aim::kTies, Aim::kTies, Aim::kNearTies, Aim::kSharedOrder});
  const Table<Value> levels = draw_levels(pattern, agents, items, random);
  const std::uint64_t mixing = random.below(6);
  const Scale* scale = &random.pick(scales);
  return mapped({agents, items}, [&](Agent agent, Item item, const Value&) {
    if (mixing == 0 || (mixing == 1 && item == Item(0))) scale = &random.pick(scales);
    return mixing == 2 && random.one_in(2) ? levels(agent, item) : (*scale)(levels(agent, item));
  });
}

void check_cap(const SizeCap& cap) {
  constexpr std::size_t kMost = 1000;
  if (cap.max_agents == 0 || cap.max_agents > kMost || cap.max_extra_items > kMost) {
    throw InputError("a size cap allows 1 to 1000 agents and up to 1000 extra items");
  }
}

/// The scale that a byte stands for: plain integers for half of them.
const Scale& decode_scale(std::size_t byte) {
  static const Scale plain{0, 1};
  if (byte < 128) return plain;
  const std::vector<Scale>& scales = byte < 192 ? fraction_scales() : huge_scales();
  return scales[byte % scales.size()];
}

}  // namespace

Table<Value> draw_levels(Aim aim, std::size_t agents, std::size_t items, Random& random) {
  switch (aim) {
    case Aim::kTies:
      return independent(agents, items, 2 + random.below(4), random);
    case Aim::kNearTies:
      return near_ties(agents, items, random);
    case Aim::kSharedOrder:
      return shared_order(agents, items, random);
    case Aim::kZeros:
      return zeros(agents, items, random);
    case Aim::kFractions:
      return rescaled(agents, items, fraction_scales(), random);
    case Aim::kHuge:
      return rescaled(agents, items, huge_scales(), random);
    case Aim::kDistinct:
      break;
  }
  return independent(agents, items, random.pick(std::array{12U, 40U, 1000U}), random);
}

std::vector<Ranking> draw_tie_orders(std::size_t agents, std::size_t items, Random& random) {
  Ranking shared = item_order(items);
  const std::uint64_t style = random.below(6);
  if (style == 1) std::ranges::reverse(shared);
  if (style == 2) random.shuffle(shared);
  std::vector<Ranking> orders(agents, shared);
  if (style > 2) std::ranges::for_each(orders, [&](Ranking& order) { random.shuffle(order); });
  return orders;
}

Instance draw_edge_case(Aim aim, std::size_t agents, std::size_t items, Random& random) {
  Table<Value> values = draw_levels(aim, agents, items, random);
  return with_tie_orders(std::move(values), draw_tie_orders(agents, items, random));
}

}  // namespace kit

Instance edge_case(std::uint64_t seed, const SizeCap& cap) {
  kit::check_cap(cap);
  kit::Random random(seed);
  // The larger of two draws: there are few different tiny instances.
  const std::uint64_t first = random.below(cap.max_agents);
  const std::size_t agents = 1 + std::max(first, random.below(cap.max_agents));
  const std::size_t items = agents + random.below(cap.max_extra_items + 1);
  const auto aim = static_cast<kit::Aim>(random.below(kit::kAimNames.size()));
  return kit::draw_edge_case(aim, agents, items, random);
}

// Bytes 0 to 4 give the agents, the extra items, the number of levels and two scales. Each cell then has two bytes:
// its level, and its place among ties; from 240 on, that also picks the second scale. Missing bytes are 0.
Instance decode_instance(std::span<const std::uint8_t> bytes, const SizeCap& cap) {
  kit::check_cap(cap);
  std::size_t position = 0;
  const auto next = [&]() -> std::size_t { return position < bytes.size() ? bytes[position++] : 0; };
  const std::size_t agents = 1 + (next() % cap.max_agents);
  const std::size_t items = agents + (next() % (cap.max_extra_items + 1));
  const std::size_t levels = std::array{3U, 2U, 4U, 5U, 3U, 8U, 40U, 256U}[next() % 8];
  const kit::Scale& usual = kit::decode_scale(next());
  const kit::Scale& rare = kit::decode_scale(next());

  Table<Value> values(agents, items);
  std::vector<Ranking> orders(agents, item_order(items));
  for (const Agent agent : values.agents()) {
    ByItem<std::size_t> places(items);
    for (const Item item : values.items()) {
      const std::size_t level = next() % levels;
      places[item] = next();
      values(agent, item) = (places[item] >= 240 ? rare : usual)(level);
    }
    std::ranges::stable_sort(orders[agent.index()], {}, [&](Item item) { return places[item]; });
  }
  return with_tie_orders(std::move(values), std::move(orders));
}

}  // namespace seriatim
