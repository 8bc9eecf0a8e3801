#include "check/paper/case_audit.hpp"

#include <algorithm>

#include "model/text.hpp"
#include "model/violation.hpp"

namespace seriatim::paper {
namespace {

constexpr std::string_view kPlay = "Corollary 4.5 (SW is the sum of the answers along the sequence)";
constexpr std::string_view kOneCase = "Lemma 4.7 (exactly one case)";
constexpr std::string_view kStillFree = "Lemma 4.7 (the planned item was free)";
constexpr std::string_view kEffect = "Lemma 4.8 (each case makes its update)";
constexpr std::string_view kExit = "Lemma 4.6 (the result is the sequence that met C1)";

std::string describe(const std::optional<Update>& update) {
  if (!update) return "C1";
  return concat(label(update->fired), " for agent ", update->agent, " taking item ", update->answer.item, " worth ",
                update->answer.value);
}

bool took_effect(const Proxy& proxy, const Update& update, Item planned) {
  const auto& [item, value] = update.answer;
  if (update.fired == Case::kNewEdge) return proxy.known(update.agent, item) != 0;
  if (update.fired == Case::kLowerWeight) return proxy.weights(update.agent, planned) == value;
  const Ranking& ranking = proxy.rankings[update.agent];
  return std::ranges::find(ranking, item) < std::ranges::find(ranking, planned);
}

}  // namespace

void CaseAudit::answered(const Exchange& exchange) {
  if (playing_) turns_.push_back({exchange.agent, exchange.answer});
}

void CaseAudit::planned(const Proxy& proxy, const Plan& plan) {
  proxy_ = &proxy;
  round_ = plan.round;
  turns_.clear();
  playing_ = true;
}

void CaseAudit::played(const Plan& plan, const Value& welfare) {
  playing_ = false;
  if (!std::ranges::equal(turns_, plan.sequence, {}, &Turn::agent)) {
    violate(kPlay, {round_}, concat("the ", turns_.size(), " queries do not follow ", index_array(plan.sequence)));
  }
  welfare_ = 0;
  for (const Turn& turn : turns_) welfare_ += turn.answer.value;
  if (welfare != welfare_) violate(kPlay, {round_}, concat("the answers add up to ", welfare_, ", not ", welfare));

  // C1 is tested first. With ties it can hold although an answer lies outside E* ∩ M′.
  due_.reset();
  if (welfare == plan.upper && welfare == plan.lower) return;
  due_ = first_surprise(plan);
  if (!due_) {
    violate(kOneCase, {round_},
            concat("none holds: SW = ", welfare, ", w'(M') = ", plan.upper, ", w'(M*) = ", plan.lower));
  }
}

std::optional<Update> CaseAudit::first_surprise(const Plan& plan) const {
  const auto surprise = std::ranges::find_if(turns_, [&](const Turn& turn) {
    return turn.answer.item != plan.matching[turn.agent] || proxy_->known(turn.agent, turn.answer.item) == 0;
  });
  if (surprise == turns_.end()) return std::nullopt;
  const auto& [agent, answer] = *surprise;
  if (proxy_->known(agent, answer.item) == 0) return Update{Case::kNewEdge, agent, answer};
  const Value& promised = proxy_->weights(agent, plan.matching[agent]);
  if (answer.value > promised) {
    violate(kOneCase, {round_, agent, answer.item},
            concat("none holds: it is worth ", answer.value, ", above the ", promised, " of her item in M'"));
  }
  return Update{answer.value == promised ? Case::kSwapRanks : Case::kLowerWeight, agent, answer};
}

void CaseAudit::check_planned_item_was_free(const Plan& plan, Agent agent) const {
  const auto earlier = std::span(turns_.begin(), std::ranges::find(turns_, agent, &Turn::agent));
  for (const auto& [taker, answer] : earlier) {
    if (answer.item == plan.matching[agent]) {
      violate(kStillFree, {round_, agent, answer.item},
              concat("agent ", taker, " took it before her, at ", answer.value));
    }
  }
}

void CaseAudit::updated(const Proxy& proxy, const Plan& plan, const Update& update) {
  const Spot spot = {round_, update.agent, update.answer.item};
  check_planned_item_was_free(plan, update.agent);
  if (due_ != update) {
    violate(kOneCase, spot, concat("the answers call for ", describe(due_), ", not ", describe(update)));
  }
  if (!took_effect(proxy, update, plan.matching[update.agent])) {
    violate(kEffect, spot,
            concat("after ", describe(update), " her weights are ", value_array(proxy.weights.row(update.agent)),
                   " and her ranking ", index_array(proxy.rankings[update.agent])));
  }
}

void CaseAudit::finished(const Learned& learned) {
  if (due_) violate(kOneCase, {round_, due_->agent}, concat("the answers call for ", describe(due_), ", not C1"));
  Sequence sequence;
  Matching picks(turns_.size());
  for (const auto& [agent, answer] : turns_) {
    sequence.push_back(agent);
    picks[agent] = answer.item;
  }
  if (learned.sequence != sequence || learned.matching != picks || learned.welfare != welfare_) {
    violate(kExit, {round_},
            concat(index_array(sequence), " gave ", index_array(picks), " worth ", welfare_, ", but the result says ",
                   index_array(learned.sequence), ", ", index_array(learned.matching), " and ", learned.welfare));
  }
}

}  // namespace seriatim::paper
