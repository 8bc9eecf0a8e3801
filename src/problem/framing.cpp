// --partial   Let k be the most agents who can be seated. One more item, open to all and no better than any other,
//             gets n - k seats. Every full assignment of that table fills them, and so seats exactly k agents in the
//             user's items; the best of them is the best of the largest. The item comes last, so an agent takes it
//             only if nothing else is left for her.
// --seed      The rows are shuffled, and whatever order the learner favours is then nobody's in particular.
#include "problem/framing.hpp"

#include <algorithm>
#include <bit>
#include <memory>
#include <random>
#include <utility>

#include "model/slots.hpp"
#include "model/text.hpp"
#include "model/value_parts.hpp"
#include "problem/feasibility.hpp"
#include "seriatim/errors.hpp"

namespace seriatim {
namespace {

ByAgent<std::vector<Value>> values_of_closed_items(const Preferences& table, const Capacities& seats) {
  ByAgent<std::vector<Value>> values(table.agent_count);
  for (std::size_t item = 0; item < table.item_count; ++item) {
    for (std::size_t agent = 0; seats[item] == 0 && agent < table.agent_count; ++agent) {
      if (table.allows(agent, item)) values[Agent(agent)].push_back(table.value(agent, item));
    }
  }
  return values;
}

/// A value that was last met in this row, counted from 1.
struct Met {
  std::int64_t word;
  std::size_t row;
};

/// How many different values she would rather have than `own`. `row` is hers in the model.
std::size_t places_above(const Value& own, Agent row, const Reduction& reduction, const Framing& framing,
                         Slots<Met>& met) {
  const Value bar = reduction.in_model(own);
  const bool has_nothing = !reduction.item_behind[Item(reduction.item_behind.size() - 1)];
  std::vector<Value> better;
  for (const Value& worth :
       reduction.instance().values().row(row).first(reduction.item_behind.size() - (has_nothing ? 1 : 0))) {
    Met& last = met[word_of(worth)];
    if (last.word == word_of(worth) && last.row == row.index() + 1) continue;
    last = {word_of(worth), row.index() + 1};
    if (worth > bar) better.push_back(worth);
  }
  for (const Value& value : framing.closed_values[framing.drawn[row]]) {
    if (Value worth = reduction.in_model(value); worth > bar) better.push_back(std::move(worth));
  }
  if (framing.unlisted) std::erase(better, reduction.in_model(*framing.unlisted));
  std::ranges::sort(better);
  return static_cast<std::size_t>(std::unique(better.begin(), better.end()) - better.begin());
}

/// Fisher and Yates. The standard fixes the generator's output but not a distribution's, and a seed must mean the same
/// everywhere.
ByAgent<Agent> shuffle_rows(Preferences& table, std::optional<std::uint64_t> seed) {
  ByAgent<Agent> drawn(table.agent_count);
  for (const Agent agent : drawn.ids()) drawn[agent] = agent;
  if (!seed) return drawn;
  std::mt19937_64 random(*seed);
  for (std::size_t last = table.agent_count - 1; last > 0; --last) {
    std::uint64_t other = 0;
    do {
      other = random() >> std::countl_zero(std::uint64_t{last});
    } while (other > last);
    std::swap(drawn[Agent(last)], drawn[Agent(other)]);
    std::swap(table.agent_names[last], table.agent_names[other]);
    if (!table.rankings.empty()) std::swap(table.rankings[last], table.rankings[other]);
    for (std::size_t item = 0; item < table.item_count; ++item) {
      const std::size_t here = (last * table.item_count) + item;
      const std::size_t there = (other * table.item_count) + item;
      std::swap(table.entries.values[here], table.entries.values[there]);
      std::vector<bool>::swap(table.entries.forbidden[here], table.entries.forbidden[there]);
    }
  }
  return drawn;
}

void add_item_for_nothing(Preferences& table, bool minimize) {
  std::optional<Value> worst;
  for (std::size_t index = 0; index < table.entries.values.size(); ++index) {
    const Value& value = table.entries.values[index];
    if (!table.entries.forbidden[index] && (!worst || (minimize ? value > *worst : value < *worst))) worst = value;
  }
  Entries entries;
  entries.values.reserve(table.agent_count * (table.item_count + 1));
  for (std::size_t agent = 0; agent < table.agent_count; ++agent) {
    for (std::size_t item = 0; item < table.item_count; ++item)
      entries.push_back({table.value(agent, item), !table.allows(agent, item)});
    entries.push_back({worst.value_or(0)});
    if (table.rankings.empty()) continue;
    Ranking& ranking = table.rankings[agent];
    ranking.insert(std::ranges::find_if(ranking, [&](Item item) { return !table.allows(agent, item.index()); }),
                   Item(table.item_count));
  }
  table.entries = std::move(entries);
  table.item_names.emplace_back("(nothing)");
  ++table.item_count;
}

Reduction reduce_partially(Preferences table, Terms terms, std::vector<std::string>& notes) {
  const Feasibility feasibility = check_feasibility(table, terms.capacities);
  if (!feasibility.fault) return reduce(std::move(table), terms);
  const std::size_t left_out = table.agent_count - feasibility.most_seated;
  notes.push_back(concat("at most ", feasibility.most_seated, " of the ", counted(table.agent_count, "agent"),
                         " can be seated: ", feasibility.fault->explanation));
  const ByItem<std::string> item_names(table.item_names);
  add_item_for_nothing(table, terms.minimize);
  terms.capacities.push_back(left_out);
  Reduction reduction = reduce(std::move(table), terms);
  reduction.item_names = item_names;
  reduction.item_behind[Item(reduction.item_behind.size() - 1)].reset();
  reduction.add_to_note(
      concat("getting nothing is one more item, worth as little as the worst pair, with ", counted(left_out, "seat")));
  reduction.payments_obstacle =
      "payments are not defined here: they compare full assignments, and the forbidden pairs leave none";
  return reduction;
}

template <class Entry>
void restore_order(ByAgent<Entry>& entries, const ByAgent<Agent>& drawn) {
  ByAgent<Entry> restored(entries.size());
  for (const Agent agent : entries.ids()) restored[drawn[agent]] = std::move(entries[agent]);
  entries = std::move(restored);
}

}  // namespace

Problem Framing::pose(Preferences table, Terms terms) && {
  agent_names = ByAgent<std::string>(table.agent_names);
  closed_values = values_of_closed_items(table, terms.capacities);
  drawn = shuffle_rows(table, seed);
  Reduction reduction =
      partial ? reduce_partially(std::move(table), std::move(terms), notes) : reduce(std::move(table), terms);
  if (seed) reduction.add_to_note("the agents stand in the order of the draw");
  if (reduction.infeasibility) {
    for (Agent& agent : reduction.infeasibility->agents) agent = drawn[agent];
    std::ranges::sort(reduction.infeasibility->agents);
  }
  return {std::make_shared<const Reduction>(std::move(reduction)), std::make_shared<const Framing>(std::move(*this))};
}

void Framing::restore_agents(Allocation& allocation) const {
  restore_order(allocation.matching, drawn);
  restore_order(allocation.values, drawn);
  restore_order(allocation.payments, drawn);
  for (Agent& agent : allocation.sequence) agent = drawn[agent];
}

void Framing::restore_agents(VerifiedAllocation& verified) const {
  restore_order(verified.shares->matching, drawn);
  restore_order(verified.shares->values, drawn);
  restore_order(verified.verification.matching, drawn);
  for (Agent& agent : verified.verification.sequence) agent = drawn[agent];
}

ChoiceCounts count_choices(const Problem& problem, const Shares& shares) {
  const Framing& framing = Framing::of(problem);
  if (shares.matching.size() != framing.drawn.size() || shares.values.size() != framing.drawn.size()) {
    throw InputError("these are not the shares of this problem's agents");
  }
  ChoiceCounts counts;
  Slots<Met> met;
  for (const Agent row : framing.drawn.ids()) {
    const Agent agent = framing.drawn[row];
    const Value& value = shares.values[agent];
    if (!shares.matching[agent] || value == framing.unlisted) {
      ++(shares.matching[agent] ? counts.unlisted : counts.nothing);
      continue;
    }
    const std::vector<Value>& scores = framing.place_scores;
    const std::size_t place = scores.empty()
                                  ? places_above(value, row, Reduction::of(problem), framing, met)
                                  : static_cast<std::size_t>(std::ranges::find(scores, value) - scores.begin());
    counts.by_place.resize(std::max(counts.by_place.size(), place + 1));
    ++counts.by_place[place];
  }
  return counts;
}

}  // namespace seriatim
