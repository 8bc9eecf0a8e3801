#include "check/conformance/twin.hpp"

#include <algorithm>
#include <utility>

#include "check/optimum/optimum.hpp"
#include "model/text.hpp"

namespace seriatim::conformance {
namespace {

/// With these rankings and the revealed values, the instance in which `matching` looks worst. A hidden value rises to
/// the revealed one above it, but the agent's own item, with the hidden ones right below it, sinks to the next one.
Instance least_favourable(const Instance& truth, const Transcript& transcript, std::vector<Ranking> rankings,
                          const Matching& matching) {
  // Nothing bounds an item above all revealed ones, and this much outweighs any loss elsewhere.
  const Value unbounded = [&] {
    Value sum = 1;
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
  return Instance(std::move(values), std::move(rankings));
}

/// Moves each item that an agent never picks up her ranking, as far as leaves all picks as they were.
class Promotion {
 public:
  explicit Promotion(std::vector<Ranking> rankings)
      : rankings_(std::move(rankings)), ceiling_(rankings_.size(), rankings_.front().size()) {}

  void keep_picks_of(const Sequence& order) {
    ByItem<std::uint8_t> taken(ceiling_.item_count());
    for (const Agent agent : order) {
      const Ranking& ranking = rankings_[agent.index()];
      const auto pick = std::ranges::find_if(ranking, [&](Item item) { return taken[item] == 0; });
      const auto place = static_cast<std::size_t>(pick - ranking.begin());
      for (const Item item : ranking) {
        if (taken[item] == 0) ceiling_(agent, item) = std::max(ceiling_(agent, item), place);
      }
      taken[*pick] = 1;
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
  /// The place in her ranking of the worst item that she picked while this one was free.
  Table<std::size_t> ceiling_;
};

std::vector<Ranking> promoted(std::vector<Ranking> rankings, const Transcript& transcript, const Sequence& sequence) {
  Promotion promotion(std::move(rankings));
  promotion.keep_picks_of(sequence);
  for (const Transcript::Entry& entry : transcript.entries()) {
    Sequence order = entry.after;
    order.push_back(entry.agent);
    promotion.keep_picks_of(order);
  }
  return std::move(promotion).rankings();
}

}  // namespace

std::optional<Sequence> better_sequence(const Instance& instance, const Sequence& sequence) {
  const Value welfare = instance.welfare(instance.play(sequence));
  if (optimum::best_assignment(instance.values()).welfare == welfare) return std::nullopt;
  Sequence better = optimum::best_sequence(instance).sequence;
  if (instance.welfare(instance.play(better)) <= welfare) {
    throw InvariantViolation(concat("the kit's best sequence does not beat ", index_array(sequence)));
  }
  return better;
}

void confirm_twin(const Instance& twin, const Transcript& transcript) {
  TableOracle oracle(twin);
  for (const Transcript::Entry& entry : transcript.entries()) {
    if (oracle.query(entry.agent, entry.after) != entry.answer) {
      throw InvariantViolation(
          concat("the kit's twin changes the answer of agent ", entry.agent, " after ", index_array(entry.after)));
    }
  }
}

std::optional<Instance> find_twin(const Instance& truth, const Transcript& transcript, const Sequence& sequence) {
  const Matching matching = truth.play(sequence);
  const auto attempt = [&](std::vector<Ranking> rankings) -> std::optional<Instance> {
    Instance twin = least_favourable(truth, transcript, std::move(rankings), matching);
    if (!better_sequence(twin, sequence)) return std::nullopt;
    confirm_twin(twin, transcript);
    return twin;
  };
  std::vector<Ranking> rankings;
  for (const Agent agent : truth.agents()) rankings.push_back(truth.ranking(agent));
  // Equal rankings give equal picks, so this twin also agrees with the answers that a long transcript dropped.
  if (std::optional<Instance> twin = attempt(rankings)) return twin;
  if (!transcript.complete()) return std::nullopt;
  return attempt(promoted(std::move(rankings), transcript, sequence));
}

}  // namespace seriatim::conformance
