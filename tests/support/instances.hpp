#pragma once

#include <algorithm>
#include <cstddef>
#include <random>
#include <utility>
#include <vector>

#include "seriatim/instance.hpp"

namespace seriatim {

/// The paper's example.
inline Instance two_agents() { return Instance::from_rows({{9, 1}, {10, 8}}); }

inline Sequence sequence_of(const std::vector<int>& indices) { return {indices.begin(), indices.end()}; }

/// Values from a handful of levels, so ties are common and broken at random; some levels are fractions or huge.
inline Instance random_instance(std::mt19937& random, std::size_t agents, std::size_t items) {
  const std::vector<std::vector<Value>> palettes = {
      {0, 1},
      {0, 1, 2, 3},
      {0, 3, 5, 8, 13, 21, 34, 55, 89, 90},
      {0, Value::parse("1/3"), Value::parse("1/2"), Value::parse("5/7"), 1},
      {1, Value::parse("9223372036854775807"), Value::parse("1e40"), Value::parse("1e40") + 1},
  };
  const std::vector<Value>& palette = palettes[random() % palettes.size()];
  Table<Value> values(agents, items);
  std::vector<Ranking> rankings;
  for (const Agent agent : values.agents()) {
    Ranking& ranking = rankings.emplace_back();
    ByItem<std::size_t> luck(items);
    for (const Item item : values.items()) {
      luck[item] = random();
      values(agent, item) = palette[random() % palette.size()];
      ranking.push_back(item);
    }
    std::ranges::sort(ranking, {}, [&](Item item) { return std::pair(-values(agent, item), luck[item]); });
  }
  return Instance(std::move(values), std::move(rankings));
}

/// Up to `most_agents` agents, and up to two items more.
inline Instance random_instance(std::mt19937& random, std::size_t most_agents) {
  const std::size_t agents = 1 + (random() % most_agents);
  return random_instance(random, agents, agents + (random() % 3));
}

inline Sequence random_sequence(std::mt19937& random, const Instance& instance) {
  Sequence sequence;
  for (const Agent agent : instance.agents()) sequence.push_back(agent);
  std::ranges::shuffle(sequence, random);
  return sequence;
}

}  // namespace seriatim
