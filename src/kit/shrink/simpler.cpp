// The steps of shrinking. Each proposal must lower one measure, which is why shrinking ends.
#include "kit/shrink/simpler.hpp"

#include <optional>
#include <set>
#include <tuple>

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

  bool run() { return drop() || rewrite_table() || lower_lines() || close_gaps() || lower_cells() || tidy_ties(); }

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

  bool offer_without(std::optional<Agent> leaver, Item gone) {
    std::vector<Value> cells;
    std::vector<Ranking> orders;
    for (const Agent agent : instance_.agents()) {
      if (agent == leaver) continue;
      for (const Item item : instance_.items()) {
        if (item != gone) cells.push_back(instance_.value(agent, item));
      }
      Ranking& order = orders.emplace_back();
      for (const Item item : rankings_[agent.index()]) {
        if (item != gone) order.push_back(item < gone ? item : Item(item.index() - 1));
      }
    }
    Table<Value> values(orders.size(), instance_.item_count() - 1, std::move(cells));
    return offer(std::move(values), std::move(orders));
  }

  bool drop() {
    for (const Item item : instance_.items()) {
      if (instance_.item_count() > instance_.agent_count() && offer_without(std::nullopt, item)) return true;
    }
    if (instance_.agent_count() == 1) return false;
    // Along the diagonals, so that the first proposals differ in both the agent and the item.
    for (std::size_t shift = 0; shift < instance_.item_count(); ++shift) {
      for (const Agent agent : instance_.agents()) {
        if (offer_without(agent, Item((agent.index() + shift) % instance_.item_count()))) return true;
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
    return offer_mapped(place) || offer_mapped([&](const Value& v) { return v * denominator; }) ||
           offer_mapped([&](const Value& v) { return v - least; }) ||
           (unit != 1 && offer_mapped([&](const Value& v) { return (v / unit).floor(); })) || by_digits(8) ||
           by_digits(1) || offer_mapped(half) ||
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
