// The Hungarian method on upper bounds, which confirms an edge by a query only when it is about to use it.
#include "learn/auction/learner.hpp"

#include <vector>

#include "learn/auction/frontier.hpp"
#include "learn/auction/interview.hpp"
#include "learn/auction/lineup.hpp"
#include "learn/auction/prober.hpp"
#include "learn/auction/tree.hpp"

namespace seriatim::auction {
namespace {

using Kind = Lead::Kind;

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
        prober_(market_, interview_, holdings_, tree_.ladder()),
        everybody_(market_, interview_, holdings_) {}

  Learned run() {
    listeners_.notify(&Listener::started, market_);
    interview_.ask_favourites();
    for (const Agent agent : market_.matching.ids()) admit(agent);
    line_up_everybody();
    commit();
    const Learned learned = result();
    announce(&Listener::finished, learned);
    return learned;
  }

 private:
  void admit(Agent root) {
    tree_.plant(root, interview_.about(root).values().front());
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
    // No holder may have an open item for a rival, or she could leave her seat in a line-up. An edge that has one is
    // tied with it, so a sweep settles which of the two she prefers.
    const bool is_seen = edge.kind == Kind::kSeenOpen || edge.kind == Kind::kSeenFull;
    const bool is_usable = is_seen && holdings_.full().includes(edge.source->rivals.words());
    if (is_usable && edge.kind == Kind::kSeenFull) {
      tree_.grow(*edge.source);
      frontier_.add(edge.item);
      announce(&Listener::grew, edge.agent, edge.item);
      return false;
    }
    tree_.shift(edge.agent);
    if (is_usable) {
      holdings_.add(*edge.source);
      return true;
    }
    if (is_seen || edge.kind == Kind::kTiedFloor) return sweep(edge.agent);
    prober_.probe(edge);
    return false;
  }

  /// Asks the agent after all holders, which skips the full items of a long tie. True if her pick is tight, and so
  /// completes the matching; otherwise her bounds on all open items have fallen.
  bool sweep(Agent agent) {
    line_up_everybody();
    const Edge& pick = interview_.pick(agent, everybody_.prefix());
    const bool tight = pick.value == market_.utility(agent);
    frontier_.expect_ties(tight);
    if (tight) holdings_.add(pick);
    return tight;
  }

  /// It keeps the last such line-up as far as that still holds, and then its order of items. The oracle and the audit
  /// are much quicker on a prefix that is like an earlier one.
  void line_up_everybody() {
    const Prefix& last = everybody_.prefix();
    std::size_t kept = 0;
    while (kept < last.size() && holdings_.still_holds(last.agents()[kept], last.picks()[kept])) ++kept;
    const std::vector<Item> rest(last.picks().begin() + static_cast<std::ptrdiff_t>(kept), last.picks().end());
    everybody_.start(-1, kept);  // no item costs so little, so none is spared
    for (const Item item : rest) everybody_.gather(item);
    for (const Item item : market_.seats.ids()) everybody_.gather(item);
    static_cast<void>(everybody_.settle());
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
  Prober prober_;
  Lineup everybody_;
};

}  // namespace

Learned learn(Oracle& oracle, const Audience<QueryObserver>& observers, const Audience<Listener>& listeners) {
  return Auction(oracle, observers, listeners).run();
}

Value query_bound(std::size_t agents, std::size_t items) { return Value(agents) * items * (Value(items) + 1) / 2; }

}  // namespace seriatim::auction
