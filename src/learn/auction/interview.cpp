#include "learn/auction/interview.hpp"

namespace seriatim::auction {
namespace {

std::vector<Knowledge> no_knowledge(const Market& market) {
  std::vector<Knowledge> knowledge;
  knowledge.reserve(market.matching.size());
  for (const Agent agent : market.matching.ids()) knowledge.emplace_back(agent, market.seats.size());
  return knowledge;
}

}  // namespace

Interview::Interview(Oracle& oracle, Market& market, const Audience<QueryObserver>& observers,
                     const Audience<Listener>& listeners)
    : oracle_(oracle),
      market_(market),
      observers_(observers),
      listeners_(listeners),
      knowledge_(no_knowledge(market)),
      edges_to_(market.seats.size()),
      testimony_(market.seats, market.unit, knowledge_),
      has_news_(market.matching.size()) {}

void Interview::ask_favourites() {
  std::vector<Item> items;
  std::vector<Value> values;
  for (const Agent agent : market_.matching.ids()) {
    Answer answer = oracle_.query(agent, {});
    items.push_back(answer.item);
    values.push_back(std::move(answer.value));
  }
  market_.unit = Unit(values);
  const Prefix nobody(0, market_.seats);
  for (const Agent agent : market_.matching.ids())
    take_down(agent, nobody, {items[agent.index()], values[agent.index()]});
}

const Edge& Interview::pick(Agent agent, const Prefix& prefix) {
  if (const Edge* sure = about(agent).sure_pick(prefix.gone())) return *sure;
  asked_.push_back(agent);
  has_news_[agent] = 1;
  return take_down(agent, prefix, oracle_.query(agent, prefix.agents()));
}

const Edge& Interview::take_down(Agent agent, const Prefix& prefix, const Answer& answer) {
  Knowledge& known = knowledge_[agent.index()];
  const Amount value = market_.unit.level(answer.value);
  testimony_.hear(++queries_, agent, answer.item, value, prefix);
  const bool is_new = !known.is_seen().contains(answer.item);
  const Edge& edge = known.record(answer.item, value, prefix.gone());
  if (is_new) edges_to_[edge.item].push_back(&edge);

  ++market_.step;
  observers_.notify(&QueryObserver::answered, Exchange{agent, prefix.agents(), answer});
  if (is_new) listeners_.notify(&Listener::revealed, market_, agent, answer);
  return edge;
}

}  // namespace seriatim::auction
