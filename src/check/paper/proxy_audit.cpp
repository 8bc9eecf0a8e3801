#include "check/paper/proxy_audit.hpp"

#include <algorithm>

#include "check/paper/shapes.hpp"

namespace seriatim::paper {
namespace {

constexpr std::string_view kRankConsistency = "Lemma 4.4 (rank consistency)";
constexpr std::string_view kKnownEdges = "Lemma 4.4 (E* holds answered edges)";
constexpr std::string_view kWeightsAreValues = "Corollary 4.10 (proxy weights are known values)";
constexpr std::string_view kNoRise = "Corollary 4.10 (no proxy weight rises)";
constexpr std::string_view kNoLoss = "Corollary 4.9 (E* only grows)";
constexpr std::string_view kOneRow = "Lemma 4.8 (a round changes one row)";

bool same_row(const Proxy& one, const Proxy& other, Agent agent) {
  const auto same = [](const auto& a, const auto& b) { return std::equal(a.begin(), a.end(), b.begin(), b.end()); };
  return same(one.weights.row(agent), other.weights.row(agent)) && same(one.known.row(agent), other.known.row(agent)) &&
         std::ranges::equal(std::as_bytes(std::span(one.rankings[agent])),
                            std::as_bytes(std::span(other.rankings[agent])));
}

}  // namespace

void ProxyAudit::answered(const Exchange& exchange) {
  answers_(exchange.agent, exchange.answer.item) = exchange.answer.value;
}

void ProxyAudit::started(const Proxy& proxy) {
  for (const Agent agent : answers_.agents()) check_row(proxy, agent, 0);
  before_ = proxy;
}

void ProxyAudit::updated(const Proxy& proxy, const Plan& plan, const Update& update) {
  // The other rows are as they were when last checked, so checking one row checks the whole proxy.
  for (const Agent other : answers_.agents()) {
    if (other != update.agent && !same_row(proxy, before_, other)) {
      violate(kOneRow, {plan.round, other},
              concat("her weights are now ", value_array(proxy.weights.row(other)), " and her ranking ",
                     index_array(proxy.rankings[other]), ", in a round about agent ", update.agent));
    }
  }
  const Agent agent = update.agent;
  check_change(proxy, agent, plan.round);
  check_row(proxy, agent, plan.round);
  std::ranges::copy(proxy.weights.row(agent), before_.weights.row(agent).begin());
  std::ranges::copy(proxy.known.row(agent), before_.known.row(agent).begin());
  before_.rankings[agent] = proxy.rankings[agent];
}

void ProxyAudit::check_row(const Proxy& proxy, Agent agent, std::uint64_t step) const {
  const Ranking& ranking = proxy.rankings[agent];
  require_distinct(ranking, answers_.item_count(), answers_.item_count(), kRankConsistency, {step, agent});
  const auto weight = [&](Item item) -> const Value& { return proxy.weights(agent, item); };

  const auto rise = std::ranges::adjacent_find(ranking, std::less(), weight);
  if (rise != ranking.end()) {
    violate(
        kRankConsistency, {step, agent, rise[1]},
        concat("it weighs ", weight(rise[1]), " but ranks below item ", rise[0], ", which weighs ", weight(rise[0])));
  }

  for (const Item item : ranking) {
    const std::optional<Value>& answer = answers_(agent, item);
    if (proxy.known(agent, item) != 0 && answer != weight(item)) {
      violate(kKnownEdges, {step, agent, item},
              concat("w' = ", weight(item), ", and the oracle said ", answer ? answer->to_string() : "nothing"));
    }
  }

  // The ranking is sorted, so equal weights stand together.
  for (auto first = ranking.begin(); first != ranking.end();) {
    const auto last = std::find_if(first, ranking.end(), [&](Item item) { return weight(item) != weight(*first); });
    if (std::none_of(first, last, [&](Item item) { return proxy.known(agent, item) != 0; })) {
      violate(kWeightsAreValues, {step, agent, *first}, concat("no known edge of hers is worth ", weight(*first)));
    }
    first = last;
  }
}

void ProxyAudit::check_change(const Proxy& proxy, Agent agent, std::uint64_t step) const {
  for (const Item item : answers_.items()) {
    const Value& old = before_.weights(agent, item);
    if (proxy.weights(agent, item) > old) {
      violate(kNoRise, {step, agent, item}, concat("w' rose from ", old, " to ", proxy.weights(agent, item)));
    }
    if (proxy.known(agent, item) < before_.known(agent, item)) {
      violate(kNoLoss, {step, agent, item}, concat("the edge worth ", old, " left E*"));
    }
  }
}

}  // namespace seriatim::paper
