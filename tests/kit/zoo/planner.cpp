#include "kit/zoo/planner.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace seriatim::zoo {
namespace {

Matching greedy_matching(const ProxyState& proxy) {
  const Table<Value>& weights = proxy.weights;
  std::vector<std::pair<Agent, Item>> edges;
  for (const Agent agent : weights.agents()) {
    for (const Item item : proxy.rankings[agent.index()]) edges.emplace_back(agent, item);
  }
  std::ranges::stable_sort(edges, std::greater(), [&](const auto& edge) { return weights(edge.first, edge.second); });
  Matching matching(weights.agent_count());
  while (!edges.empty()) {
    const std::pair<Agent, Item> best = edges.front();
    matching[best.first] = best.second;
    std::erase_if(edges, [&](const auto& edge) { return edge.first == best.first || edge.second == best.second; });
  }
  return matching;
}

Matching improved_by_swaps(const ProxyState& proxy, Matching matching) {
  const auto score = [&](Agent one, Item its, Agent other, Item hers) {
    const std::size_t places =
        place_of(proxy.rankings[one.index()], its) + place_of(proxy.rankings[other.index()], hers);
    return std::pair(proxy.weights(one, its) + proxy.weights(other, hers), -Value(places));
  };
  for (Matching before; before != matching;) {
    before = matching;
    for (const Agent one : matching.ids()) {
      for (const Agent other : matching.ids()) {
        if (score(one, matching[other], other, matching[one]) > score(one, matching[one], other, matching[other])) {
          std::swap(matching[one], matching[other]);
        }
      }
    }
  }
  return matching;
}

}  // namespace

bool is_known(const ProxyState& proxy, Agent agent, Item item) {
  return std::ranges::find(proxy.known, std::pair(agent, item)) != proxy.known.end();
}

std::size_t place_of(const Ranking& ranking, Item item) {
  return static_cast<std::size_t>(std::ranges::find(ranking, item) - ranking.begin());
}

Matching Planner::best_matching(const Table<std::optional<Score>>& scores) const {
  // best[set] gives the items of the set to the first agents, the last of whom gets last_item[set].
  std::vector<std::optional<Score>> best(std::size_t{1} << scores.item_count());
  std::vector<Item> last_item(best.size());
  const auto beats = [&](const Score& one, const std::optional<Score>& other) {
    if (!other) return true;
    if (one.weight != other->weight) return one.weight > other->weight;
    return one.penalty == other->penalty ? style_ == 1 : one.penalty < other->penalty;
  };
  best[0].emplace();
  std::optional<std::size_t> winner;
  for (std::size_t set = 0; set < best.size(); ++set) {
    const Agent agent(std::popcount(set));
    if (!best[set]) continue;
    if (agent.index() == scores.agent_count()) {
      if (!winner || beats(*best[set], best[*winner])) winner = set;
      continue;
    }
    for (const Item item : scores.items()) {
      const std::size_t larger = set | (std::size_t{1} << item.index());
      const std::optional<Score>& edge = scores(agent, item);
      if (larger == set || !edge) continue;
      const Score score{arithmetic_.add(best[set]->weight, edge->weight), best[set]->penalty + edge->penalty};
      if (!beats(score, best[larger])) continue;
      best[larger] = score;
      last_item[larger] = item;
    }
  }
  if (!winner || (fault_ == Fault::kPositiveWelfare && best[*winner]->weight == 0)) {
    throw std::logic_error("no matching was found");
  }
  Matching matching(scores.agent_count());
  for (std::size_t set = *winner; set != 0; set ^= std::size_t{1} << last_item[set].index()) {
    matching[Agent(std::popcount(set) - 1)] = last_item[set];
  }
  return matching;
}

Value Planner::epsilon(const ProxyState& proxy) const {
  if (fault_ == Fault::kFixedEpsilon) return Value(1) / 1'000'000;
  if (fault_ == Fault::kNarrowPacking) {
    Value denominator = 1;
    for (const auto& [agent, item] : proxy.known) {
      denominator = denominator * (proxy.weights(agent, item) * denominator).denominator();
    }
    return proxy.weights.item_count() / denominator;
  }
  if (fault_ != Fault::kPrintedEpsilon && fault_ != Fault::kUndefinedEpsilon) return 0;
  std::optional<Value> least_gap;
  for (const Agent agent : proxy.weights.agents()) {
    for (const Value& high : proxy.weights.row(agent)) {
      for (const Value& low : proxy.weights.row(agent)) {
        if (high > low && (!least_gap || high - low < *least_gap)) least_gap = high - low;
      }
    }
  }
  if (fault_ == Fault::kPrintedEpsilon) return least_gap.value_or(1);
  if (!least_gap) throw std::logic_error("the least of no gaps");
  return 0;
}

Matching Planner::proxy_matching(const ProxyState& proxy) {
  if (fault_ == Fault::kGreedyMatching) return greedy_matching(proxy);
  if (fault_ == Fault::kPairwiseSwaps) return improved_by_swaps(proxy, greedy_matching(proxy));
  const std::size_t items = proxy.weights.item_count();
  const Value bonus = epsilon(proxy) / (items * items);
  Table<std::optional<Score>> scores(proxy.weights.agent_count(), items);
  for (const Agent agent : scores.agents()) {
    // Any positive price on ranks gives a Pareto-optimal matching, and noise far below it only breaks ties.
    const std::uint64_t price = fault_ == Fault::kNoPareto ? 0 : 1000 * (style_ < 2 ? 1 : 1 + random_.below(2));
    for (const Item item : scores.items()) {
      const std::size_t place = place_of(proxy.rankings[agent.index()], item);
      Value weight = proxy.weights(agent, item);
      if (bonus != 0) weight += bonus * (items - 1 - place);
      if (fault_ == Fault::kFiniteInfinity) weight = std::min<Value>(weight, 1'000'000'000);
      scores(agent, item) = Score{weight, (price * place) + (style_ < 2 ? 0 : random_.below(50))};
    }
  }
  return best_matching(scores);
}

Matching Planner::known_matching(const ProxyState& proxy) {
  Table<std::optional<Score>> scores(proxy.weights.agent_count(), proxy.weights.item_count());
  for (const auto& [agent, item] : proxy.known) scores(agent, item) = Score{proxy.weights(agent, item)};
  return best_matching(scores);
}

Sequence Planner::sequence_for(const ProxyState& proxy, const Matching& matching) {
  Sequence sequence;
  ByItem<std::uint8_t> taken(proxy.weights.item_count());
  while (sequence.size() < matching.size()) {
    Sequence ready;
    for (const Agent agent : matching.ids()) {
      const Item top =
          *std::ranges::find_if(proxy.rankings[agent.index()], [&](Item item) { return taken[item] == 0; });
      const bool as_good = fault_ == Fault::kSequenceByWeight && taken[matching[agent]] == 0 &&
                           proxy.weights(agent, top) == proxy.weights(agent, matching[agent]);
      if (top == matching[agent] || as_good) ready.push_back(agent);
    }
    if (ready.empty()) throw std::logic_error("the matching has no sequence");
    sequence.push_back(ready[style_ < 2 ? style_ * (ready.size() - 1) : random_.below(ready.size())]);
    taken[matching[sequence.back()]] = 1;
  }
  return sequence;
}

}  // namespace seriatim::zoo
