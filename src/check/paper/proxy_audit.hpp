#pragma once

#include <optional>

#include "model/paper_events.hpp"

namespace seriatim::paper {

/// Checks the proxy's weights, rankings and known edges against each other, the answers and the round before.
class ProxyAudit final : public Listener, public QueryObserver {
 public:
  ProxyAudit(std::size_t agents, std::size_t items) : answers_(agents, items) {}

  void answered(const Exchange& exchange) override;
  void started(const Proxy& proxy) override;
  void updated(const Proxy& proxy, const Plan& plan, const Update& update) override;

 private:
  void check_row(const Proxy& proxy, Agent agent, std::uint64_t step) const;
  void check_change(const Proxy& proxy, Agent agent, std::uint64_t step) const;

  Table<std::optional<Value>> answers_;
  Proxy before_;
};

}  // namespace seriatim::paper
