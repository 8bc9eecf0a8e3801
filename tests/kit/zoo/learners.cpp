#include "kit/zoo/learners.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "kit/zoo/planner.hpp"
#include "model/ranking.hpp"

namespace seriatim::zoo {
namespace {

void require(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(claim);
}

Sequence index_order(std::size_t agents) {
  Sequence order;
  for (const Agent agent : IdRange<Agent>(agents)) order.push_back(agent);
  return order;
}

/// Shows each sequence to `visit` with the answers along it.
void play_all(Oracle& oracle, const std::function<void(const Sequence&, const std::vector<Answer>&)>& visit) {
  Sequence order = index_order(oracle.agent_count());
  Sequence previous;
  std::vector<Answer> answers;
  do {
    answers.resize(static_cast<std::size_t>(std::ranges::mismatch(previous, order).in1 - previous.begin()));
    while (answers.size() < order.size()) {
      answers.push_back(oracle.query(order[answers.size()], std::span(order).first(answers.size())));
    }
    visit(order, answers);
    previous = order;
  } while (std::ranges::next_permutation(order).found);
}

class Run {
 public:
  Run(testing::Examiner& examiner, const Variant& variant)
      : examiner_(examiner),
        variant_(variant),
        arithmetic_{variant.fault},
        planner_(variant),
        agents_(examiner.agent_count()),
        proxy_{Table<Value>(agents_, examiner.item_count()), std::vector(agents_, item_order(examiner.item_count()))} {
    kit::Random random(variant.style, 1);
    if (variant.style >= 4 && variant.style % 2 == 1) {
      for (Ranking& order : proxy_.rankings) random.shuffle(order);
    }
  }

  Sequence result() {
    if (has(Fault::kTiesByItem)) return presume_ties();
    learn_favourites();
    learn_a_perfect_matching();
    refine();
    if (has(Fault::kBoundAssertion)) require(queries_ <= agents_ * agents_ * agents_ * agents_ * agents_, "n^5");
    Sequence returned = plan_.sequence;
    for (std::size_t turn = 0; turn < agents_; ++turn) {
      if (has(Fault::kInverseSequence)) returned[plan_.sequence[turn].index()] = Agent(turn);
      if (has(Fault::kMatchingAsSequence)) returned[turn] = Agent(plan_.matching[Agent(turn)].index());
    }
    return returned;
  }

 private:
  struct Plan {
    Matching matching;
    Sequence sequence;
    Value upper;
    Value lower;
    Matching picks;
    Value welfare;
  };

  [[nodiscard]] bool has(Fault fault) const { return variant_.fault == fault; }
  Ranking& ranking(Agent agent) { return proxy_.rankings[has(Fault::kAliasedRankings) ? 0 : agent.index()]; }

  void swap_ranks(Agent agent, Item one, Item other) {
    std::swap(ranking(agent)[place_of(ranking(agent), one)], ranking(agent)[place_of(ranking(agent), other)]);
  }

  void make_known(Agent agent, const Answer& answer) {
    proxy_.weights(agent, answer.item) = answer.value;
    if (!is_known(proxy_, agent, answer.item)) proxy_.known.emplace_back(agent, answer.item);
  }

  Answer ask(const Sequence& order, std::size_t turn) {
    Sequence after(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(turn));
    Sequence key = after;
    if (has(Fault::kCacheBySet)) std::ranges::sort(key);
    key.push_back(order[turn]);
    if (const auto cached = cache_.find(key); cached != cache_.end()) return cached->second;
    if (has(Fault::kAgentInOwnPrefix) && turn > 0) after.push_back(order[turn]);
    if (has(Fault::kShortPrefix) && turn > 1) after.pop_back();
    ++queries_;
    Answer answer = examiner_.query(order[turn], after);
    answer.value = arithmetic_.read(answer.value);
    if (variant_.caches || has(Fault::kCacheBySet)) cache_.emplace(key, answer);
    return answer;
  }

  void learn_favourites() {
    for (const Agent agent : IdRange<Agent>(agents_)) {
      const Answer answer = ask({agent}, 0);
      std::ranges::fill(proxy_.weights.row(agent), answer.value);
      make_known(agent, answer);
      swap_ranks(agent, answer.item, ranking(agent).front());
    }
  }

  void learn_a_perfect_matching() {
    Sequence order = index_order(agents_ + 1);
    order.erase(has(Fault::kOneBasedAgents) ? order.begin() : order.end() - 1);
    for (std::size_t turn = 1; turn < agents_; ++turn) {
      const Agent agent = order[turn];
      const Answer answer = ask(order, turn);
      make_known(agent, answer);
      const Ranking named = has(Fault::kRanksAsItems) ? item_order(ranking(agent).size()) : ranking(agent);
      if (answer.value != proxy_.weights(agent, named.front())) {
        swap_ranks(agent, answer.item, named.back());
      } else if (answer.item != ranking(agent).front()) {
        swap_ranks(agent, answer.item, named[1]);
      }
    }
  }

  [[nodiscard]] Value weight_of(const Matching& matching) const {
    Value sum;
    for (const Agent agent : matching.ids()) sum = arithmetic_.add(sum, proxy_.weights(agent, matching[agent]));
    return sum;
  }

  void report(Reporting moment) {
    if (variant_.reporting == moment) examiner_.report(proxy_);
  }

  void refine() {
    const std::size_t cells = agents_ * proxy_.weights.item_count();
    for (round_ = 1;; ++round_) {
      require(round_ <= (cells * cells) + 10,
              "the loop does not end");  // with a cache it asks nothing, so no budget ends it
      report(Reporting::kBeforeQueries);
      make_plan();
      play();
      report(Reporting::kAfterQueries);
      const bool done = exits();
      if (!done) update();
      report(Reporting::kAfterUpdate);
      if (done) return;
    }
  }

  void make_plan() {
    previous_ = plan_;
    if (has(Fault::kAliasedRankings)) proxy_.rankings.assign(agents_, Ranking(proxy_.rankings.front()));
    plan_.matching = planner_.proxy_matching(proxy_);
    if (!has(Fault::kStaleSequence) || plan_.matching != previous_.matching) {
      plan_.sequence = planner_.sequence_for(proxy_, plan_.matching);
    }
    plan_.upper = weight_of(plan_.matching);
    if (round_ == 1 || !has(Fault::kStaleKnownMatching)) plan_.lower = weight_of(planner_.known_matching(proxy_));
    require(plan_.upper >= plan_.lower, "the loop ended without an answer");
    idle_rounds_ =
        round_ > 1 && plan_.upper == previous_.upper && plan_.lower == previous_.lower ? idle_rounds_ + 1 : 0;
  }

  void play() {
    plan_.picks = plan_.matching;
    ByAgent<Value> values(agents_);
    for (std::size_t turn = 0; turn < agents_; ++turn) {
      const Agent agent = plan_.sequence[turn];
      const bool unasked = has(Fault::kLastAgentUnasked) && turn + 1 == agents_;
      const Answer answer = unasked ? Answer{plan_.matching[agent], proxy_.weights(agent, plan_.matching[agent])}
                                    : ask(plan_.sequence, turn);
      plan_.picks[agent] = answer.item;
      values[agent] = answer.value;
    }
    plan_.welfare = 0;
    for (const Value& value : values) plan_.welfare = arithmetic_.add(plan_.welfare, value);
    if (has(Fault::kWelfareAssertion)) require(plan_.welfare >= previous_.welfare, "the welfare fell");
  }

  [[nodiscard]] bool exits() const {
    const bool bounds_meet = arithmetic_.equal(plan_.upper, plan_.lower);
    return (bounds_meet && arithmetic_.equal(plan_.welfare, plan_.upper)) ||
           (has(Fault::kStopAtBounds) && bounds_meet) ||
           (has(Fault::kStopAtKnownWelfare) && plan_.welfare == plan_.lower) ||
           (has(Fault::kStopAtPlateau) && idle_rounds_ >= agents_) ||
           (has(Fault::kStopAtRepeat) && plan_.sequence == previous_.sequence) ||
           (has(Fault::kStopAtPlannedPicks) && plan_.picks == plan_.matching) ||
           (has(Fault::kRoundLimit) && round_ >= 2 * agents_ * agents_);
  }

  void update() {
    for (std::size_t turn = 0; turn < agents_; ++turn) {
      const Agent agent = plan_.sequence[turn];
      const Item planned = plan_.matching[agent];
      const Answer answer = ask(plan_.sequence, turn);
      if (!is_known(proxy_, agent, answer.item) || (has(Fault::kZeroIsUnknown) && answer.value == 0)) {
        make_known(agent, answer);
      } else if (answer.item == planned) {
        continue;
      } else if (arithmetic_.less(answer.value, proxy_.weights(agent, planned)) || has(Fault::kWeakInequality)) {
        lower(agent, planned, answer.value);
      } else {
        reorder(agent, planned, answer.item);
      }
      resort(has(Fault::kResortByPosition) ? Agent(turn) : agent);
      if (!has(Fault::kUpdatesPastFirst)) return;
    }
    require(has(Fault::kUpdatesPastFirst), "every answer was as planned, yet the run is not over");
  }

  void lower(Agent agent, Item planned, const Value& value) {
    if (has(Fault::kNoLowering)) return;
    proxy_.weights(agent, planned) = has(Fault::kLowerToZero) ? 0 : value;
    if (has(Fault::kLoweredAsKnown)) make_known(agent, {planned, value});
    for (const Item item : proxy_.weights.items()) {
      Value& weight = proxy_.weights(agent, item);
      if (has(Fault::kLowerWholeRow) && !is_known(proxy_, agent, item)) weight = std::min(weight, value);
    }
  }

  void reorder(Agent agent, Item planned, Item picked) {
    Ranking& order = ranking(agent);
    if (has(Fault::kSwapWithNeighbour)) {
      swap_ranks(agent, planned, order.at(place_of(order, planned) + 1));
    } else if (!has(Fault::kNoSwap)) {
      swap_ranks(agent, planned, picked);
    }
  }

  void resort(Agent agent) {
    if (has(Fault::kNoResort)) return;
    if (has(Fault::kResortByIndex)) std::ranges::sort(ranking(agent));
    if (has(Fault::kUnstableSort)) std::ranges::reverse(ranking(agent));
    ranking(agent) = rank(proxy_.weights.row(agent), ranking(agent));
  }

  /// Learns every value that some sequence shows, and forgets how the ties went.
  Sequence presume_ties() {
    play_all(examiner_, [&](const Sequence& order, const std::vector<Answer>& answers) {
      for (std::size_t turn = 0; turn < agents_; ++turn) make_known(order[turn], answers[turn]);
    });
    for (const Agent agent : IdRange<Agent>(agents_)) resort(agent);
    return planner_.sequence_for(proxy_, planner_.proxy_matching(proxy_));
  }

  testing::Examiner& examiner_;
  Variant variant_;
  Arithmetic arithmetic_;
  Planner planner_;
  std::size_t agents_;
  ProxyState proxy_;
  std::map<Sequence, Answer> cache_;
  Plan plan_;
  Plan previous_;
  std::size_t round_ = 0;
  std::size_t idle_rounds_ = 0;
  std::size_t queries_ = 0;
};

}  // namespace

testing::LearnerFunction algorithm_1(const Variant& variant) {
  return [variant](testing::Examiner& examiner) { return Run(examiner, variant).result(); };
}

Sequence brute_force(Oracle& oracle) {
  Sequence best;
  Value most = -1;
  play_all(oracle, [&](const Sequence& order, const std::vector<Answer>& answers) {
    Value welfare;
    for (const Answer& answer : answers) welfare += answer.value;
    if (welfare > most) std::tie(best, most) = std::tie(order, welfare);
  });
  return best;
}

}  // namespace seriatim::zoo
