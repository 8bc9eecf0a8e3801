#pragma once

#include <optional>
#include <string_view>

#include "model/auction_events.hpp"
#include "write/page/recording.hpp"

namespace seriatim::page {

/// The auction as steps: one for each query and each move of the market.
class AuctionRecorder final : public auction::Listener {
 public:
  explicit AuctionRecorder(Recording& recording) : recording_(recording) {}

  void answered(const Exchange& exchange);

  void started(const auction::Market& market) override;
  void entered(const auction::Market& market, Agent root) override;
  void raised(const auction::Market& market, const Amount& amount) override;
  void grew(const auction::Market& market, Agent agent, Item item) override;
  void matched(const auction::Market& market, Agent root) override;
  void finished(const auction::Market& market, const Learned& learned) override;

 private:
  /// A step about the cell in focus, with the market drawn; null if it is not in the sample.
  Step* sample(std::string_view kind);
  void draw(Step& step, const auction::Market& market) const;
  [[nodiscard]] Value best_value(Agent agent) const;

  Recording& recording_;
  const auction::Market* market_ = nullptr;  ///< null unless the auction is running
  Agent agent_;
  Item item_;
  /// The best values of the agents yet to enter. With them, utilities and prices bound the optimum at every step.
  Value waiting_;
};

}  // namespace seriatim::page
