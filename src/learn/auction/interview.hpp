#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "learn/auction/knowledge.hpp"
#include "learn/auction/testimony.hpp"
#include "model/auction_events.hpp"

namespace seriatim::auction {

/// The only way to the oracle. It never asks what the earlier answers show, which bounds the queries.
class Interview {
 public:
  Interview(Oracle& oracle, Market& market, const Audience<QueryObserver>& observers,
            const Audience<Listener>& listeners);

  /// The first queries. They bound every value, and so fix the market's unit.
  void ask_favourites();
  /// What the agent takes after the prefix.
  const Edge& pick(Agent agent, const Prefix& prefix);

  [[nodiscard]] const Knowledge& about(Agent agent) const { return knowledge_[agent.index()]; }
  /// The edges of all who were seen to pick the item.
  [[nodiscard]] std::span<const Edge* const> edges_to(Item item) const { return edges_to_[item]; }
  [[nodiscard]] std::uint64_t queries() const { return queries_; }
  /// Visits, once each, the agents whom pick() has asked since the last call.
  void for_each_asked(auto visit) {
    for (const Agent agent : asked_) {
      if (std::exchange(has_news_[agent], 0) != 0) visit(agent);
    }
    asked_.clear();
  }

 private:
  const Edge& take_down(Agent agent, const Prefix& prefix, const Answer& answer);

  Oracle& oracle_;
  Market& market_;
  const Audience<QueryObserver>& observers_;
  const Audience<Listener>& listeners_;
  std::vector<Knowledge> knowledge_;
  ByItem<std::vector<const Edge*>> edges_to_;
  Testimony testimony_;
  std::uint64_t queries_ = 0;
  std::vector<Agent> asked_;
  ByAgent<std::uint8_t> has_news_;
};

}  // namespace seriatim::auction
