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
/// Within a tree, a cell's slack that has fallen rises again only when its agent answers. Checking her row just before
/// each of her answers, and when the tree is done, therefore covers every step.
class StateAudit final : public QueryObserver, public Listener {
 public:
  StateAudit(std::size_t agents, std::size_t items);

  void answered(const Exchange& exchange) override;
  void started(const Market& market) override;
  void entered(const Market& market, Agent root) override;
  void raised(const Market& market, const Value& amount) override;
  void grew(const Market& market, Agent agent, Item item) override;
  void matched(const Market& market, Agent root) override;
  void finished(const Market& market, const Learned& learned) override;

  [[nodiscard]] const Ledger& ledger() const { return ledger_; }
  [[nodiscard]] std::uint64_t step() const { return market_->step; }

 private:
  std::span<const Item> derive(std::span<const Agent> agents);
  void check_cover(Agent agent) const;
  [[noreturn]] void uncovered(Agent agent, Item item) const;
  void check_tight(Agent agent, Item item) const;
  void check_price(Item item) const;
  std::vector<Agent> check_matching(std::size_t entered);
  void check_market(std::size_t entered);
  void check_result(const Learned& learned);
  void check_least_prices() const;

  const Market* market_ = nullptr;
  Ledger ledger_;
  std::uint64_t queries_ = 0;
  // As they were when the last tree was done.
  Duals settled_;
  ByAgent<std::optional<Item>> matching_;
  ItemSet owned_;
};

}  // namespace seriatim::auction
