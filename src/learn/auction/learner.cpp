// The Hungarian method on upper bounds, which confirms an edge by a query only when it is about to use it.
#include "learn/auction/learner.hpp"

#include <algorithm>

#include "learn/auction/interview.hpp"
#include "learn/auction/lineup.hpp"
#include "learn/auction/tree.hpp"
#include "model/text.hpp"

namespace seriatim::auction {
namespace {

using Kind = Frontier::Kind;

class Auction {
 public:
  Auction(Oracle& oracle, const Audience<QueryObserver>& observers, const Audience<Listener>& listeners)
      : listeners_(listeners),
        market_(oracle.agent_count(), oracle.item_count()),
        holdings_(market_.base.prices.size()),
        interview_(oracle, market_, observers, listeners),
        tree_(market_, interview_, holdings_),
        some_(market_, interview_),
        all_(market_, interview_),
        nobody_(holdings_.size()) {}

  Learned run() {
    listeners_.notify(&Listener::started, market_);
    for (const Agent agent : market_.matching.ids()) admit(agent);

    all_.holdings() = holdings_;
    all_.line_up_all();
    adopt(all_.holdings());
    Learned learned{all_.prefix().agents, Matching(market_.matching.size()), 0, market_.base, interview_.queries()};
    for (const Edge* pick : all_.prefix().picks) {
      learned.matching[pick->agent] = pick->item;
      learned.welfare += pick->value;
    }
    announce(&Listener::finished, learned);
    return learned;
  }

 private:
  void admit(Agent root) {
    interview_.pick(root, nobody_);
    tree_.plant(root);
    announce(&Listener::entered, root);
    while (!advance()) interview_.for_each_asked([&](Agent agent) { tree_.review(agent); });
    tree_.fell();
    announce(&Listener::matched, root);
  }

  /// One step along the edge of least slack. True once the root holds an item.
  bool advance() {
    const Frontier next = tree_.pop_tightest();
    if (next.tight_at > market_.rise) {
      const Value amount = next.tight_at - market_.rise;
      market_.rise = next.tight_at;
      announce(&Listener::raised, amount);
    }
    if (next.kind == Kind::kSeenUnowned) {
      tree_.shift(next.agent, holdings_);
      holdings_[next.item] = next.edge;
      adopt(holdings_);
      return true;
    }
    if (next.kind == Kind::kSeenOwned) {
      tree_.grow(*next.edge);
      announce(&Listener::grew, next.agent, next.item);
      return false;
    }
    probe(next);
    return false;
  }

  /// Asks the agent once all that she is known to value as much as the edge's bound is gone, and its item is not.
  void probe(const Frontier& edge) {
    const Value price = edge.kind == Kind::kFloor ? Value() : market_.price(edge.item);
    some_.holdings() = holdings_;
    tree_.shift(edge.agent, some_.holdings());
    some_.start_above(price);
    for (const auto& blocker : interview_.about(edge.agent).seen()) {
      if (blocker->value < edge.edge->value) break;
      some_.gather(blocker->item);
    }
    if (some_.settle()) {
      interview_.pick(edge.agent, some_.prefix());
    } else {
      tree_.review(edge.agent);
    }
  }

  void adopt(const Holdings& holdings) {
    holdings_ = holdings;
    for (const Edge* edge : holdings_) {
      if (edge != nullptr) market_.matching[edge->agent] = edge->item;
    }
  }

  void announce(auto event, const auto&... details) {
    ++market_.step;
    listeners_.notify(event, market_, details...);
  }

  const Audience<Listener>& listeners_;
  Market market_;
  Holdings holdings_;
  Interview interview_;
  Tree tree_;
  Lineup some_;
  Lineup all_;
  const Prefix nobody_;
};

}  // namespace

Learned learn(Oracle& oracle, const Audience<QueryObserver>& observers, const Audience<Listener>& listeners) {
  if (oracle.agent_count() == 0 || oracle.item_count() < oracle.agent_count()) {
    throw InputError(concat("an oracle needs at least one agent and an item for each, but this one has ",
                            oracle.agent_count(), " agents and ", oracle.item_count(), " items"));
  }
  return Auction(oracle, observers, listeners).run();
}

Value query_bound(std::size_t agents, std::size_t items) { return Value(agents) * items * (Value(items) + 1) / 2; }

}  // namespace seriatim::auction
