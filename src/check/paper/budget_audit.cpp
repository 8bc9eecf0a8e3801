#include "check/paper/budget_audit.hpp"

#include "model/text.hpp"
#include "model/violation.hpp"

namespace seriatim::paper {
namespace {

constexpr std::string_view kQueryBound = "Theorem 4.2 (the query bound)";

}  // namespace

Value query_bound(std::size_t agents, std::size_t items) {
  const Value n = agents;
  const Value m = items;
  return (2 * n * n * (m - 1) * (m - 1)) + (3 * n) - 1;
}

void BudgetAudit::answered(const Exchange& exchange) {
  if (Value(++queries_) > bound_) {
    violate(kQueryBound, {round_, exchange.agent, exchange.answer.item},
            concat("query ", queries_, " is beyond the bound of ", bound_));
  }
}

void BudgetAudit::finished(const Learned& learned) {
  if (learned.queries != queries_) {
    violate(kQueryBound, {round_}, concat(queries_, " queries were asked, but ", learned.queries, " are reported"));
  }
}

}  // namespace seriatim::paper
