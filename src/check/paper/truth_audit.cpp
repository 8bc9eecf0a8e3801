#include "check/paper/truth_audit.hpp"

#include "check/paper/shapes.hpp"

namespace seriatim::paper {
namespace {

constexpr std::string_view kOverEstimation = "Lemma 4.4 (over-estimation)";
constexpr std::string_view kProgress = "Lemma 4.8 (the potential falls)";
constexpr std::string_view kOptimal = "Lemma 4.6 (optimality at the exit)";

}  // namespace

void TruthAudit::started(const Proxy& proxy) {
  for (const Agent agent : truth_.agents()) {
    check_over_estimation(proxy, agent);
    meter_.measure(proxy, agent);
  }
}

void TruthAudit::updated(const Proxy& proxy, const Plan& /*plan*/, const Update& update) {
  check_over_estimation(proxy, update.agent);
  const Potential before = meter_.total();
  meter_.measure(proxy, update.agent);
  if (meter_.total() >= before) {
    violate(kProgress, {round_, update.agent, update.answer.item},
            concat("it went from ", before.to_string(), " to ", meter_.total().to_string()));
  }
}

void TruthAudit::finished(const Learned& learned) {
  const Matching picks = truth_.play(learned.sequence);
  const Value welfare = truth_.welfare(picks);
  if (picks != learned.matching || welfare != learned.welfare) {
    violate(kOptimal, {round_},
            concat("the sequence truly gives ", index_array(picks), " worth ", welfare, ", not ",
                   index_array(learned.matching), " worth ", learned.welfare));
  }
  require_cover(truth_.values(), learned.duals, welfare, kOptimal, round_);
}

void TruthAudit::check_over_estimation(const Proxy& proxy, Agent agent) const {
  for (const Item item : truth_.items()) {
    const Value& weight = proxy.weights(agent, item);
    const Value& value = truth_.value(agent, item);
    const bool known = proxy.known(agent, item) != 0;
    if (known ? weight != value : weight < value) {
      violate(kOverEstimation, {round_, agent, item},
              concat("w' = ", weight, " but w = ", value, known ? ", on an edge of E*" : ""));
    }
  }
}

}  // namespace seriatim::paper
