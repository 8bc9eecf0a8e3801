#include "check/paper/audits.hpp"

namespace seriatim::paper {

Audits::Audits(const Oracle& oracle, const Instance* truth, Audience<QueryObserver>& queries,
               Audience<Listener>& listeners)
    : proxy_(oracle.agent_count(), oracle.item_count()), budget_(oracle.agent_count(), oracle.item_count()) {
  queries.add(proxy_);
  queries.add(cases_);
  queries.add(budget_);
  // Each relies on the shapes that those before it have checked.
  listeners.add(proxy_);
  listeners.add(plan_);
  listeners.add(cases_);
  listeners.add(budget_);
  if (truth != nullptr) listeners.add(truth_.emplace(*truth));
}

std::vector<std::string> Audits::names() const {
  std::vector<std::string> ran = {"rank consistency", "proxy weights", "matchings",
                                  "closing bounds",   "cases C1-C4",   "query bound"};
  if (truth_) ran.insert(ran.end(), {"over-estimation", "falling potential", "optimality"});
  return ran;
}

}  // namespace seriatim::paper
