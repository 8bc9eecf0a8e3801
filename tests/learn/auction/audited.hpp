#pragma once

#include "check/auction/truth_audit.hpp"
#include "kit/cases/random.hpp"
#include "learn/auction/learner.hpp"
#include "model/ranking.hpp"

namespace seriatim::auction {

/// One run under both audits. Whoever is added to the audiences beforehand hears each event first.
struct AuditedRun {
  Audience<QueryObserver> observers;
  Audience<Listener> listeners;

  Learned on(const Instance& instance) {
    StateAudit state(instance.agent_count(), seats_of(instance));
    TruthAudit truth(instance, state);
    observers.add(state);
    observers.add(truth);
    listeners.add(state);
    listeners.add(truth);
    TableOracle oracle(instance);
    return learn(oracle, observers, listeners);
  }
};

/// A mix of shared and private tastes, from all ties to none, with runs of identical seats. Unlike the edge cases,
/// these grow large enough for wide probes and for sets of several words.
inline Instance mixed_instance(std::uint64_t seed, std::size_t max_agents) {
  kit::Random random(seed);
  const std::size_t agents = 1 + random.below(max_agents);
  const std::size_t extra = random.one_in(2) ? 0 : random.below(max_agents / 2);
  const std::uint64_t shared_range = std::uint64_t{1} << random.below(9);
  const std::uint64_t private_range = std::uint64_t{1} << random.below(9);
  const std::size_t seats = random.one_in(3) ? 1 + random.below(6) : 1;
  std::vector<std::uint64_t> shared(agents + extra);
  for (std::uint64_t& value : shared) value = random.below(shared_range);

  Table<Value> values(agents, shared.size());
  for (const Agent agent : values.agents()) {
    const std::span<Value> row = values.row(agent);
    for (std::size_t at = 0; at < row.size(); ++at) {
      row[at] = at % seats == 0 ? Value(shared[at] + random.below(private_range)) : row[at - 1];
    }
  }
  if (random.one_in(2)) return Instance(std::move(values));
  std::vector<Ranking> orders(agents, item_order(shared.size()));
  for (Ranking& order : orders) random.shuffle(order);
  return with_tie_orders(std::move(values), std::move(orders));
}

/// The same tastes for fewer items, each with several seats: just enough of them, or some to spare.
inline Instance seated_instance(std::uint64_t seed, std::size_t max_agents) {
  const Instance wide = mixed_instance(seed, max_agents);
  kit::Random random(~seed);
  const std::size_t items = 1 + random.below(1 + (wide.item_count() / (1 + random.below(6))) % wide.item_count());
  std::vector<std::size_t> capacities(items, 1);
  const std::size_t spare = random.one_in(2) ? 0 : random.below(wide.agent_count() + 1);
  for (std::size_t seat = items; seat < wide.agent_count() + spare; ++seat)
    ++capacities[random.below(1 + random.below(items))];
  Table<Value> values(wide.agent_count(), items);
  std::vector<Ranking> rankings = rankings_of(wide);
  for (const Agent agent : values.agents()) {
    std::ranges::copy(wide.values().row(agent).first(items), values.row(agent).begin());
    std::erase_if(rankings[agent.index()], [&](Item item) { return item.index() >= items; });
  }
  return {std::move(values), std::move(rankings), std::move(capacities)};
}

}  // namespace seriatim::auction
