#include "learn/auction/interview.hpp"

namespace seriatim::auction {

Interview::Interview(Oracle& oracle, Market& market, const Audience<QueryObserver>& observers,
                     const Audience<Listener>& listeners)
    : oracle_(oracle),
      market_(market),
      observers_(observers),
      listeners_(listeners),
      testimony_(market.matching.size(), market.base.prices.size()),
      has_news_(market.matching.size()) {
  knowledge_.reserve(market.matching.size());
  for (const Agent agent : market.matching.ids()) knowledge_.emplace_back(agent, market.base.prices.size());
}

const Edge& Interview::pick(Agent agent, const Prefix& prefix) {
  Knowledge& known = knowledge_[agent.index()];
  if (const Edge* sure = known.sure_pick(prefix.taken)) return *sure;

  const Answer answer = oracle_.query(agent, prefix.agents);
  testimony_.hear(++queries_, agent, answer, prefix, known);
  const std::size_t seen_before = known.seen().size();
  const Edge& edge = known.record(answer, prefix.taken);
  asked_.push_back(agent);
  has_news_[agent] = 1;

  ++market_.step;
  observers_.notify(&QueryObserver::answered, Exchange{agent, prefix.agents, answer});
  if (known.seen().size() > seen_before) listeners_.notify(&Listener::revealed, market_, agent, answer);
  return edge;
}

}  // namespace seriatim::auction
