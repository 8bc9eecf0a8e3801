// Structured tables of any size from a few small numbers, so that a search can look for growth in the queries.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <istream>
#include <ostream>
#include <vector>

#include "kit/cases/random.hpp"
#include "model/ranking.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::auction {

/// Items fall into blocks and agents into groups. An item has two random traits. An agent's taste for a block lies
/// between her group's first and last, and sways between them as the group's members enter.
struct Shape {
  static constexpr std::size_t kParts = 4;
  static constexpr std::int64_t kOne = 1 << 16;

  /// How ties are broken. The last keeps the order that the values had before bits were dropped.
  enum : std::uint8_t { kByItem, kAtRandom, kAsBefore };

  struct Taste {
    int level = 0;
    int first_trait = 0;
    int second_trait = 0;
    int ideal = 0;      ///< of the first trait, in 16ths
    int fussiness = 0;  ///< what a distance from that costs
  };
  struct Group {
    int share = 0;
    int enters_from = 0;  ///< in 8ths of the run
    int enters_until = 0;
    int swings = 0;  ///< beyond the one from the first tastes to the last
    int noise_bits = 0;
    std::array<Taste, kParts> first;
    std::array<Taste, kParts> last;
  };
  /// A number of the shape, and its greatest value. The least is 0.
  struct Knob {
    int* value;
    int most;
  };

  /// In the order of the file, which has a line for the whole table and then one for each group.
  std::vector<std::vector<Knob>> knobs() {
    std::vector<std::vector<Knob>> lines = {{{&seed, 999},
                                             {&shuffled, 1},
                                             {&ties, kAsBefore},
                                             {&dropped_bits, 22},
                                             {&extra_seats, 5},
                                             {&spare_eighths, 8}}};
    for (int& share : block_shares) lines.front().push_back({&share, 32});
    for (Group& group : groups) {
      std::vector<Knob>& line = lines.emplace_back();
      line = {{&group.share, 32}, {&group.enters_from, 8}, {&group.enters_until, 8}, {&group.swings, 12}};
      line.push_back({&group.noise_bits, 20});
      for (auto* tastes : {&group.first, &group.last}) {
        for (Taste& taste : *tastes) {
          line.insert(line.end(), {{&taste.level, 64}, {&taste.first_trait, 16}, {&taste.second_trait, 16}});
          line.insert(line.end(), {{&taste.ideal, 16}, {&taste.fussiness, 16}});
        }
      }
    }
    return lines;
  }

  [[nodiscard]] Instance instance(std::size_t agents) const {
    const std::size_t seats = 1 + extra_seats;
    const std::size_t items = ((agents * (8 + spare_eighths) / 8) + seats - 1) / seats;
    const std::vector<Member> rows = members(agents);
    const std::vector<std::size_t> blocks = parts(items, block_shares);
    Table<Value> values(agents, items);
    std::vector<Ranking> rankings;
    std::vector<Value> undropped(items);
    kit::Random noise(seed, 1);
    for (const Agent agent : values.agents()) {
      const auto [group, phase, time] = rows[agent.index()];
      kit::Random traits(seed, 2);
      for (const Item item : values.items()) {
        const auto first = static_cast<std::int64_t>(traits.below(kOne));
        const auto second = static_cast<std::int64_t>(traits.below(kOne));
        const std::size_t block = blocks[item.index()];
        const std::uint64_t value = worth(group->first[block], group->last[block], phase, first, second) +
                                    noise.below(std::uint64_t{1} << group->noise_bits);
        values(agent, item) = value >> dropped_bits;
        undropped[item.index()] = value;
      }
      Ranking order = item_order(items);
      if (ties == kAtRandom) noise.shuffle(order);
      rankings.push_back(rank(ties == kAsBefore ? undropped : values.row(agent), std::move(order)));
    }
    return {std::move(values), std::move(rankings), std::vector(items, seats)};
  }

  int seed = 0;
  int shuffled = 0;
  int ties = kByItem;
  int dropped_bits = 0;  ///< of each value, which makes ties
  int extra_seats = 0;
  int spare_eighths = 0;  ///< seats beyond one for each agent
  std::array<int, kParts> block_shares{};
  std::array<Group, kParts> groups;

 private:
  struct Member {
    const Group* group;
    std::int64_t phase;  ///< from 0 at the first tastes to kOne at the last
    std::int64_t time;
  };

  /// The part of each of so many things. If no part has a share, the first gets all.
  static std::vector<std::size_t> parts(std::size_t count, const std::array<int, kParts>& shares) {
    std::vector<std::size_t> by_share;
    for (std::size_t part = 0; part < kParts; ++part) by_share.insert(by_share.end(), shares[part], part);
    if (by_share.empty()) by_share = {0};
    std::vector<std::size_t> result(count);
    for (std::size_t at = 0; at < count; ++at) result[at] = by_share[at * by_share.size() / count];
    return result;
  }

  [[nodiscard]] std::vector<Member> members(std::size_t agents) const {
    std::array<int, kParts> shares{};
    std::ranges::transform(groups, shares.begin(), &Group::share);
    const std::vector<std::size_t> group_of = parts(agents, shares);
    std::vector<Member> rows;
    for (std::size_t part = 0; part < kParts; ++part) {
      const Group& group = groups[part];
      const std::int64_t size = std::ranges::count(group_of, part);
      for (std::int64_t place = 0; place < size; ++place) {
        const std::int64_t progress = kOne * place / size;
        const std::int64_t phase = kOne - std::abs((progress * (1 + group.swings) % (2 * kOne)) - kOne);
        rows.push_back({&group, phase, blend(group.enters_from, group.enters_until, progress)});
      }
    }
    std::ranges::stable_sort(rows, {}, &Member::time);
    if (shuffled != 0) kit::Random(seed).shuffle(rows);
    return rows;
  }

  static std::int64_t blend(int first, int last, std::int64_t phase) {
    return (first * (kOne - phase)) + (last * phase);
  }

  static std::uint64_t worth(const Taste& from, const Taste& to, std::int64_t phase, std::int64_t first,
                             std::int64_t second) {
    const auto now = [&](int Taste::* number) { return blend(from.*number, to.*number, phase); };
    const std::int64_t nearness = kOne - std::abs(first - (now(&Taste::ideal) / 16));
    const std::int64_t traits =
        (now(&Taste::first_trait) * first) + (now(&Taste::second_trait) * second) + (now(&Taste::fussiness) * nearness);
    return now(&Taste::level) + (traits / kOne);
  }
};

inline std::ostream& operator<<(std::ostream& out, Shape shape) {
  for (const std::vector<Shape::Knob>& line : shape.knobs()) {
    for (const Shape::Knob& knob : line) out << *knob.value << (&knob == &line.back() ? '\n' : ' ');
  }
  return out;
}

/// Fails on a number that is out of its range.
inline std::istream& operator>>(std::istream& in, Shape& shape) {
  for (const std::vector<Shape::Knob>& line : shape.knobs()) {
    for (const auto [value, most] : line) {
      if (in >> *value && (*value < 0 || *value > most)) in.setstate(std::ios::failbit);
    }
  }
  return in;
}

}  // namespace seriatim::auction
