#include "kit/fuzz/mutate.hpp"

#include <algorithm>
#include <cmath>

#include "kit/cases/scales.hpp"
#include "model/doubles.hpp"
#include "model/ranking.hpp"

namespace seriatim::kit {
namespace {

/// One step on a table, at a cell and a second one that are drawn beforehand. A step may leave the rankings stale, and
/// the table outside the campaign.
class Mutation {
 public:
  Mutation(WholeTable& table, const testing::Campaign& campaign, Random& random)
      : table_(table),
        campaign_(campaign),
        random_(random),
        agent_(random.below(table.agent_count())),
        rival_(random.below(table.agent_count())),
        item_(random.below(table.item_count())),
        other_(random.below(table.item_count())) {}

  void apply() {
    // One that is listed twice is taken twice as often.
    static constexpr std::array kSteps = {&Mutation::tie_in_row,
                                          &Mutation::tie_in_column,
                                          &Mutation::tie_two_matchings,
                                          &Mutation::tie_two_matchings,
                                          &Mutation::nudge,
                                          &Mutation::nudge,
                                          &Mutation::redraw,
                                          &Mutation::redraw,
                                          &Mutation::swap_values,
                                          &Mutation::reorder_ties,
                                          &Mutation::reorder_ties,
                                          &Mutation::shift_column,
                                          &Mutation::stretch,
                                          &Mutation::copy_line,
                                          &Mutation::swap_lines,
                                          &Mutation::resize,
                                          &Mutation::reshape};
    (this->*random_.pick(kSteps))();
  }

 private:
  /// A forbidden pair counts as 0.
  [[nodiscard]] Value at(Agent agent, Item item) const { return table_.values(agent, item).value_or(0); }
  void set(Agent agent, Item item, const Value& value) {
    table_.values(agent, item) = campaign_.numbers == testing::Numbers::kDouble ? rounded_to_double(value) : value;
  }

  void tie_in_row() { table_.values(agent_, item_) = table_.values(agent_, other_); }
  void tie_in_column() { table_.values(agent_, item_) = table_.values(rival_, item_); }
  /// Two agents may then swap two items at no loss.
  void tie_two_matchings() { set(agent_, item_, at(agent_, other_) + at(rival_, item_) - at(rival_, other_)); }
  void swap_values() { std::swap(table_.values(agent_, item_), table_.values(agent_, other_)); }

  /// By the least step that its numbers have, which also breaks a tie.
  void nudge() {
    const Value value = at(agent_, item_);
    const int sign = random_.one_in(2) ? 1 : -1;
    const Value next = value + (sign / value.denominator());
    const bool by_a_bit =
        campaign_.numbers == testing::Numbers::kDouble && (value.denominator() != 1 || rounded_to_double(next) != next);
    set(agent_, item_, by_a_bit ? exact_value(std::nextafter(nearest_double(value), sign * HUGE_VAL)) : next);
  }

  /// Anywhere from the least value to a little above the greatest.
  void redraw() {
    const auto [least, most] = span_of(table_);
    const Value step = ((most - least) / 1000).floor() + 1;
    const auto steps = static_cast<std::uint64_t>(((most - least) / step).floor().to_int64().value());
    set(agent_, item_, least + (step * random_.below(steps + 2)));
  }

  /// Everyone's taste for one item moves together, which keeps the best matchings of a square table.
  void shift_column() {
    const Value amount = at(agent_, other_) - at(agent_, item_) + random_.below(2);
    for (const Agent agent : table_.agents()) {
      if (table_.values(agent, item_)) set(agent, item_, at(agent, item_) + amount);
    }
  }

  /// Makes room between small values, for later steps to use.
  void stretch() {
    if (span_of(table_).most < 1000)
      table_ = rewritten(table_, [](Agent, Item, const Value& value) { return value * 2; });
  }

  void reorder_ties() {
    Ranking& ranking = table_.rankings[agent_.index()];
    if (random_.one_in(2)) {
      random_.shuffle(ranking);
    } else {
      ranking = table_.rankings[rival_.index()];
    }
  }

  void rearrange(const std::function<void(Sequence&, Ranking&)>& edit) {
    Sequence agents;
    for (const Agent agent : table_.agents()) agents.push_back(agent);
    Ranking items = item_order(table_.item_count());
    edit(agents, items);
    if (!agents.empty() && !items.empty()) table_ = part_of(table_, agents, items);
  }

  void copy_line() {
    rearrange([&](Sequence& agents, Ranking& items) {
      if (random_.one_in(3)) {
        items[item_.index()] = other_;
      } else {
        agents[agent_.index()] = rival_;
      }
    });
  }

  void swap_lines() {
    rearrange([&](Sequence& agents, Ranking& items) {
      if (random_.one_in(2)) {
        std::swap(items[item_.index()], items[other_.index()]);
      } else {
        std::swap(agents[agent_.index()], agents[rival_.index()]);
      }
    });
  }

  /// Mostly grows, by a copy of an agent, of an item, or of both.
  void resize() {
    const bool grows = !random_.one_in(3);
    const std::uint64_t side = random_.below(4);
    rearrange([&](Sequence& agents, Ranking& items) {
      if (side != 0) grows ? agents.push_back(agent_) : static_cast<void>(std::erase(agents, agent_));
      if (side != 1) grows ? items.push_back(item_) : static_cast<void>(std::erase(items, item_));
    });
  }

  void reshape() {
    const std::uint64_t shape = random_.below(3);
    WholeTable::Cell& cell = table_.values(agent_, item_);
    if (shape == 0) cell = cell ? WholeTable::Cell() : at(rival_, other_);
    if (shape == 1) cell = -at(agent_, item_);
    if (shape == 2)
      table_.capacities[item_] = 1 + random_.below(std::min(table_.capacities[item_], table_.agent_count()) + 1);
  }

  WholeTable& table_;
  const testing::Campaign& campaign_;
  Random& random_;
  Agent agent_;
  Agent rival_;
  Item item_;
  Item other_;
};

}  // namespace

bool fits(const WholeTable& table, const testing::Campaign& campaign) {
  const Shapes has = shapes_of(table);
  const Shapes& with = campaign.with;
  return table.agent_count() <= campaign.sizes.max_agents &&
         table.item_count() <= table.agent_count() + campaign.sizes.max_extra_items &&
         table.minimize == campaign.minimize && (with.negative || !has.negative) &&
         (with.forbidden || !has.forbidden) && (with.more_agents || !has.more_agents) && (with.seats || !has.seats) &&
         (campaign.small_integers ? suits(table, campaign) : conformance::holds(campaign.numbers, table));
}

WholeTable mutated(WholeTable table, const testing::Campaign& campaign, Random& random) {
  std::uint64_t steps = 1 + random.below(1 + random.below(4));
  // On a table of one cell nearly every step changes nothing.
  for (int tries = 0; steps > 0 && tries < 40; ++tries) {
    WholeTable changed = table;
    Mutation(changed, campaign, random).apply();
    rerank(changed);
    if (changed == table || !fits(changed, campaign)) continue;
    table = std::move(changed);
    --steps;
  }
  return table;
}

}  // namespace seriatim::kit
