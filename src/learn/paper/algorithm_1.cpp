// Algorithm 1 in the paper's order. model/paper_events.hpp names its symbols, and docs/paper.md maps its lines.
#include "learn/paper/algorithm_1.hpp"

#include <algorithm>
#include <utility>

#include "learn/paper/planner.hpp"
#include "learn/paper/vetted_oracle.hpp"
#include "model/violation.hpp"

namespace seriatim::paper {
namespace {

void swap_ranks(Ranking& ranking, Item one, Item other) {
  std::iter_swap(std::ranges::find(ranking, one), std::ranges::find(ranking, other));
}

class Algorithm1 {
 public:
  Algorithm1(Oracle& oracle, const Audience<QueryObserver>& queries, const Audience<Listener>& listeners)
      : oracle_(oracle, queries), listeners_(listeners) {
    const std::size_t agents = oracle.agent_count();
    const std::size_t items = oracle.item_count();
    Ranking by_index;
    for (const Item item : IdRange<Item>(items)) by_index.push_back(item);
    // The paper starts w′ at infinity, but Phase 1 overwrites every cell before any is read.
    proxy_ = {Table<Value>(agents, items), ByAgent<Ranking>(agents, by_index), Table<std::uint8_t>(agents, items)};
  }

  /// Phase 1. An agent's favourite bounds her whole row.
  void learn_favourites() {
    for (const Agent agent : proxy_.weights.agents()) {
      const Answer answer = oracle_.query(agent, {});
      std::ranges::fill(proxy_.weights.row(agent), answer.value);
      make_known(agent, answer);
      swap_ranks(proxy_.rankings[agent], answer.item, proxy_.rankings[agent].front());
    }
  }

  /// Phase 2. The agents act in index order, which puts a perfect matching into E*.
  void learn_a_perfect_matching() {
    for (Sequence earlier = {Agent(0)}; earlier.size() < oracle_.agent_count(); earlier.emplace_back(earlier.size())) {
      const Agent agent(earlier.size());
      const Answer answer = oracle_.query(agent, earlier);
      make_known(agent, answer);
      // Departure: the paper's 1, 2 and n are read as proxy ranks, not as items.
      Ranking& ranking = proxy_.rankings[agent];
      if (answer.value != proxy_.weights(agent, ranking.front())) {
        swap_ranks(ranking, answer.item, ranking.back());
      } else if (answer.item != ranking.front()) {
        swap_ranks(ranking, answer.item, ranking[1]);
      }
    }
  }

  /// Phase 3. The paper's loop condition, w′(M′) ≥ w′(M*), always holds (Corollary 4.5), so it is only audited.
  Learned refine_until_optimal() {
    listeners_.notify(&Listener::started, proxy_);
    Planner planner(proxy_);
    while (true) {
      const Plan& plan = planner.next_plan();
      listeners_.notify(&Listener::planned, proxy_, plan);

      Learned played = play(plan.sequence);
      listeners_.notify(&Listener::played, plan, played.welfare);
      if (played.welfare == plan.upper && plan.upper == plan.lower) {  // C1
        played.duals = plan.duals;
        listeners_.notify(&Listener::finished, played);
        return played;
      }

      const Update update = first_surprise(plan);
      apply(update, plan.matching[update.agent]);
      listeners_.notify(&Listener::updated, proxy_, plan, update);
      planner.revise(update);
    }
  }

 private:
  /// Query(π(turn), π|turn−1).
  Answer ask(std::span<const Agent> sequence, std::size_t turn) {
    return oracle_.query(sequence[turn], sequence.first(turn));
  }

  /// Query(SW(π)). With ties the true picks can differ from M′ even when the welfare is the same.
  Learned play(const Sequence& sequence) {
    Learned played = {.sequence = sequence, .matching = Matching(sequence.size())};
    for (std::size_t turn = 0; turn < sequence.size(); ++turn) {
      const Answer answer = ask(sequence, turn);
      played.matching[sequence[turn]] = answer.item;
      played.welfare += answer.value;
    }
    played.queries = oracle_.query_count();
    return played;
  }

  /// The repeat loop: runs π again, as the paper does, up to the first edge outside E* ∩ M′.
  Update first_surprise(const Plan& plan) {
    for (std::size_t turn = 0; turn < plan.sequence.size(); ++turn) {
      const Agent agent = plan.sequence[turn];
      const Answer answer = ask(plan.sequence, turn);
      if (proxy_.known(agent, answer.item) == 0) return {Case::kNewEdge, agent, answer};
      if (answer.item == plan.matching[agent]) continue;
      const bool worth_less = answer.value < proxy_.weights(agent, plan.matching[agent]);
      return {worth_less ? Case::kLowerWeight : Case::kSwapRanks, agent, answer};
    }
    violate("Lemma 4.7 (exactly one case)", {plan.round}, "C1 fails, yet every answer lies in E* and M'");
  }

  /// C2, C3 or C4, then the update of r′. `planned` is M′(agent).
  void apply(const Update& update, Item planned) {
    const Agent agent = update.agent;
    if (update.fired == Case::kNewEdge) {
      make_known(agent, update.answer);
    } else if (update.fired == Case::kLowerWeight) {
      proxy_.weights(agent, planned) = update.answer.value;
    } else {
      swap_ranks(proxy_.rankings[agent], update.answer.item, planned);
    }
    // Departure: the sort must be stable, or it could undo the swap of C4 for ever.
    std::ranges::stable_sort(proxy_.rankings[agent],
                             [&](Item a, Item b) { return proxy_.weights(agent, a) > proxy_.weights(agent, b); });
  }

  void make_known(Agent agent, const Answer& answer) {
    proxy_.weights(agent, answer.item) = answer.value;
    proxy_.known(agent, answer.item) = 1;
  }

  VettedOracle oracle_;
  const Audience<Listener>& listeners_;
  Proxy proxy_;
};

}  // namespace

Learned learn(Oracle& oracle, const Audience<QueryObserver>& queries, const Audience<Listener>& listeners) {
  Algorithm1 algorithm(oracle, queries, listeners);
  algorithm.learn_favourites();
  algorithm.learn_a_perfect_matching();
  return algorithm.refine_until_optimal();
}

}  // namespace seriatim::paper
