#pragma once

#include <cstdint>

#include "model/paper_events.hpp"

namespace seriatim::paper {

/// 2n²(m − 1)² + 3n − 1 for n agents and m items, as proved in proofs/coq. When m = n it is at most
/// n⁵ − n³ + 3n − 1, and so within the paper's n⁵ from n = 2.
Value query_bound(std::size_t agents, std::size_t items);

/// Theorem 4.2: counts the queries and holds them to the bound.
class BudgetAudit final : public Listener, public QueryObserver {
 public:
  BudgetAudit(std::size_t agents, std::size_t items) : bound_(query_bound(agents, items)) {}

  void answered(const Exchange& exchange) override;
  void planned(const Proxy& /*proxy*/, const Plan& plan) override { round_ = plan.round; }
  void finished(const Learned& learned) override;

 private:
  Value bound_;
  std::uint64_t queries_ = 0;
  std::uint64_t round_ = 0;
};

}  // namespace seriatim::paper
