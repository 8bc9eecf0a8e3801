#include "kit/cases/shapes.hpp"

#include <algorithm>
#include <array>

#include "model/doubles.hpp"
#include "model/ranking.hpp"

namespace seriatim::kit {
namespace {

/// The agents and the seats, each in a random order. Those at the same place make a full matching, and all of the
/// smaller side, the *needy*, are in it.
class Sides {
 public:
  Sides(WholeTable& table, Random& random) : table_(table) {
    for (const Agent agent : table.agents()) agents_.push_back(agent);
    for (const Item item : table.items()) {
      seats_.insert(seats_.end(), std::min(table.capacities[item], table.agent_count()), item);
    }
    random.shuffle(agents_);
    random.shuffle(seats_);
    agents_are_needy_ = agents_.size() < seats_.size() || (agents_.size() == seats_.size() && random.one_in(2));
  }

  [[nodiscard]] std::size_t needy() const { return std::min(agents_.size(), seats_.size()); }
  [[nodiscard]] std::size_t partners() const { return std::max(agents_.size(), seats_.size()); }

  /// A pair with several seats stays allowed if `allowed(needy, partner)` says so for any of them.
  void forbid_unless(const std::function<bool(std::size_t, std::size_t)>& allowed) {
    Table<WholeTable::Cell> kept(table_.agent_count(), table_.item_count());
    for (std::size_t one = 0; one < needy(); ++one) {
      for (std::size_t other = 0; other < partners(); ++other) {
        const auto [agent, item] = pair_at(one, other);
        if (allowed(one, other)) kept(agent, item) = table_.values(agent, item);
      }
    }
    table_.values = std::move(kept);
  }

  void set(std::size_t one, std::size_t other, const Value& value) {
    const auto [agent, item] = pair_at(one, other);
    table_.values(agent, item) = value;
  }

 private:
  [[nodiscard]] std::pair<Agent, Item> pair_at(std::size_t one, std::size_t other) const {
    return agents_are_needy_ ? std::pair(agents_[one], seats_[other]) : std::pair(agents_[other], seats_[one]);
  }

  WholeTable& table_;
  Sequence agents_;
  std::vector<Item> seats_;
  bool agents_are_needy_;
};

/// The only full matching has all the worst values, and dropping one pair would give everyone else the best. That
/// defeats a stand-in for "forbidden" that is too small, and a heaviest matching that need not be full.
void chain(const WholeTable& table, Sides& sides) {
  const auto [least, most] = span_of(table);
  for (std::size_t one = 0; one < sides.needy(); ++one) {
    sides.set(one, one, table.minimize ? most : least);
    if (one > 0) sides.set(one, one - 1, table.minimize ? least : most);
  }
  sides.forbid_unless([](std::size_t one, std::size_t other) { return other == one || other + 1 == one; });
}

/// Some of the needy share just as many partners, or one too few, which breaks Hall's condition.
void huddle(Sides& sides, Random& random) {
  const std::size_t huddled = 1 + random.below(sides.needy());
  const std::size_t shared = huddled - (random.one_in(3) ? 0 : 1);
  sides.forbid_unless([&](std::size_t one, std::size_t other) { return one >= huddled || other < shared; });
}

}  // namespace

void add_seats(WholeTable& table, bool scarce, Random& random) {
  const std::size_t agents = table.agent_count();
  const std::size_t items = table.item_count();
  std::size_t more = std::max<std::size_t>(1, agents - std::min(agents, items));
  if (scarce) {
    more = 1 + random.below(more - 1);
  } else if (random.one_in(2)) {
    more += random.below(4);
  }
  const Item roomy(random.below(items));
  const bool spread = !random.one_in(4);
  for (; more > 0; --more) ++table.capacities[spread ? Item(random.below(items)) : roomy];
  if (!scarce && random.one_in(8)) table.capacities[roomy] = agents + 2;
}

void add_negatives(WholeTable& table, Random& random) {
  const std::uint64_t style = random.below(4);
  const Agent gloomy(random.below(table.agent_count()));
  const Value middle = table.values(gloomy, Item(random.below(table.item_count()))).value();
  table = rewritten(table, [&](Agent agent, Item, const Value& value) {
    if (style == 0) return value - middle;
    return style == 1 || (style == 2 ? random.one_in(2) : agent == gloomy) ? -value : value;
  });
}

void add_stand_ins(WholeTable& table, bool may_be_negative, Random& random) {
  const Value vast = rounded_to_double(power(10, random.pick(std::array{3, 5, 6, 6, 9, 15, 18, 30, 30})));
  const Value stand_in = may_be_negative && !table.minimize ? -vast : vast;
  const std::uint64_t odds = 2 + random.below(4);
  // A few cells, or nearly all as when a tracker gates its distances; and perhaps a whole row, which must use one.
  const bool mostly = random.one_in(3);
  const Agent hopeless(random.below(3 * table.agent_count()));
  table = rewritten(table, [&](Agent agent, Item, const Value& value) {
    return random.one_in(odds) != mostly || agent == hopeless ? stand_in : value;
  });
}

void add_copies(WholeTable& table, Random& random) {
  const auto with_repeats = [&]<class Key>(IdRange<Key> keys) {
    std::vector<Key> repeated;
    const bool any = !random.one_in(3);
    for (const Key key : keys)
      repeated.push_back(any && random.one_in(2) ? Key(random.below(key.index() + 1) / 2) : key);
    return repeated;
  };
  const Sequence agents = with_repeats(table.agents());
  table = part_of(table, agents, with_repeats(table.items()));
}

void add_forbidden_pairs(WholeTable& table, Random& random) {
  Sides sides(table, random);
  const std::uint64_t odds = 2 + random.below(4);
  switch (random.below(8)) {
    case 0:
      chain(table, sides);
      break;
    case 1:  // one full matching, hidden in a triangle
      sides.forbid_unless(
          [&](std::size_t one, std::size_t other) { return other == one || (other < one && random.one_in(2)); });
      break;
    case 2:
    case 3:
      huddle(sides, random);
      break;
    case 4:  // a partner whom nobody may have, which only a rectangle survives
      sides.forbid_unless([&](std::size_t, std::size_t other) { return other + 1 < sides.partners(); });
      break;
    case 5:  // sparse, but feasible
      sides.forbid_unless([&](std::size_t one, std::size_t other) { return other == one || random.one_in(odds); });
      break;
    case 6:
      sides.forbid_unless([&](std::size_t, std::size_t) { return random.one_in(odds); });
      break;
    default:
      sides.forbid_unless([&](std::size_t, std::size_t) { return !random.one_in(odds); });
  }
  rerank(table);
}

WholeTable as_costs(WholeTable table) {
  const ValueSpan span = span_of(table);
  table.minimize = true;
  return rewritten(std::move(table), [&](Agent, Item, const Value& value) { return span.least + span.most - value; });
}

}  // namespace seriatim::kit
