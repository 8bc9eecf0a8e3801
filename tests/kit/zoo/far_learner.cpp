#include <algorithm>
#include <map>
#include <memory>
#include <stdexcept>

#include "kit/zoo/arithmetic.hpp"
#include "kit/zoo/far_faults.hpp"
#include "kit/zoo/planner.hpp"
#include "model/ranking.hpp"
#include "model/text.hpp"

namespace seriatim::zoo {
namespace {

Value raised(const Value& base, std::size_t exponent) {
  Value product = 1;
  for (; exponent > 0; --exponent) product = product * base;
  return product;
}

Value modulo(const Value& value, const Value& modulus) { return value - ((value / modulus).floor() * modulus); }

/// The Hungarian method, by the book. A missing score forbids the pair.
Matching heaviest(const Table<std::optional<Value>>& scores, std::size_t longest_path,
                  const std::optional<Value>& infinity) {
  const std::size_t items = scores.item_count();
  const Item root(items);
  ByAgent<Value> utility(scores.agent_count());
  ByItem<Value> price(items + 1);
  ByItem<std::optional<Agent>> holder(items + 1);
  for (const Agent newcomer : scores.agents()) {
    for (const std::optional<Value>& score : scores.row(newcomer))
      utility[newcomer] = std::max(utility[newcomer], score.value_or(0));
    ByItem<std::optional<Value>> slack(items);
    ByItem<Item> from(items);
    ByItem<std::uint8_t> reached(items + 1);
    Item at = root;
    for (holder[root] = newcomer; holder[at];) {
      reached[at] = 1;
      const Agent agent = *holder[at];
      std::optional<Item> next;
      for (const Item item : scores.items()) {
        if (reached[item] != 0) continue;
        if (const std::optional<Value>& score = scores(agent, item)) {
          const Value gap = utility[agent] + price[item] - *score;
          const std::optional<Value>& bound = slack[item] ? slack[item] : infinity;
          if (!bound || gap < *bound) std::tie(slack[item], from[item]) = std::tie(gap, at);
        }
        if (slack[item] && (!next || *slack[item] < *slack[*next])) next = item;
      }
      if (!next) throw std::logic_error("no matching was found");
      const Value step = *slack[*next];
      for (const Item item : price.ids()) {
        if (reached[item] != 0) {
          utility[*holder[item]] -= step;
          price[item] += step;
        } else if (slack[item]) {
          *slack[item] -= step;
        }
      }
      at = *next;
    }
    for (std::size_t length = 0; at != root; at = from[at]) {
      if (++length > longest_path) throw std::logic_error("the path does not end");
      holder[at] = holder[from[at]];
    }
  }
  Matching matching(scores.agent_count());
  for (const Item item : scores.items()) {
    if (holder[item]) matching[*holder[item]] = item;
  }
  return matching;
}

/// What outlives an instance.
struct Memory {
  Value constant;
  std::size_t instances = 0;
  std::size_t most_items = 0;
  /// E*: an edge is known if it has the stamp of this instance.
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> stamps;
};

class FarRun {
 public:
  FarRun(Oracle& oracle, const FarVariant& variant, Memory& memory)
      : oracle_(oracle),
        variant_(variant),
        memory_(memory),
        agents_(oracle.agent_count()),
        items_(oracle.item_count()),
        weights_(agents_, items_),
        rankings_(agents_, item_order(items_)) {
    if (past(FarFault::kFixedArray, items_ - 1)) throw std::out_of_range("no room");
    ++memory.instances;
    const bool stale = past(FarFault::kStaleAfterLarge, memory.most_items) && items_ < variant.limit / 4;
    if (!stale && !past(FarFault::kWornOut, memory.instances)) stamp_ = memory.instances;
    memory.most_items = std::max(memory.most_items, items_);
  }

  Sequence result() {
    Sequence order;
    for (const Agent agent : weights_.agents()) {
      const Answer answer = ask(agent, {});
      std::ranges::fill(weights_.row(agent), answer.value);
      make_known(agent, answer);
      swap_ranks(agent, answer.item, rankings_[agent].front());
    }
    for (order = {Agent(0)}; order.size() < agents_; order.emplace_back(order.size())) {
      const Agent agent(order.size());
      const Answer answer = ask(agent, order);
      make_known(agent, answer);
      const Ranking& ranking = rankings_[agent];
      const bool as_good = answer.value == weights_(agent, ranking.front());
      if (answer.item != ranking.front()) swap_ranks(agent, answer.item, as_good ? ranking[1] : ranking.back());
    }
    for (std::size_t round = 1;; ++round) {
      if (past(FarFault::kRecursionDepth, round)) throw std::runtime_error("RecursionError");
      // With a cache a loop asks nothing, so no referee ends it.
      if (round > 20 + (4 * agents_ * items_ * items_)) throw std::logic_error("the loop does not end");
      const Matching planned = best_matching(false);
      order = sequence_for(planned);
      if (settles(order, planned) || past(FarFault::kRoundCap, round)) return in_turns(order);
    }
  }

 private:
  [[nodiscard]] bool has(FarFault fault) const { return variant_.fault == fault; }
  [[nodiscard]] bool past(FarFault fault, std::size_t count) const { return has(fault) && count >= variant_.limit; }
  [[nodiscard]] std::size_t wrapped(FarFault fault, std::size_t index) const {
    return has(fault) ? index % variant_.limit : index;
  }

  Answer ask(Agent agent, std::span<const Agent> after) {
    if (past(FarFault::kShortPrefix, after.size())) after = after.first(variant_.limit);
    if (!has(FarFault::kJoinedQueryKey)) return as_read(oracle_.query(agent, after));
    std::string key = concat(agent);
    for (const Agent earlier : after) key += concat(earlier);
    if (!cache_.contains(key)) cache_[key] = oracle_.query(agent, after);
    return cache_[key];
  }

  Answer as_read(Answer answer) {
    const bool whole = answer.value.denominator() == 1;
    if (has(FarFault::kWrappingIntegers)) answer.value = modulo(answer.value, memory_.constant);
    if (has(FarFault::kInternedByHash) && whole) {
      answer.value = interned_.try_emplace(modulo(answer.value, memory_.constant - 1), answer.value).first->second;
    }
    narrow_ = narrow_ && whole && answer.value < memory_.constant;
    return answer;
  }

  [[nodiscard]] std::pair<std::size_t, std::size_t> key_of(Agent agent, Item item) const {
    if (has(FarFault::kJoinedEdgeKey)) return {std::stoul(concat(1, agent, item)), 0};
    return {agent.index(), wrapped(FarFault::kKnownMask, item.index())};
  }

  [[nodiscard]] bool known(Agent agent, Item item) const {
    const auto stamp = memory_.stamps.find(key_of(agent, item));
    const bool uncleared = past(FarFault::kSquareCleanup, item.index()) && item.index() >= agents_;
    return stamp_ == 0 || (stamp != memory_.stamps.end() && (stamp->second == stamp_ || uncleared));
  }

  void make_known(Agent agent, const Answer& answer) {
    weights_(agent, answer.item) = answer.value;
    memory_.stamps[key_of(agent, answer.item)] = stamp_;
  }

  void swap_ranks(Agent agent, Item one, Item other) {
    Ranking& ranking = rankings_[agent];
    std::swap(ranking[place_of(ranking, one)], ranking[place_of(ranking, other)]);
  }

  /// A weight times this is more than any sum of ranks.
  [[nodiscard]] Value scale() const {
    Value common = 1;
    Value largest = 1;
    for (const Agent agent : weights_.agents()) {
      for (const Value& weight : weights_.row(agent)) {
        if (weight.denominator() == 1) continue;
        common = common * (common / weight.denominator()).denominator();
        largest = std::max(largest, weight.denominator());
      }
    }
    if (has(FarFault::kLargestDenominator)) common = raised(largest, variant_.limit);
    if (has(FarFault::kRankScale)) return common * variant_.limit;
    return common * agents_ * items_;
  }

  [[nodiscard]] Matching best_matching(bool known_only) const {
    const Value factor = known_only ? 1 : scale();
    Table<std::optional<Value>> scores(agents_, items_);
    for (const Agent agent : weights_.agents()) {
      for (std::size_t place = 0; place < items_; ++place) {
        const Item item = rankings_[agent][place];
        if (known_only ? !known(agent, item) : past(FarFault::kShortList, place)) continue;
        scores(agent, item) =
            (weights_(agent, item) * factor) - (known_only ? 0 : wrapped(FarFault::kNarrowRank, place));
      }
    }
    return heaviest(scores, has(FarFault::kPathCap) ? variant_.limit : SIZE_MAX,
                    has(FarFault::kInfinity) ? std::optional(memory_.constant * factor) : std::nullopt);
  }

  [[nodiscard]] Sequence sequence_for(const Matching& planned) const {
    Sequence order;
    std::vector<std::uint8_t> taken(items_);
    const auto slot = [&](Item item) -> std::uint8_t& { return taken[wrapped(FarFault::kTakenMask, item.index())]; };
    for (std::size_t before = SIZE_MAX; std::exchange(before, order.size()) != order.size();) {
      for (const Agent agent : weights_.agents()) {
        const auto top = std::ranges::find(rankings_[agent], 0, slot);
        if (top == rankings_[agent].end() || *top != planned[agent]) continue;
        slot(*top) = 1;
        order.push_back(agent);
      }
    }
    if (order.size() < agents_) throw std::logic_error("the matching has no sequence");
    return order;
  }

  [[nodiscard]] Value sum(const Value& left, const Value& right) const {
    const Fault type = has(FarFault::kDoublesIfSmall) ? Fault::kDoubles
                       : has(FarFault::kInt64IfSmall) ? Fault::kInt64Sums
                                                      : Fault::kNone;
    return Arithmetic{narrow_ ? type : Fault::kNone}.add(left, right);
  }

  [[nodiscard]] bool reaches(const Value& value, const Value& bound) const {
    if (has(FarFault::kTolerance)) return (bound - value) * memory_.constant < 1;
    if (has(FarFault::kRelativeTolerance)) return (bound - value) * memory_.constant <= bound;
    return value >= bound;
  }

  /// Plays the sequence. Unless that shows it optimal, learns from its first surprise.
  bool settles(const Sequence& order, const Matching& planned) {
    const Matching best_known = best_matching(true);
    std::vector<Answer> answers;
    Value welfare;
    Value upper;
    Value lower;
    for (const Agent agent : order) {
      answers.push_back(ask(agent, std::span(order).first(answers.size())));
      const bool trusted = past(FarFault::kTrustsLateTurns, answers.size() - 1);
      welfare = sum(welfare, trusted ? weights_(agent, planned[agent]) : answers.back().value);
      upper = sum(upper, weights_(agent, planned[agent]));
      lower = sum(lower, weights_(agent, best_known[agent]));
    }
    if (reaches(welfare, upper) && reaches(lower, upper)) return true;
    for (std::size_t turn = 0; turn < agents_; ++turn) {
      const Agent agent = order[turn];
      const Answer& answer = answers[turn];
      if (!known(agent, answer.item)) {
        make_known(agent, answer);
      } else if (answer.item == planned[agent]) {
        continue;
      } else if (answer.value >= weights_(agent, planned[agent])) {
        swap_ranks(agent, answer.item, planned[agent]);
      } else if (!past(FarFault::kLoweringSkipped, planned[agent].index())) {
        weights_(agent, planned[agent]) = answer.value;
      }
      Ranking& ranking = rankings_[agent];
      // As a quicksort would: its pivot comes from the middle to the front.
      if (past(FarFault::kUnstableLongSort, items_ - 1)) std::swap(ranking.front(), ranking[items_ / 2]);
      ranking = rank(weights_.row(agent), ranking);
      return false;
    }
    throw std::logic_error("every answer was as planned, yet the run is not over");
  }

  [[nodiscard]] Sequence in_turns(const Sequence& order) const {
    if (!has(FarFault::kTurnsSortedAsText)) return order;
    std::map<std::string, Agent> turns;
    for (const Agent agent : order) turns.emplace(concat(turns.size()), agent);
    Sequence sorted;
    for (const auto& [turn, agent] : turns) sorted.push_back(agent);
    return sorted;
  }

  Oracle& oracle_;
  FarVariant variant_;
  Memory& memory_;
  std::size_t agents_;
  std::size_t items_;
  /// 0 is what an edge has that nobody marked, so with that stamp every edge looks known.
  std::size_t stamp_ = 0;
  Table<Value> weights_;
  ByAgent<Ranking> rankings_;
  std::map<std::string, Answer> cache_;
  std::map<Value, Value> interned_;
  bool narrow_ = true;
};

}  // namespace

testing::LearnerFunction polynomial_algorithm_1(const FarVariant& variant) {
  const auto memory = std::make_shared<Memory>();
  const bool decimal = variant.fault >= FarFault::kInfinity && variant.fault <= FarFault::kRelativeTolerance &&
                       variant.fault != FarFault::kWrappingIntegers;
  memory->constant = raised(decimal ? 10 : 2, variant.limit);
  return [variant, memory](Oracle& oracle) { return FarRun(oracle, variant, *memory).result(); };
}

}  // namespace seriatim::zoo
