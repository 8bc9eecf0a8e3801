#pragma once

#include <cstdint>

#include "model/paper_events.hpp"

namespace seriatim::paper {

/// n²m(m² − 1) + 3n − 1 for n agents and m items, which is n⁵ − n³ + 3n − 1 when m = n.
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
