// Tables in each kind of number that a fast loop treats in a way of its own.
#pragma once

#include <functional>
#include <map>
#include <random>
#include <string>

#include "model/doubles.hpp"
#include "seriatim/table.hpp"

namespace seriatim {

using Draw = std::function<Value(std::mt19937_64&)>;

inline std::map<std::string, Draw> kinds_of_number() {
  const auto rarely = [](const Value& rare) -> Draw {
    return [rare](auto& random) { return random() % 40 == 0 ? rare : Value(random() % 9); };
  };
  const auto below = [](int bits) -> Draw {
    return [bits](auto& random) { return random() % 2 * (power(2, bits) - 1 - (random() % 3)); };
  };
  return {
      {"ties", [](auto& random) { return Value(random() % 3); }},
      {"whole", [](auto& random) { return Value(random() % 1000); }},
      {"up to 32 bits' limit", below(28)},
      {"past it", below(29)},
      {"up to 64 bits' limit", below(60)},
      {"past that", below(61)},
      {"cents", [](auto& random) { return Value(random() % 500) / 100; }},
      {"decimals",
       [](auto& random) {
         return Value(random() % 100'000'000'000'000'000) / power(10, 16 + static_cast<int>(random() % 5));
       }},
      {"fractions", [](auto& random) { return Value(random() % 1000) / (1 + (random() % 1000)); }},
      {"ties but for less than is rounded",
       [](auto& random) { return random() % 3 + (random() % 4 * power(10, -25)); }},
      {"ties but for about that", [](auto& random) { return random() % 3 + (random() % 40 * power(3, -37)); }},
      {"vast", [](auto& random) { return power(10, 40) * (random() % 5) + (random() % 3); }},
      {"tiny", [](auto& random) { return power(10, -40) * (random() % 50); }},
      {"a late denominator", rarely(Value(22) / 7)},
      {"a late outlier", rarely(power(10, 30))},
      {"a late speck", rarely(power(10, -30))},
  };
}

inline Table<Value> drawn_table(const Draw& draw, std::mt19937_64& random, std::size_t agents, std::size_t items) {
  Table<Value> values(agents, items);
  for (const Agent agent : values.agents()) {
    for (Value& value : values.row(agent)) value = draw(random);
  }
  return values;
}

}  // namespace seriatim
