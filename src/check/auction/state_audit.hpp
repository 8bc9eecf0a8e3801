#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "check/auction/ledger.hpp"
#include "model/auction_events.hpp"

namespace seriatim::auction {

/// The invariants that need only the market and the answers, so they hold against a live oracle too. Add it to both
/// audiences. Throws InvariantViolation.
///
/// Within a tree, a cell's slack that has fallen rises again only when an answer lowers its bound. Checking each bound
/// as it is lowered, and all when the tree is done, therefore covers every step. And since no price falls and no bound
/// rises, a row that was checked stays covered until the price of her own item has used up its least slack.
class StateAudit final : public QueryObserver, public Listener {
 public:
  StateAudit(std::size_t agents, const Seats& seats);

  void answered(const Exchange& exchange) override;
  void started(const Market& market) override;
  void entered(const Market& market, Agent root) override;
  void raised(const Market& market, const Amount& amount) override;
  void grew(const Market& market, Agent agent, Item item) override;
  void matched(const Market& market, Agent root) override;
  void finished(const Market& market, const Learned& learned) override;

  [[nodiscard]] const Ledger& ledger() const { return ledger_; }
  [[nodiscard]] const Market& market() const { return *market_; }

 private:
  /// A holder's row is covered while her item costs no more than `limit`. Only her latest pass counts.
  struct Pass {
    Amount limit;
    std::uint64_t serial = 0;
    Agent agent;
  };

  [[nodiscard]] std::uint64_t step() const { return market_->step; }
  [[nodiscard]] Value shown(const Amount& amount) const { return market_->unit.value(amount); }
  [[nodiscard]] Value shown_at(const Amount& level) const { return market_->unit.value_at(level); }
  std::span<const Item> derive(std::span<const Agent> agents);
  void check_cell(Agent agent, Item item, const Amount& bound) const;
  void check_least_bound(Agent agent) const;
  void check_cover(Agent agent) const;
  void check_tight(Agent agent, Item item) const;
  void check_price(Item item) const;
  void check_open(Item item) const;
  void check_matching(std::size_t entered);
  void check_prices();
  [[nodiscard]] Amount best_alternative(Agent agent) const;
  void renew_pass(Agent agent);
  void check_market(std::size_t entered);
  void check_result(const Learned& learned);
  void check_least_prices() const;

  const Market* market_ = nullptr;
  Seats seats_;
  Ledger ledger_;
  std::uint64_t queries_ = 0;
  std::size_t entered_ = 0;
  // As they were when the last tree was done.
  ByItem<Amount> prices_;
  ByItem<std::int64_t> least_prices_;  ///< by Amount::at_least()
  ByAgent<std::optional<Item>> matching_;
  ByAgent<Amount> worth_;
  ByItem<std::size_t> loads_;

  ByItem<std::vector<Pass>> passes_;  ///< heaps, with the least limit on top
  ByAgent<std::uint64_t> serials_;
  std::vector<Item> vacated_;
  std::vector<Agent> due_;  ///< those whose row must be checked again
};

}  // namespace seriatim::auction
