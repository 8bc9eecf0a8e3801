#include "check/conformance/state_audit.hpp"

#include <algorithm>

#include "check/conformance/finding.hpp"
#include "check/optimum/optimum.hpp"
#include "model/text.hpp"

namespace seriatim::conformance {
namespace {

constexpr const char* kOverEstimation = "Lemma 4.4 (over-estimation)";
constexpr const char* kRankConsistency = "Lemma 4.4 (rank consistency)";
constexpr const char* kCases = "Lemma 4.7 (what a round may change)";
constexpr const char* kProgress = "Lemma 4.8 (progress)";
constexpr const char* kWeightSource = "Corollary 4.10 (weights are known values)";
constexpr const char* kPerfectMatching = "Phase 2 (E* holds a perfect matching)";

std::string cell(Agent agent, Item item) { return concat('(', agent, ", ", item, ')'); }

}  // namespace

void StateAudit::check(const ProxyState& state) {
  ++count_;
  check_shape(state);
  Snapshot now{state.weights, state.rankings, Table<std::uint8_t>(truth_.agent_count(), truth_.item_count())};
  for (const auto& [agent, item] : state.known) now.known(agent, item) = 1;

  for (const Agent agent : truth_.agents()) {
    for (const Item item : truth_.items()) check_cell(now, agent, item);
    check_ranking(now, agent);
  }
  if (last_) {
    check_progress(*last_, now);
  } else {
    check_known_matching(now);  // E* only grows after this
  }
  last_ = std::move(now);
}

void StateAudit::check_shape(const ProxyState& state) const {
  const auto malformed = [&](const std::string& cause) {
    throw Foul(Verdict::kProtocolError, "state", concat("state ", count_, ' ', cause));
  };
  const std::size_t agents = truth_.agent_count();
  const std::size_t items = truth_.item_count();
  if (state.weights.agent_count() != agents || state.weights.item_count() != items) {
    malformed(concat("has ", state.weights.agent_count(), " x ", state.weights.item_count(), " weights, not ", agents,
                     " x ", items));
  }
  if (state.rankings.size() != agents) malformed(concat("has ", state.rankings.size(), " rankings, not ", agents));
  for (const Agent agent : truth_.agents()) {
    if (!std::ranges::is_permutation(state.rankings[agent.index()], truth_.ranking(agent))) {
      malformed(concat("has a ranking for agent ", agent, " that does not list each item once"));
    }
  }
  for (const auto& [agent, item] : state.known) {
    if (agent.index() >= agents || item.index() >= items) {
      malformed(concat("knows the edge ", cell(agent, item), ", which does not exist"));
    }
  }
}

void StateAudit::check_cell(const Snapshot& now, Agent agent, Item item) const {
  const Value& weight = now.weights(agent, item);
  const Value& value = truth_.value(agent, item);
  const auto claim = [&] { return concat("w'", cell(agent, item), " = ", weight); };
  if (weight < value) violated(kOverEstimation, concat(claim(), " is below the true value ", value));
  if (now.known(agent, item) != 0) {
    if (weight != value) violated(kOverEstimation, concat(claim(), " on a known edge whose true value is ", value));
    // A bound of 0 fixes a value as surely as an answer does.
    if (!transcript_.revealed(agent, item) && weight != 0) {
      violated(kCases, concat(cell(agent, item), " is in E*, but no answer has shown it"));
    }
    return;
  }
  for (const Item source : truth_.items()) {
    if (now.known(agent, source) != 0 && truth_.value(agent, source) == weight) return;
  }
  violated(kWeightSource, concat(claim(), " is the value of no known edge of agent ", agent));
}

void StateAudit::check_ranking(const Snapshot& now, Agent agent) const {
  const Ranking& ranking = now.rankings[agent.index()];
  const auto weight = [&](Item item) -> const Value& { return now.weights(agent, item); };
  const auto rise = std::ranges::adjacent_find(ranking, std::less(), weight);
  if (rise == ranking.end()) return;
  violated(kRankConsistency, concat("agent ", agent, " ranks item ", rise[0], " (w' = ", weight(rise[0]),
                                    ") above item ", rise[1], " (w' = ", weight(rise[1]), ')'));
}

void StateAudit::check_known_matching(const Snapshot& now) const {
  Table<Value> edges(truth_.agent_count(), truth_.item_count());
  for (const Agent agent : truth_.agents()) std::ranges::copy(now.known.row(agent), edges.row(agent).begin());
  const Value matched = optimum::best_assignment(edges).welfare;
  if (matched != truth_.agent_count()) {
    violated(kPerfectMatching, concat("known edges match only ", matched, " of ", truth_.agent_count(), " agents"));
  }
}

void StateAudit::check_progress(const Snapshot& before, const Snapshot& now) {
  if (stood_still_) violated(kProgress, concat("the run went on after state ", count_ - 1, " had changed nothing"));
  // The last round changes nothing, so a learner that reports at the end of each round repeats itself once.
  stood_still_ = now == before;
  for (const Agent agent : truth_.agents()) {
    for (const Item item : truth_.items()) {
      if (now.known(agent, item) < before.known(agent, item)) violated(kCases, cell(agent, item) + " has left E*");
      if (now.weights(agent, item) > before.weights(agent, item)) {
        violated(kCases, concat("w'", cell(agent, item), " rose from ", before.weights(agent, item), " to ",
                                now.weights(agent, item)));
      }
    }
  }
  // Given the checks above, any change to E* or w′ lowers the potential.
  if (stood_still_ || now.known != before.known || now.weights != before.weights) return;
  if (inversions(now) >= inversions(before)) {
    violated(kProgress, concat("only r' changed, and its inversions against the true rankings went from ",
                               inversions(before), " to ", inversions(now)));
  }
}

std::size_t StateAudit::inversions(const Snapshot& snapshot) const {
  std::size_t count = 0;
  for (const Agent agent : truth_.agents()) {
    Ranking unplaced = truth_.ranking(agent);
    for (const Item item : snapshot.rankings[agent.index()]) {
      const auto place = std::ranges::find(unplaced, item);
      count += static_cast<std::size_t>(place - unplaced.begin());
      unplaced.erase(place);
    }
  }
  return count;
}

void StateAudit::violated(const std::string& lemma, const std::string& facts) const {
  throw Foul(Verdict::kLemmaViolated, lemma, concat(lemma, " fails in state ", count_, ": ", facts));
}

}  // namespace seriatim::conformance
