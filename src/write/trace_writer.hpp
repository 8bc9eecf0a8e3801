#pragma once

#include <ostream>

#include "model/auction_events.hpp"
#include "model/paper_events.hpp"

namespace seriatim {

/// Writes every step of a run as JSON Lines, in the format of docs/command.md.
class TraceWriter final : public QueryObserver, public paper::Listener, public auction::Listener {
 public:
  TraceWriter(std::ostream& out, std::string_view learner, const Oracle& oracle);

  void answered(const Exchange& exchange) override;

  void started(const paper::Proxy& proxy) override;
  void planned(const paper::Proxy& proxy, const paper::Plan& plan) override;
  void updated(const paper::Proxy& proxy, const paper::Plan& plan, const paper::Update& update) override;
  void finished(const Learned& learned) override;

  void started(const auction::Market& /*market*/) override {}
  void entered(const auction::Market& market, Agent root) override;
  void raised(const auction::Market& market, const Amount& amount) override;
  void grew(const auction::Market& market, Agent agent, Item item) override;
  void matched(const auction::Market& market, Agent root) override;
  void finished(const auction::Market& /*market*/, const Learned& learned) override { finished(learned); }

 private:
  std::ostream& out_;
};

}  // namespace seriatim
