#pragma once

#include <optional>
#include <span>
#include <vector>

#include "check/auction/state_audit.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::auction {

/// The invariants that need the true values. Add it to both audiences after `state`, whose ledger it reads. Throws
/// InvariantViolation.
class TruthAudit final : public QueryObserver, public Listener {
 public:
  TruthAudit(Instance instance, const StateAudit& state);

  void answered(const Exchange& exchange) override;
  void finished(const Market& market, const Learned& learned) override;

 private:
  /// The items of one row that are worth more than `cut`, by falling value.
  struct Top {
    std::optional<Value> first;  ///< the first threshold, which is her best value
    std::optional<Value> cut;
    std::vector<Item> items;
  };

  /// All her items that are worth more than the threshold, and maybe more, in the order of her ranking.
  std::span<const Item> items_above(Agent agent, const Value& threshold);
  Matching play(std::span<const Agent> sequence);

  Instance instance_;
  const StateAudit& state_;
  ByAgent<Top> tops_;
};

}  // namespace seriatim::auction
