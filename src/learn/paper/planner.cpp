#include "learn/paper/planner.hpp"

#include <algorithm>

#include "model/text.hpp"
#include "model/violation.hpp"

namespace seriatim::paper {
namespace {

/// Departure: MWPO maximises (weight, −rank) exactly. The paper's ε can outweigh a true difference in weight.
std::vector<Score> weight_then_rank(const Proxy& proxy, Agent agent) {
  std::vector<Score> row(proxy.weights.item_count());
  std::int64_t rank = 0;
  for (const Item item : proxy.rankings[agent]) row[item.index()] = {0, proxy.weights(agent, item), -++rank};
  return row;
}

/// E* holds a perfect matching, so the most known edges come first and make the others irrelevant.
std::vector<Score> known_then_weight(const Proxy& proxy, Agent agent) {
  std::vector<Score> row(proxy.weights.item_count());
  for (const Item item : proxy.weights.items()) {
    if (proxy.known(agent, item) != 0) row[item.index()] = {1, proxy.weights(agent, item)};
  }
  return row;
}

Table<Score> score_table(const Proxy& proxy, std::vector<Score> (*score_row)(const Proxy&, Agent)) {
  Table<Score> scores(proxy.weights.agent_count(), proxy.weights.item_count());
  for (const Agent agent : scores.agents()) std::ranges::move(score_row(proxy, agent), scores.row(agent).begin());
  return scores;
}

Value weight(const Proxy& proxy, const Matching& matching) {
  Value total;
  for (const Agent agent : matching.ids()) total += proxy.weights(agent, matching[agent]);
  return total;
}

/// The weights of the prices are duals by themselves; the cheapest is moved to 0.
Duals weight_duals(const Proxy& proxy, const Assignment& assignment) {
  const ByItem<Score>& prices = assignment.prices();
  const Value& cheapest = std::min_element(prices.begin(), prices.end())->weight;
  Duals duals = {ByAgent<Value>(proxy.weights.agent_count()), ByItem<Value>(prices.size())};
  for (const Item item : prices.ids()) duals.prices[item] = prices[item].weight - cheapest;
  for (const Agent agent : duals.utilities.ids()) {
    const Item held = assignment.matching()[agent];
    duals.utilities[agent] = proxy.weights(agent, held) - duals.prices[held];
  }
  return duals;
}

}  // namespace

Planner::Planner(const Proxy& proxy)
    : proxy_(proxy),
      best_in_proxy_(score_table(proxy, weight_then_rank)),
      best_known_(score_table(proxy, known_then_weight)) {}

const Plan& Planner::next_plan() {
  ++plan_.round;
  plan_.known_matching = best_known_.matching();
  plan_.lower = weight(proxy_, plan_.known_matching);
  plan_.matching = best_in_proxy_.matching();
  plan_.upper = weight(proxy_, plan_.matching);
  plan_.duals = weight_duals(proxy_, best_in_proxy_);
  plan_.sequence = sequence_for(proxy_.rankings, plan_.matching, plan_.round);
  return plan_;
}

void Planner::revise(const Update& update) {
  best_in_proxy_.replace_row(update.agent, weight_then_rank(proxy_, update.agent));
  if (update.fired == Case::kNewEdge) best_known_.replace_row(update.agent, known_then_weight(proxy_, update.agent));
}

/// In a Pareto-optimal matching some agent holds her favourite of the items left. She acts, and the rest recurs.
Sequence sequence_for(const ByAgent<Ranking>& rankings, const Matching& matching, std::uint64_t round) {
  struct Waiting {
    Agent agent;
    Ranking::const_iterator favourite;
  };
  std::vector<Waiting> waiting;
  waiting.reserve(rankings.size());
  for (const Agent agent : rankings.ids()) waiting.push_back({agent, rankings[agent].begin()});

  Sequence sequence;
  sequence.reserve(rankings.size());
  ByItem<std::uint8_t> taken(rankings[Agent(0)].size());
  while (!waiting.empty()) {
    auto kept = waiting.begin();
    for (auto [agent, favourite] : waiting) {
      while (taken[*favourite] != 0) ++favourite;
      if (*favourite == matching[agent]) {
        sequence.push_back(agent);
        taken[*favourite] = 1;
      } else {
        *kept++ = {agent, favourite};
      }
    }
    if (kept == waiting.end()) {
      const auto [agent, favourite] = waiting.front();
      violate("MWPO (M' is Pareto-optimal)", {round, agent, *favourite},
              concat("she is to get item ", matching[agent], ", and nobody left holds her favourite"));
    }
    waiting.erase(kept, waiting.end());
  }
  return sequence;
}

}  // namespace seriatim::paper
