#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/paper/budget_audit.hpp"
#include "check/paper/case_audit.hpp"
#include "check/paper/plan_audit.hpp"
#include "check/paper/proxy_audit.hpp"
#include "check/paper/truth_audit.hpp"

namespace seriatim::paper {

/// Every check on one run of Algorithm 1.
class Audits {
 public:
  /// `truth` may be null. The audits join the two audiences, so they must outlive the run.
  Audits(const Oracle& oracle, const Instance* truth, Audience<QueryObserver>& queries, Audience<Listener>& listeners);

  [[nodiscard]] std::vector<std::string> names() const;

 private:
  ProxyAudit proxy_;
  PlanAudit plan_;
  CaseAudit cases_;
  BudgetAudit budget_;
  std::optional<TruthAudit> truth_;
};

}  // namespace seriatim::paper
