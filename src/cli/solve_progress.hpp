#pragma once

#include <cstdint>
#include <string>

#include "cli/progress_line.hpp"
#include "model/text.hpp"
#include "run/run.hpp"

namespace seriatim::cli {

/// Stands between the learner and the oracle, so it also counts the queries for payments, and shows how far they are.
class SolveProgress final : public Oracle, public paper::Listener, public auction::Listener {
 public:
  SolveProgress(Oracle& source, ProgressLine& line) : source_(source), line_(line) {}

  [[nodiscard]] std::size_t agent_count() const override { return source_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return source_.item_count(); }
  Answer query(Agent agent, std::span<const Agent> after) override {
    constexpr std::uint64_t kQueriesPerLookAtTheClock = 64;
    if (++queries_ % kQueriesPerLookAtTheClock == 0 && line_.due()) line_.show(concat(queries_, " queries", stage_));
    return source_.query(agent, after);
  }

  void planned(const paper::Proxy& /*proxy*/, const paper::Plan& plan) override {
    stage_ = concat(", round ", plan.round, ", the bounds are ", (plan.upper - plan.lower).to_decimal().substr(0, 20),
                    " apart");
  }
  void finished(const Learned& /*learned*/) override { stage_ = ", finding the payments"; }

  void matched(const auction::Market& /*market*/, Agent root) override {
    stage_ = concat(", ", root.index() + 1, " of ", agent_count(), " agents placed");
  }
  void finished(const auction::Market& /*market*/, const Learned& /*learned*/) override {}

 private:
  Oracle& source_;
  ProgressLine& line_;
  std::uint64_t queries_ = 0;
  std::string stage_;
};

}  // namespace seriatim::cli
