// The Hungarian method on upper bounds, which confirms an edge by a query only when it is about to use it.
#include "learn/auction/learner.hpp"

#include <optional>
#include <vector>

#include "learn/auction/frontier.hpp"
#include "learn/auction/interview.hpp"
#include "learn/auction/lineup.hpp"
#include "learn/auction/tree.hpp"

namespace seriatim::auction {
namespace {

using Kind = Lead::Kind;

// Tuned on the families. They change the number of queries, never the welfare or the prices.
constexpr std::size_t kFewestToWiden = 8;
constexpr std::size_t kWidestFactor = 4;

class Auction {
 public:
  Auction(Oracle& oracle, const Audience<QueryObserver>& observers, const Audience<Listener>& listeners)
      : listeners_(listeners),
        market_(oracle.agent_count(), oracle.item_count()),
        holdings_(market_),
        interview_(oracle, market_, observers, listeners),
        tree_(market_, holdings_),
        frontier_(market_, interview_, holdings_),
        nobody_(market_.base.prices.size()),
        some_(market_, interview_, holdings_),
        everybody_(market_, interview_, holdings_) {}

  Learned run() {
    listeners_.notify(&Listener::started, market_);
    for (const Agent agent : market_.matching.ids()) admit(agent);
    everybody_.line_up_all();
    holdings_.commit();

    const Prefix& all = everybody_.prefix();
    Learned learned{all.agents, Matching(all.agents.size()), 0, market_.base, interview_.queries()};
    for (const Edge* pick : all.picks) {
      learned.matching[pick->agent] = pick->item;
      learned.welfare += pick->value;
    }
    announce(&Listener::finished, learned);
    return learned;
  }

 private:
  void admit(Agent root) {
    tree_.plant(root, interview_.pick(root, nobody_).value);
    announce(&Listener::entered, root);
    do {
      holdings_.roll_back();
      interview_.for_each_asked([&](Agent agent) {
        if (market_.agent_in_tree[agent] != 0) frontier_.review(agent);
      });
    } while (!advance());
    holdings_.commit();
    tree_.fell();
    frontier_.clear();
    announce(&Listener::matched, root);
  }

  /// Makes the edge of least slack tight, and uses it if it is seen. True once the holdings include the root.
  bool advance() {
    const Lead edge = frontier_.tightest();
    if (edge.tight_at > market_.rise) {
      const Value amount = edge.tight_at - market_.rise;
      market_.rise = edge.tight_at;
      announce(&Listener::raised, amount);
    }
    if (edge.kind == Kind::kSeenOwned) {
      frontier_.review(tree_.grow(*edge.seen));
      announce(&Listener::grew, edge.agent, edge.item);
      return false;
    }
    tree_.shift(edge.agent);
    if (edge.kind == Kind::kSeenUnowned) {
      holdings_.give(*edge.seen);
      return true;
    }
    if (edge.kind == Kind::kTiedFloor) return sweep(edge.agent);
    probe(edge.agent, edge.kind == Kind::kFloor ? Value() : market_.price(edge.item));
    return false;
  }

  /// Tests the agent's tight edge to an unseen item of this price. She is asked once her blockers are gone, the seen
  /// items worth at least the edge's bound, so she shows a new edge or the bound falls.
  void probe(Agent agent, const Value& price) {
    const Value bound = market_.utility(agent) + price;
    std::optional<Value> cheapest;
    some_.start_above(price);
    for (const Bound& blocker : interview_.about(agent).bounds()) {
      if (blocker.seen == nullptr || blocker.value < bound) continue;
      some_.gather(blocker.item);
      if (Value cost = market_.price(blocker.item); !cheapest || cost < *cheapest) cheapest = std::move(cost);
    }
    if (some_.gathered() >= kFewestToWiden) widen(*cheapest);
    // If a holder reaches for a spared item instead, she has shown a new tight edge, which goes first.
    if (some_.settle()) interview_.pick(agent, some_.prefix());
  }

  /// If her blockers have drawn in a fair share of the items that cost as much as they do, she ranks items much as the
  /// market does. Taking the rest as well then saves her from naming them one by one.
  void widen(const Value& price) {
    const std::size_t most = kWidestFactor * some_.gathered();
    dear_.clear();
    for (const Item item : holdings_.items()) {
      if (market_.price(item) < price || !some_.may_go(item)) continue;
      if (dear_.size() == most) return;
      dear_.push_back(item);
    }
    for (const Item item : dear_) some_.gather(item);
  }

  /// Asks the agent after all holders, which skips the owned items of a long tie. True if her pick is tight, and so
  /// completes the matching; otherwise her floor has fallen.
  bool sweep(Agent agent) {
    everybody_.line_up_all();
    const Edge& pick = interview_.pick(agent, everybody_.prefix());
    const bool tight = pick.value == market_.utility(agent);
    frontier_.expect_ties(tight);
    if (tight) holdings_.give(pick);
    return tight;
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
  Frontier frontier_;
  const Prefix nobody_;
  Lineup some_;
  Lineup everybody_;  // apart from some_, so that one sweep can reuse the last
  std::vector<Item> dear_;
};

}  // namespace

Learned learn(Oracle& oracle, const Audience<QueryObserver>& observers, const Audience<Listener>& listeners) {
  return Auction(oracle, observers, listeners).run();
}

Value query_bound(std::size_t agents, std::size_t items) { return Value(agents) * items * (Value(items) + 1) / 2; }

}  // namespace seriatim::auction
