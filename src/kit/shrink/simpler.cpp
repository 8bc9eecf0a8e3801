// The steps of shrinking. Each proposal must lower one measure, which is why shrinking ends.
#include "kit/shrink/simpler.hpp"

#include <set>

#include "check/optimum/optimum.hpp"
#include "kit/cases/random.hpp"
#include "model/doubles.hpp"
#include "model/ranking.hpp"
#include "seriatim/generate.hpp"

namespace seriatim {
namespace kit {
namespace {

using testing::Numbers;

/// The earlier members count first.
struct Complexity {
  Complexity(const WholeTable& table, Numbers numbers) : cells(table.agent_count() * table.item_count()) {
    for (const std::size_t capacity : table.capacities) seats += capacity;
    for (const Agent agent : table.agents()) {
      const Ranking& ranking = table.rankings[agent.index()];
      for (auto above = ranking.begin(); above != ranking.end(); ++above) {
        const WholeTable::Cell& cell = table.values(agent, *above);
        add(cell, numbers);
        for (auto below = above; below != ranking.end() && table.values(agent, *below) == cell; ++below) {
          if (*below < *above) ++ties_out_of_order;
        }
      }
    }
  }

  void add(const WholeTable::Cell& cell, Numbers numbers) {
    if (!cell) {
      ++forbidden;
      return;
    }
    if (*cell < 0) ++negative;
    if (numbers == Numbers::kDouble) digits += double_text(*cell).size();
    denominators += cell->denominator();
    numerators += absolute(*cell).numerator();
  }

  auto operator<=>(const Complexity&) const = default;

  std::size_t cells;
  std::size_t seats = 0;
  std::size_t forbidden = 0;
  std::size_t negative = 0;
  std::size_t digits = 0;
  Value denominators;
  Value numerators;
  std::size_t ties_out_of_order = 0;
};

Value half(const Value& value) { return (value / 2).floor(); }

/// To the nearest multiple of one over `parts`.
Value rounded(const Value& value, int parts) { return ((value * parts) + (Value(1) / 2)).floor() / parts; }

template <class Key>
std::vector<Key> all_but(IdRange<Key> all, const std::set<Key>& gone) {
  std::vector<Key> kept;
  for (const Key key : all) {
    if (!gone.contains(key)) kept.push_back(key);
  }
  return kept;
}

/// Each step returns true as soon as a proposal is accepted.
class Proposer {
 public:
  Proposer(const WholeTable& table, const std::function<bool(const WholeTable&)>& accept, Numbers numbers)
      : table_(table), numbers_(numbers), complexity_(table, numbers), accept_(accept) {
    for (const Agent agent : table.agents()) {
      for (const WholeTable::Cell& cell : table.values.row(agent)) {
        if (cell) levels_.insert(*cell);
      }
    }
    if (levels_.empty()) levels_.insert(0);
  }

  bool run() {
    return keep_few() || drop_many() || drop() || drop_seats() || allow_pairs() || rewrite_table() ||
           shorten_doubles() || lower_lines() || close_gaps() || lower_cells() || tidy_ties();
  }

 private:
  using Rewrite = std::function<Value(Agent, Item, const Value&)>;

  bool offer(const WholeTable& candidate) {
    const auto crowded = [](const WholeTable& table) { return table.agent_count() > usable_seats(table); };
    const auto wide = [](const WholeTable& table) { return table.item_count() > table.agent_count(); };
    if ((crowded(candidate) && !crowded(table_)) || (wide(candidate) && !wide(table_))) return false;
    return Complexity(candidate, numbers_) < complexity_ && accept_(candidate);
  }

  bool offer_edited(const std::function<void(WholeTable&)>& edit) {
    WholeTable candidate = table_;
    edit(candidate);
    rerank(candidate);
    return offer(candidate);
  }

  [[nodiscard]] Value in_type(const Value& value) const {
    return numbers_ == Numbers::kDouble ? rounded_to_double(value) : value;
  }

  bool offer_rewritten(const Rewrite& rewrite) {
    return offer(
        rewritten(table_, [&](Agent agent, Item item, const Value& v) { return in_type(rewrite(agent, item, v)); }));
  }

  bool offer_mapped(const std::function<Value(const Value&)>& map) {
    return offer_rewritten([&](Agent, Item, const Value& value) { return map(value); });
  }

  bool offer_without(const std::set<Agent>& leavers, const std::set<Item>& gone) {
    if (leavers.size() == table_.agent_count() || gone.size() == table_.item_count()) return false;
    return offer(part_of(table_, all_but(table_.agents(), leavers), all_but(table_.items(), gone)));
  }

  /// A fault of rounding comes and goes with any change, so dropping one agent at a time soon gets stuck. Many small
  /// parts are tried instead. That is also quick with a hang, where only a failure takes time.
  bool keep_few() {
    if (numbers_ != Numbers::kDouble || conformance::sums_exactly(numbers_, table_)) return false;
    constexpr int kTries = 150;
    Sequence agents = all_but(table_.agents(), {});
    Ranking items = item_order(table_.item_count());
    Random random(0);
    for (std::size_t side = 2; side <= 5 && side < std::max(agents.size(), items.size()); ++side) {
      for (int turn = 0; turn < kTries; ++turn) {
        random.shuffle(agents);
        random.shuffle(items);
        if (offer(part_of(table_, std::span(agents).first(std::min(side, agents.size())),
                          std::span(items).first(std::min(side, items.size()))))) {
          return true;
        }
      }
    }
    return false;
  }

  /// From a large table, runs of agents leave with the items that they get in an optimum, which keeps it one for the
  /// others. Runs of items that nobody gets go too.
  bool drop_many() {
    constexpr std::size_t kLongestSideOfASmallTable = 8;
    if (std::max(table_.agent_count(), table_.item_count()) <= kLongestSideOfASmallTable) return false;
    const Seating best = optimum::best_full_matching(table_).value_or(Seating(table_.agent_count()));
    Ranking spare = item_order(table_.item_count());
    for (const std::optional<Item>& item : best) std::erase(spare, item);
    for (std::size_t run = spare.size(); run > 1; run /= 2) {
      if (offer_without({}, {spare.end() - static_cast<std::ptrdiff_t>(run), spare.end()})) return true;
    }
    for (std::size_t run = best.size() / 2; run > 0; run /= 2) {
      // A fault that needs a certain size fails every try, so a few will do.
      for (std::size_t first = 0; first + run <= best.size(); first += std::max(run, best.size() / 4)) {
        std::set<Agent> leavers;
        std::set<Item> gone;
        for (std::size_t index = first; index < first + run; ++index) {
          const std::optional<Item> item = best[*leavers.emplace(index).first];
          if (item && table_.capacities[*item] == 1) gone.insert(*item);
        }
        if (offer_without(leavers, gone)) return true;
      }
    }
    return false;
  }

  bool drop() {
    for (const Item item : table_.items()) {
      if (offer_without({}, {item})) return true;
    }
    // Along the diagonals, so that the first proposals differ in both the agent and the item. A large table has
    // too many to try them all.
    const std::size_t diagonals = table_.agent_count() <= 12 ? table_.item_count() : 1;
    for (std::size_t shift = 0; shift < diagonals; ++shift) {
      for (const Agent agent : table_.agents()) {
        if (offer_without({agent}, {Item((agent.index() + shift) % table_.item_count())})) return true;
      }
    }
    for (const Agent agent : table_.agents()) {
      if (offer_without({agent}, {})) return true;
    }
    return false;
  }

  bool drop_seats() {
    for (const Item item : table_.items()) {
      const std::size_t seats = table_.capacities[item];
      if (seats == 1) continue;
      for (const std::size_t fewer : std::set{std::size_t{1}, std::min(seats - 1, table_.agent_count())}) {
        if (offer_edited([&](WholeTable& table) { table.capacities[item] = fewer; })) return true;
      }
    }
    return false;
  }

  bool allow_pairs() {
    const Value& worst = table_.minimize ? *levels_.rbegin() : *levels_.begin();
    for (const Agent agent : table_.agents()) {
      for (const Item item : table_.items()) {
        if (table_.values(agent, item)) continue;
        if (offer_edited([&](WholeTable& table) { table.values(agent, item) = worst; })) return true;
      }
    }
    return false;
  }

  bool rewrite_table() {
    const auto place = [&](const Value& value) { return std::distance(levels_.begin(), levels_.find(value)); };
    Value denominator = 1;
    for (const Value& level : levels_) denominator = denominator * (level * denominator).denominator();
    const Value& least = *levels_.begin();
    const Value most = std::max(-least, *levels_.rbegin());
    const Value unit = levels_.size() > 1 ? *std::next(levels_.begin()) - least : 1;
    const auto divided = [&](const Value& divisor) {
      return offer_mapped([&](const Value& v) { return (v / divisor).floor(); });
    };
    // Unlike a power of ten, a power of two leaves a double exact.
    const auto by = [&](int base, int exponent) {
      return most >= power(base, exponent) && divided(power(base, exponent));
    };
    return offer_mapped(place) || offer_mapped([&](const Value& v) { return v * denominator; }) ||
           offer_mapped([&](const Value& v) { return v - least; }) ||
           (least < 0 && offer_mapped([&](const Value& v) {
              return place(v) - std::distance(levels_.begin(), levels_.lower_bound(0));
            })) ||
           (unit != 1 && divided(unit)) || by(10, 64) || by(2, 60) || by(10, 8) || by(2, 10) || by(10, 1) ||
           offer_mapped(half) || (least > 1 && offer_mapped([&](const Value& v) { return v - half(least); }));
  }

  /// A fault of rounding needs doubles that are not whole, but tenths often do.
  bool shorten_doubles() {
    if (numbers_ != Numbers::kDouble) return false;
    const auto place = [&](const Value& value) { return Value(std::distance(levels_.begin(), levels_.find(value))); };
    return offer_mapped([&](const Value& v) { return place(v) / 10; }) ||
           offer_mapped([](const Value& v) { return rounded(v, 10); }) ||
           offer_mapped([](const Value& v) { return rounded(v, 100); }) ||
           offer_mapped([](const Value& v) { return rounded(v * 10, 10); });
  }

  /// Zeroes a row, or takes a constant off a row or a column: in a square table that keeps the optimum.
  bool lower_lines() {
    const auto lowered = [&](const std::function<bool(Agent, Item)>& in_line) {
      Value least = *levels_.rbegin();
      for (const Agent agent : table_.agents()) {
        for (const Item item : table_.items()) {
          if (in_line(agent, item)) least = std::min(least, table_.values(agent, item).value_or(least));
        }
      }
      return offer_rewritten(
          [&](Agent agent, Item item, const Value& v) { return in_line(agent, item) ? v - least : v; });
    };
    for (const Agent line : table_.agents()) {
      if (offer_rewritten([&](Agent agent, Item, const Value& v) { return agent == line ? 0 : v; }) ||
          lowered([&](Agent agent, Item) { return agent == line; })) {
        return true;
      }
    }
    for (const Item line : table_.items()) {
      if (lowered([&](Agent, Item item) { return item == line; })) return true;
    }
    return false;
  }

  /// Lowers all values above a gap together, which keeps their ties and near-ties.
  bool close_gaps() {
    Value below;
    for (const Value& level : levels_) {
      const Value gap = level - std::exchange(below, level);
      for (const Value& cut : std::set<Value, std::greater<>>{gap, gap - 1, half(gap)}) {
        if (cut > 0 && offer_mapped([&](const Value& v) { return v >= level ? v - cut : v; })) return true;
      }
    }
    return false;
  }

  [[nodiscard]] std::set<Value> replacements_for(const Value& value) const {
    std::set<Value> lower = {0, half(value), value.floor(), absolute(value)};
    const auto level = levels_.find(value);
    if (level != levels_.begin()) lower.insert(*std::prev(level));
    if (value < 0 && std::next(level) != levels_.end()) lower.insert(*std::next(level));
    // Counting down from a huge value would take for ever.
    if (absolute(value) >= 1 && absolute(value) <= 100) lower.insert(value < 0 ? value + 1 : value - 1);
    if (numbers_ == Numbers::kDouble) lower.insert({rounded(value, 10), rounded(value, 100)});
    lower.erase(value);
    return lower;
  }

  bool lower_cells() {
    for (const Agent agent : table_.agents()) {
      for (const Item item : table_.items()) {
        if (!table_.values(agent, item)) continue;
        for (const Value& lower : replacements_for(*table_.values(agent, item))) {
          if (offer_edited([&](WholeTable& table) { table.values(agent, item) = in_type(lower); })) return true;
        }
      }
    }
    return false;
  }

  bool tidy_ties() {
    const Ranking plain = item_order(table_.item_count());
    if (offer_edited([&](WholeTable& table) { std::ranges::fill(table.rankings, plain); })) return true;
    for (const Agent agent : table_.agents()) {
      const auto offer_order = [&](const Ranking& order) {
        return offer_edited([&](WholeTable& table) { table.rankings[agent.index()] = order; });
      };
      if (offer_order(plain)) return true;
      for (std::size_t place = 1; place < plain.size(); ++place) {
        Ranking order = table_.rankings[agent.index()];
        std::swap(order[place - 1], order[place]);
        if (order[place - 1] < order[place] && offer_order(order)) return true;
      }
    }
    return false;
  }

  const WholeTable& table_;
  Numbers numbers_;
  std::set<Value> levels_;
  Complexity complexity_;
  const std::function<bool(const WholeTable&)>& accept_;
};

}  // namespace

bool is_simpler(const WholeTable& one, const WholeTable& other, Numbers numbers) {
  return Complexity(one, numbers) < Complexity(other, numbers);
}

bool offer_simpler(const WholeTable& table, const std::function<bool(const WholeTable&)>& accept, Numbers numbers) {
  return Proposer(table, accept, numbers).run();
}

bool offer_simpler(const Instance& instance, const std::function<bool(const Instance&)>& accept) {
  return offer_simpler(WholeTable(instance),
                       [&](const WholeTable& candidate) { return accept(as_instance(candidate)); });
}

}  // namespace kit

std::vector<Instance> simpler_instances(const Instance& instance) {
  std::vector<Instance> simpler;
  kit::offer_simpler(instance, [&](const Instance& candidate) {
    simpler.push_back(candidate);
    return false;
  });
  return simpler;
}

}  // namespace seriatim
