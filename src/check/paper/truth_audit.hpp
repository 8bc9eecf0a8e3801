#pragma once

#include "model/paper_events.hpp"
#include "model/potential.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::paper {

/// The lemmas that speak of the true instance, which the learner never sees. It looks only at the row that a round
/// is about, so it must listen after a ProxyAudit, which sees that the others stay as they are.
class TruthAudit final : public Listener {
 public:
  explicit TruthAudit(const Instance& truth) : truth_(truth), meter_(truth) {}

  void started(const Proxy& proxy) override;
  void planned(const Proxy& /*proxy*/, const Plan& plan) override { round_ = plan.round; }
  void updated(const Proxy& proxy, const Plan& plan, const Update& update) override;
  void finished(const Learned& learned) override;

 private:
  void check_over_estimation(const Proxy& proxy, Agent agent) const;

  Instance truth_;
  PotentialMeter meter_;
  std::uint64_t round_ = 0;
};

}  // namespace seriatim::paper
