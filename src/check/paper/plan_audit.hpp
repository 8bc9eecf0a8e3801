#pragma once

#include <optional>

#include "model/paper_events.hpp"

namespace seriatim::paper {

/// Checks that M*, M′ and π are what the proxy calls for, and that the two bounds only close in.
class PlanAudit final : public Listener {
 public:
  void planned(const Proxy& proxy, const Plan& plan) override;
  void played(const Plan& plan, const Value& welfare) override;

 private:
  struct Bounds {
    Value lower;
    Value upper;
  };
  std::optional<Bounds> before_;
};

}  // namespace seriatim::paper
