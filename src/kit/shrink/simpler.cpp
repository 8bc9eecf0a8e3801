// The steps of shrinking. Each proposal must lower one measure, which is why shrinking ends.
#include "kit/shrink/simpler.hpp"

#include <set>
#include <tuple>

#include "check/optimum/optimum.hpp"
#include "model/ranking.hpp"
#include "model/seats.hpp"
#include "seriatim/generate.hpp"

namespace seriatim {
namespace kit {
namespace {

/// Cells, then denominators, then numerators, then pairs of tied items that are out of item order.
auto complexity(const Instance& instance) {
  Value denominators;
  Value numerators;
  std::size_t inversions = 0;
  for (const Agent agent : instance.agents()) {
    const Ranking ranking = instance.ranking(agent);
    for (auto above = ranking.begin(); above != ranking.end(); ++above) {
      const Value& value = instance.value(agent, *above);
      denominators += value.denominator();
      numerators += value.numerator();
      for (auto below = above; below != ranking.end() && instance.value(agent, *below) == value; ++below) {
        if (*below < *above) ++inversions;
      }
    }
  }
  return std::tuple(instance.agent_count() * instance.item_count(), denominators, numerators, inversions);
}

Value half(const Value& value) { return (value / 2).floor(); }

/// Each step returns true as soon as a proposal is accepted.
class Proposer {
 public:
  Proposer(const Instance& instance, const std::function<bool(const Instance&)>& accept)
      : instance_(instance), rankings_(rankings_of(instance)), complexity_(complexity(instance)), accept_(accept) {
    for (const Agent agent : instance.agents()) {
      for (const Value& value : instance.values().row(agent)) levels_.insert(value);
    }
  }

  bool run() {
    return drop_many() || drop() || rewrite_table() || lower_lines() || close_gaps() || lower_cells() || tidy_ties();
  }

 private:
  using Rewrite = std::function<Value(Agent, Item, const Value&)>;

  bool offer(Table<Value> values, std::vector<Ranking> tie_orders) {
    const Instance candidate = with_tie_orders(std::move(values), std::move(tie_orders));
    return complexity(candidate) < complexity_ && accept_(candidate);
  }

  bool offer_rewritten(const Rewrite& rewrite) {
    Table<Value> values = instance_.values();
    for (const Agent agent : values.agents()) {
      for (const Item item : values.items()) values(agent, item) = rewrite(agent, item, values(agent, item));
    }
    return offer(std::move(values), rankings_);
  }

  bool offer_mapped(const std::function<Value(const Value&)>& map) {
    return offer_rewritten([&](Agent, Item, const Value& value) { return map(value); });
  }

  bool offer_without(const std::set<Agent>& leavers, const std::set<Item>& gone) {
    ByItem<Item> renumbered(instance_.item_count());
    std::size_t items = 0;
    for (const Item item : instance_.items()) {
      if (!gone.contains(item)) renumbered[item] = Item(items++);
    }
    std::vector<Value> cells;
    std::vector<Ranking> orders;
    for (const Agent agent : instance_.agents()) {
      if (leavers.contains(agent)) continue;
      for (const Item item : instance_.items()) {
        if (!gone.contains(item)) cells.push_back(instance_.value(agent, item));
      }
      Ranking& order = orders.emplace_back();
      for (const Item item : rankings_[agent.index()]) {
        if (!gone.contains(item)) order.push_back(renumbered[item]);
      }
    }
    Table<Value> values(orders.size(), items, std::move(cells));
    return offer(std::move(values), std::move(orders));
  }

  /// From a large table, runs of agents leave with the items that they get in an optimum, which keeps it one for the
  /// others. Runs of items that nobody gets go too.
  bool drop_many() {
    constexpr std::size_t kMostItemsOfASmallTable = 8;
    if (instance_.item_count() <= kMostItemsOfASmallTable) return false;
    const Matching best = optimum::best_assignment(instance_.values()).matching;
    Ranking spare = item_order(instance_.item_count());
    for (const Item item : best) std::erase(spare, item);
    for (std::size_t run = spare.size(); run > 1; run /= 2) {
      if (offer_without({}, {spare.end() - static_cast<std::ptrdiff_t>(run), spare.end()})) return true;
    }
    for (std::size_t run = best.size() / 2; run > 0; run /= 2) {
      // A fault that needs a certain size fails every try, so a few will do.
      for (std::size_t first = 0; first + run <= best.size(); first += std::max(run, best.size() / 4)) {
        std::set<Agent> leavers;
        std::set<Item> gone;
        for (std::size_t index = first; index < first + run; ++index) gone.insert(best[*leavers.emplace(index).first]);
        if (offer_without(leavers, gone)) return true;
      }
    }
    return false;
  }

  bool drop() {
    for (const Item item : instance_.items()) {
      if (instance_.item_count() > instance_.agent_count() && offer_without({}, {item})) return true;
    }
    if (instance_.agent_count() == 1) return false;
    // Along the diagonals, so that the first proposals differ in both the agent and the item. A large table has
    // too many to try them all.
    const std::size_t diagonals = instance_.agent_count() <= 12 ? instance_.item_count() : 1;
    for (std::size_t shift = 0; shift < diagonals; ++shift) {
      for (const Agent agent : instance_.agents()) {
        if (offer_without({agent}, {Item((agent.index() + shift) % instance_.item_count())})) return true;
      }
    }
    return false;
  }

  bool rewrite_table() {
    const auto place = [&](const Value& value) { return std::distance(levels_.begin(), levels_.find(value)); };
    Value denominator = 1;
    for (const Value& level : levels_) denominator = denominator * (level * denominator).denominator();
    const Value& least = *levels_.begin();
    const Value unit = levels_.size() > 1 ? *std::next(levels_.begin()) - least : 1;
    const auto by_digits = [&](int digits) {
      const Value divisor = Value::parse("1e" + std::to_string(digits));
      return *levels_.rbegin() >= divisor && offer_mapped([&](const Value& v) { return (v / divisor).floor(); });
    };
    // Unlike a power of ten, this leaves a double exact.
    const auto by_bits = [&](int bits) {
      const Value divisor = std::uint64_t{1} << bits;
      return *levels_.rbegin() >= divisor && offer_mapped([&](const Value& v) { return (v / divisor).floor(); });
    };
    return offer_mapped(place) || offer_mapped([&](const Value& v) { return v * denominator; }) ||
           offer_mapped([&](const Value& v) { return v - least; }) ||
           (unit != 1 && offer_mapped([&](const Value& v) { return (v / unit).floor(); })) || by_digits(64) ||
           by_bits(60) || by_digits(8) || by_bits(10) || by_digits(1) || offer_mapped(half) ||
           (least > 1 && offer_mapped([&](const Value& v) { return v - half(least); }));
  }

  /// Zeroes a row, or takes a constant off a row or a column: in a square table that keeps the optimum.
  bool lower_lines() {
    for (const Agent line : instance_.agents()) {
      const Value least = std::ranges::min(instance_.values().row(line));
      if (offer_rewritten([&](Agent agent, Item, const Value& v) { return agent == line ? 0 : v; }) ||
          offer_rewritten([&](Agent agent, Item, const Value& v) { return agent == line ? v - least : v; })) {
        return true;
      }
    }
    for (const Item line : instance_.items()) {
      Value least = *levels_.rbegin();
      for (const Agent agent : instance_.agents()) least = std::min(least, instance_.value(agent, line));
      if (offer_rewritten([&](Agent, Item item, const Value& v) { return item == line ? v - least : v; })) return true;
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

  bool lower_cells() {
    for (const Agent agent : instance_.agents()) {
      for (const Item item : instance_.items()) {
        const Value& value = instance_.value(agent, item);
        std::set<Value> lower = {0, half(value), value.floor()};
        if (value != *levels_.begin()) lower.insert(*std::prev(levels_.find(value)));
        // Counting down from a huge value would take for ever.
        if (value >= 1 && value <= 100) lower.insert(value - 1);
        lower.erase(value);
        for (const Value& replacement : lower) {
          Table<Value> values = instance_.values();
          values(agent, item) = replacement;
          if (offer(std::move(values), rankings_)) return true;
        }
      }
    }
    return false;
  }

  bool tidy_ties() {
    const Ranking plain = item_order(instance_.item_count());
    if (offer(instance_.values(), std::vector(instance_.agent_count(), plain))) return true;
    for (const Agent agent : instance_.agents()) {
      const auto offer_order = [&](const Ranking& order) {
        std::vector<Ranking> orders = rankings_;
        orders[agent.index()] = order;
        return offer(instance_.values(), std::move(orders));
      };
      if (offer_order(plain)) return true;
      for (std::size_t place = 1; place < plain.size(); ++place) {
        Ranking order = rankings_[agent.index()];
        std::swap(order[place - 1], order[place]);
        if (order[place - 1] < order[place] && offer_order(order)) return true;
      }
    }
    return false;
  }

  const Instance& instance_;
  std::vector<Ranking> rankings_;
  std::set<Value> levels_;
  std::tuple<std::size_t, Value, Value, std::size_t> complexity_;
  const std::function<bool(const Instance&)>& accept_;
};

}  // namespace

bool offer_simpler(const Instance& instance, const std::function<bool(const Instance&)>& accept) {
  return Proposer(instance, accept).run();
}

}  // namespace kit

std::vector<Instance> simpler_instances(const Instance& instance) {
  require_single_seats(instance, "simpler_instances()");
  std::vector<Instance> simpler;
  kit::offer_simpler(instance, [&](const Instance& candidate) {
    simpler.push_back(candidate);
    return false;
  });
  return simpler;
}

}  // namespace seriatim
