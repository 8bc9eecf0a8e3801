#include "check/conformance/twin.hpp"

#include <algorithm>
#include <utility>

#include "check/optimum/optimum.hpp"
#include "model/ranking.hpp"
#include "model/text.hpp"

namespace seriatim::conformance {
namespace {

/// With these rankings and the revealed values, the instance in which `matching` looks worst. A hidden value rises to
/// the revealed one above it, but the agent's own item, with the hidden ones right below it, sinks to the next one.
Instance least_favourable(const Instance& truth, const Transcript& transcript, std::vector<Ranking> rankings,
                          const Matching& matching, const Value& allowed_loss) {
  // Nothing bounds an item above all revealed ones, and this much outweighs any loss elsewhere.
  const Value unbounded = [&] {
    Value sum = allowed_loss + 1;
    for (const Agent agent : truth.agents()) sum += std::ranges::max(truth.values().row(agent));
    return sum;
  }();
  Table<Value> values(truth.agent_count(), truth.item_count());
  for (const Agent agent : truth.agents()) {
    const Ranking& ranking = rankings[agent.index()];
    const auto revealed = [&](Item item) { return transcript.revealed(agent, item); };
    Value level = unbounded;
    for (auto place = ranking.begin(); place != ranking.end(); ++place) {
      if (revealed(*place) || *place == matching[agent]) {
        const auto floor = std::find_if(place, ranking.end(), revealed);
        level = floor == ranking.end() ? 0 : truth.value(agent, *floor);
      }
      values(agent, *place) = level;
    }
  }
  return {std::move(values), std::move(rankings), stated_capacities(seats_of(truth))};
}

/// Moves each item that an agent never picks up her ranking, as far as leaves all picks as they were.
class Promotion {
 public:
  explicit Promotion(const Instance& truth)
      : rankings_(rankings_of(truth)), seats_(seats_of(truth)), ceiling_(truth.agent_count(), truth.item_count()) {}

  void keep_picks_of(const Sequence& order) {
    Seats left = seats_;
    for (const Agent agent : order) {
      const Ranking& ranking = rankings_[agent.index()];
      const auto pick = std::ranges::find_if(ranking, [&](Item item) { return left[item] != 0; });
      const auto place = static_cast<std::size_t>(pick - ranking.begin());
      for (const Item item : ranking) {
        if (left[item] != 0) ceiling_(agent, item) = std::max(ceiling_(agent, item), place);
      }
      --left[*pick];
    }
  }

  std::vector<Ranking> rankings() && {
    for (const Agent agent : ceiling_.agents()) {
      // A picked item is its own ceiling and stands first among those that share it, so the sort keeps it there.
      std::ranges::stable_sort(rankings_[agent.index()], {}, [&](Item item) { return ceiling_(agent, item); });
    }
    return std::move(rankings_);
  }

 private:
  std::vector<Ranking> rankings_;
  Seats seats_;
  /// The place in her ranking of the worst item that she picked while this one was free.
  Table<std::size_t> ceiling_;
};

std::vector<Ranking> promoted(const Instance& truth, const Transcript& transcript, const Sequence& sequence) {
  Promotion promotion(truth);
  promotion.keep_picks_of(sequence);
  for (const Transcript::Entry& entry : transcript.entries()) {
    Sequence order = entry.after;
    order.push_back(entry.agent);
    promotion.keep_picks_of(order);
  }
  return std::move(promotion).rankings();
}

/// The better sequence is played, so that nobody is accused on the optimiser's word alone.
bool loses_more_than(const Value& allowed_loss, const Instance& instance, const Sequence& sequence) {
  const Value enough = instance.welfare(instance.play(sequence)) + allowed_loss;
  if (optimum::best_assignment(instance.values(), seats_of(instance)).welfare <= enough) return false;
  if (instance.welfare(instance.play(optimum::best_sequence(instance).sequence)) > enough) return true;
  throw InvariantViolation(concat("the kit's best sequence does not beat ", index_array(sequence)));
}

}  // namespace

void confirm_twin(const Instance& twin, const Transcript& transcript) {
  TableOracle oracle(twin);
  for (const Transcript::Entry& entry : transcript.entries()) {
    if (oracle.query(entry.agent, entry.after) != entry.answer) {
      throw InvariantViolation(
          concat("the kit's twin changes the answer of agent ", entry.agent, " after ", index_array(entry.after)));
    }
  }
}

std::optional<Instance> find_twin(const Instance& truth, const Transcript& transcript, const Sequence& sequence,
                                  const Value& allowed_loss) {
  const Matching matching = truth.play(sequence);
  const auto attempt = [&](std::vector<Ranking> rankings) -> std::optional<Instance> {
    Instance twin = least_favourable(truth, transcript, std::move(rankings), matching, allowed_loss);
    if (!loses_more_than(allowed_loss, twin, sequence)) return std::nullopt;
    confirm_twin(twin, transcript);
    return twin;
  };
  // Equal rankings give equal picks, so this twin also agrees with the answers that a long transcript dropped.
  if (std::optional<Instance> twin = attempt(rankings_of(truth))) return twin;
  if (!transcript.complete()) return std::nullopt;
  return attempt(promoted(truth, transcript, sequence));
}

}  // namespace seriatim::conformance
