#pragma once

#include <utility>

#include "check/auction/state_audit.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::auction {

/// The invariants that need the true values. Add it to both audiences after `state`, whose ledger it reads. Throws
/// InvariantViolation.
class TruthAudit final : public QueryObserver, public Listener {
 public:
  TruthAudit(Instance instance, const StateAudit& state) : instance_(std::move(instance)), state_(state) {}

  void answered(const Exchange& exchange) override;
  void finished(const Market& market, const Learned& learned) override;

 private:
  Instance instance_;
  const StateAudit& state_;
};

}  // namespace seriatim::auction
