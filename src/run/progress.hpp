#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "model/text.hpp"
#include "run/run.hpp"

namespace seriatim {

/// Stands between the learner and the oracle, so it also counts the queries for payments, and tells how far they are.
class Progress final : public Oracle, public paper::Listener, public auction::Listener {
 public:
  using Tell = std::function<void(const std::string&)>;

  Progress(Oracle& source, const Tell& tell) : source_(source), tell_(tell) {}

  [[nodiscard]] std::size_t agent_count() const override { return source_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return source_.item_count(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return source_.item_capacity(item); }
  Answer query(Agent agent, std::span<const Agent> after) override {
    constexpr std::uint64_t kQueriesPerWord = 64;
    if (++queries_ % kQueriesPerWord == 0) tell_(concat(queries_, " queries", stage_));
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
  const Tell& tell_;
  std::uint64_t queries_ = 0;
  std::string stage_;
};

}  // namespace seriatim
