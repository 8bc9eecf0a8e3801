#include "kit/cases/scales.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include "check/optimum/optimum.hpp"
#include "model/doubles.hpp"

namespace seriatim::kit {
namespace {

using testing::Numbers;

constexpr int kSmallIntegers = 1'000'000;

Value greatest(const Table<Value>& values) {
  Value most;
  for (const Agent agent : values.agents()) most = std::max(most, std::ranges::max(values.row(agent)));
  return most;
}

/// Each lies past a popular infinity, tolerance or width: 1e18, 2¹²⁸, 2²⁵⁶, 1e100, 1e308 and their reciprocals.
Value draw_magnitude(Random& random) {
  constexpr std::array kExponents = {-398, -398, -330, -200, -105, -60, -35, -19, 0,  0,
                                     19,   45,   80,   105,  160,  200, 310, 396, 396};
  return power(10, random.pick(kExponents));
}

/// One step for the table, which keeps every tie and optimum; on top of nothing, one offset, or one for each row.
Table<Value> wide(const Table<Value>& levels, Random& random) {
  const Value step = draw_magnitude(random);
  const std::uint64_t style = random.below(3);
  Value offset = style == 0 ? 0 : draw_magnitude(random);
  return mapped(levels, [&](Agent, Item item, const Value& level) {
    if (style == 2 && item == Item(0)) offset = draw_magnitude(random);
    return offset + (level * step);
  });
}

/// The least and the greatest magnitudes in one table, whatever the seed.
Table<Value> extreme(const Table<Value>& levels, Random& random) {
  const Value tiny = power(10, -400);
  const Value vast = power(10, 400);
  const std::size_t parity = random.below(2);
  return mapped(levels, [&](Agent agent, Item, const Value& level) {
    return (level * tiny) + (agent.index() % 2 == parity ? vast : 0);
  });
}

/// Magnitudes that change the optimum: one for each row, item or cell, or a small one that decides the large one's
/// ties.
Table<Value> mixed(const Table<Value>& levels, Random& random) {
  const std::uint64_t style = random.below(4);
  std::vector<Value> magnitudes(levels.item_count() + 1);
  for (Value& magnitude : magnitudes) magnitude = draw_magnitude(random);
  return mapped(levels, [&](Agent agent, Item item, const Value& level) {
    if (style == 0) return level * magnitudes[agent.index()];
    if (style == 1) return level * magnitudes[item.index()];
    if (style == 2) return level * random.pick(magnitudes);
    return (level * magnitudes[0]) + (random.below(3) * magnitudes[1]);
  });
}

/// Integers up to exactly `top`: all close to it, all but the zeros, or spread evenly with their ties broken by 1.
Table<Value> up_to(const Value& top, const Table<Value>& levels, Random& random) {
  const Value most = greatest(levels);
  if (most == 0 || most >= top) return levels;
  const std::uint64_t style = random.below(3);
  const Value step = style == 2 ? (top / (most + 1)).floor() : 1;
  return mapped(levels, [&](Agent, Item, const Value& level) {
    if (style == 1 && level == 0) return level;
    return top - ((most - level) * step) - (style == 2 ? random.below(2) : 0);
  });
}

/// Just under a bound at which a program may switch to other arithmetic, where sums and products are already past it.
Table<Value> brink(const Table<Value>& levels, Random& random) {
  constexpr std::array kBits = {8,  15, 16, 24, 30, 31,  32,  48,  50,  52,  53,  53,
                                60, 62, 63, 63, 64, 127, 128, 255, 256, 512, 1024};
  constexpr std::array kDigits = {9, 12, 15, 18, 28, 38, 50, 100, 300, 308};
  const Value bound = random.one_in(4) ? power(10, random.pick(kDigits)) : power(2, random.pick(kBits));
  const Value top = bound - (random.one_in(4) ? 0 : 1);
  return up_to(top, levels, random);
}

/// Values that differ, but not in their low bits, or in a hash.
Table<Value> congruent(const Table<Value>& levels, Random& random) {
  const std::array moduli = {power(2, 32), power(2, 61) - 1, power(2, 64), power(2, 256), Value(1'000'000'007)};
  const Value& modulus = random.pick(moduli);
  return mapped(levels, [&](Agent, Item, const Value& level) { return (level * modulus) + 1; });
}

/// Each row gets a fraction of its own, so the common denominator is far larger than any one.
Table<Value> denominators(const Table<Value>& levels, Random& random) {
  const Value first = power(10, levels.agent_count() > 6 ? 3 : random.pick(std::array{3, 6, 9, 18, 40}));
  return mapped(levels,
                [&](Agent agent, Item, const Value& level) { return level + (1 / (first + 1 + (2 * agent.index()))); });
}

/// Ordinary sizes, written with more than 4,096 characters. Sums stay well under the 4,300 digits that Python prints.
Table<Value> lengthy(const Table<Value>& levels, Random& random) {
  const Value denominator = power(10, 2060) + 1 + random.below(1000);
  return mapped(levels, [&](Agent, Item, const Value& level) { return 1 + (level / denominator); });
}

/// Values that are modest alone, while the optimum, and hardly any lesser sum, reaches 2^bits.
template <int bits>
Table<Value> summing_to(const Table<Value>& levels, Random& /*random*/) {
  const Value missing = power(2, bits) - optimum::best_assignment(levels).welfare;
  const Value share = (missing / levels.agent_count()).floor();
  const Value rest = missing - (share * levels.agent_count());
  return mapped(levels,
                [&](Agent agent, Item, const Value& level) { return level + share + (agent == Agent(0) ? rest : 0); });
}

template <Numbers numbers>
Table<Value> filling(const Table<Value>& levels, Random& random) {
  const Value unit = numbers == Numbers::kDouble
                         ? power(2, random.pick(std::array{0, 0, 0, -1, -20, -50, -110, -900, 20, 300, 900}))
                         : 1;
  const Value top = (conformance::integer_limit(numbers) / (levels.agent_count() * levels.item_count())).floor();
  // Small integers in a tiny or a vast unit are a test of their own.
  const bool full = unit == 1 || random.one_in(2);
  return mapped(full ? up_to(top, levels, random) : levels,
                [&](Agent, Item, const Value& level) { return level * unit; });
}

}  // namespace

Table<Value> mapped(Table<Value> values, const std::function<Value(Agent, Item, const Value&)>& map) {
  for (const Agent agent : values.agents()) {
    for (const Item item : values.items()) values(agent, item) = map(agent, item, values(agent, item));
  }
  return values;
}

std::span<const Rescaling> rescalings() {
  static constexpr Rescaling kRescalings[] = {
      {"small", [](const Table<Value>& levels, Random&) { return levels; }},
      {"million", [](const Table<Value>& levels, Random& random) { return up_to(kSmallIntegers - 1, levels, random); }},
      {"wide", wide},
      {"extreme", extreme},
      {"mixed", mixed},
      {"brink", brink},
      {"congruent", congruent},
      {"denominators", denominators},
      {"lengthy", lengthy},
      {"sum31", summing_to<31>},
      {"sum47", summing_to<47>},
      {"sum56", summing_to<56>},
      {"sum63", summing_to<63>},
      {"sum200", summing_to<200>},
      {"double", filling<Numbers::kDouble>},
      {"int64", filling<Numbers::kInt64>},
      {"int32", filling<Numbers::kInt32>},
  };
  return kRescalings;
}

bool suits(const WholeTable& table, const testing::Campaign& campaign) {
  if (!campaign.small_integers) return conformance::sums_exactly(campaign.numbers, table);
  const auto is_small = [](const WholeTable::Cell& cell) { return cell->denominator() == 1 && *cell < kSmallIntegers; };
  for (const Agent agent : table.agents()) {
    if (!std::ranges::all_of(table.values.row(agent), is_small)) return false;
  }
  return conformance::sums_exactly(campaign.numbers, table);
}

}  // namespace seriatim::kit
