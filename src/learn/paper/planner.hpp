#pragma once

#include "learn/paper/assignment.hpp"
#include "model/paper_events.hpp"

namespace seriatim::paper {

/// M* and MWPO(G′): all that Algorithm 1 computes from the proxy between queries.
class Planner {
 public:
  /// `proxy` outlives the planner, and E* holds a perfect matching.
  explicit Planner(const Proxy& proxy);

  /// Valid until the next call.
  const Plan& next_plan();
  /// Takes in the one row of the proxy that `update` changed.
  void revise(const Update& update);

 private:
  const Proxy& proxy_;
  Assignment best_in_proxy_;  ///< M′
  Assignment best_known_;     ///< M*
  Plan plan_;
};

/// A sequence under which agents with these rankings take `matching`, which must be Pareto-optimal for them.
Sequence sequence_for(const ByAgent<Ranking>& rankings, const Matching& matching, std::uint64_t round);

}  // namespace seriatim::paper
