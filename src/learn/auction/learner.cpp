// The Hungarian method on upper bounds, which confirms an edge by a query only when it is about to use it.
#include "learn/auction/learner.hpp"

#include <algorithm>
#include <ranges>
#include <span>

#include "learn/auction/frontier.hpp"
#include "learn/auction/interview.hpp"
#include "learn/auction/lineup.hpp"
#include "learn/auction/tree.hpp"

namespace seriatim::auction {
namespace {

using Kind = Lead::Kind;

// Tuned on the families, as is kFewestToWiden. They change the number of queries, never the welfare or the prices.
constexpr std::size_t kWidestFactor = 4;

class Auction {
 public:
  Auction(Oracle& oracle, const Audience<QueryObserver>& observers, const Audience<Listener>& listeners)
      : listeners_(listeners),
        market_(oracle.agent_count(), seats_of(oracle)),
        holdings_(market_),
        interview_(oracle, market_, observers, listeners),
        tree_(market_, holdings_),
        bids_(market_, interview_, holdings_),
        frontier_(market_, holdings_, bids_),
        some_(market_, interview_, holdings_),
        everybody_(market_, interview_, holdings_) {}

  Learned run() {
    listeners_.notify(&Listener::started, market_);
    interview_.ask_favourites();
    for (const Agent agent : market_.matching.ids()) admit(agent);
    everybody_.line_up_all();
    commit();
    const Learned learned = result();
    announce(&Listener::finished, learned);
    return learned;
  }

 private:
  void admit(Agent root) {
    tree_.plant(root, interview_.about(root).floor());
    announce(&Listener::entered, root);
    frontier_.plant();
    while (!advance()) {
      holdings_.roll_back();
      take_in_answers();
    }
    commit();
    tree_.fell();
    announce(&Listener::matched, root);
  }

  /// Makes the edge of least slack tight, and uses it if it is seen. True once the holdings include the root.
  bool advance() {
    const Lead edge = frontier_.tightest();
    if (edge.tight_at > market_.rise) {
      const Amount amount = edge.tight_at - market_.rise;
      market_.rise = edge.tight_at;
      announce(&Listener::raised, amount);
    }
    if (edge.kind == Kind::kSeenFull) {
      tree_.grow(*edge.source);
      frontier_.add(edge.item);
      announce(&Listener::grew, edge.agent, edge.item);
      return false;
    }
    tree_.shift(edge.agent);
    if (edge.kind == Kind::kSeenOpen) {
      holdings_.add(*edge.source);
      return true;
    }
    if (edge.kind == Kind::kTiedFloor) return sweep(edge.agent);
    probe(edge.agent, edge.kind == Kind::kFloor ? 0 : market_.price(edge.item));
    return false;
  }

  /// Tests the agent's tight edge to an unseen item of this price. She is asked once her blockers are gone, the seen
  /// items worth at least the edge's bound, so she shows a new edge or the bound falls.
  void probe(Agent agent, const Amount& price) {
    const std::span<const Bound> blockers = interview_.about(agent).seen_from(market_.utility(agent) + price);
    some_.start_above(price);
    // If her blockers draw in a fair share of the items that cost as much as they do, she ranks items much as the
    // market does. To widen the line-up to all of those then saves her from naming them one by one.
    const Ladder& ladder = tree_.ladder();
    const Ladder::Top dear = ladder.empty() ? Ladder::Top() : ladder.top(least_price(agent, blockers), price);
    const std::size_t fair_share = std::max(kFewestToWiden, (dear.size() + kWidestFactor - 1) / kWidestFactor);
    if (!some_.gather_few(blockers, fair_share)) some_.gather(ladder, dear, blockers);
    // If a holder reaches for a spared item instead, she has shown a new tight edge, which goes first.
    if (some_.settle()) interview_.pick(agent, some_.prefix());
  }

  /// Her utility and an item's price cover its value, so only those of least value need a look.
  [[nodiscard]] Amount least_price(Agent agent, std::span<const Bound> seen) const {
    const Amount utility = market_.utility(agent);
    Amount least = market_.price(seen.back().item);
    for (const auto [item, source] : seen | std::views::reverse) {
      if (interview_.about(agent).values()[source] - utility >= least) break;
      least = std::min(least, market_.price(item));
    }
    return least;
  }

  /// Asks the agent after all holders, which skips the full items of a long tie. True if her pick is tight, and so
  /// completes the matching; otherwise her floor has fallen.
  bool sweep(Agent agent) {
    everybody_.line_up_all();
    const Edge& pick = interview_.pick(agent, everybody_.prefix());
    const bool tight = pick.value == market_.utility(agent);
    frontier_.expect_ties(tight);
    if (tight) holdings_.add(pick);
    return tight;
  }

  void take_in_answers() {
    interview_.for_each_asked([&](Agent agent) {
      if (const std::optional<Item>& held = market_.matching[agent]) bids_.change(*held, holdings_.slot_of(agent));
      if (market_.in_tree(agent)) frontier_.review(agent);
    });
  }

  void commit() {
    holdings_.commit([&](Item item, std::uint32_t slot) { bids_.change(item, slot); });
  }

  [[nodiscard]] Learned result() const {
    const Prefix& all = everybody_.prefix();
    Learned learned = {.sequence = {all.agents().begin(), all.agents().end()}, .queries = interview_.queries()};
    learned.matching = Matching(all.agents().size());
    learned.duals = market_.duals();
    Amount welfare;
    for (const Agent agent : all.agents()) {
      learned.matching[agent] = market_.matching[agent].value();
      welfare += market_.worth[agent];
    }
    learned.welfare = market_.unit.value_at(welfare, all.agents().size());
    return learned;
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
  BidBook bids_;
  Frontier frontier_;
  Lineup some_;
  Lineup everybody_;  // apart from some_, so that one sweep can reuse the last
};

}  // namespace

Learned learn(Oracle& oracle, const Audience<QueryObserver>& observers, const Audience<Listener>& listeners) {
  return Auction(oracle, observers, listeners).run();
}

Value query_bound(std::size_t agents, std::size_t items) { return Value(agents) * items * (Value(items) + 1) / 2; }

}  // namespace seriatim::auction
