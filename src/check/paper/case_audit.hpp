#pragma once

#include <optional>
#include <vector>

#include "model/paper_events.hpp"

namespace seriatim::paper {

/// Lemma 4.7: works out from the answers which case a round is in, and holds the learner to it.
class CaseAudit final : public Listener, public QueryObserver {
 public:
  void answered(const Exchange& exchange) override;
  void planned(const Proxy& proxy, const Plan& plan) override;
  void played(const Plan& plan, const Value& welfare) override;
  void updated(const Proxy& proxy, const Plan& plan, const Update& update) override;
  void finished(const Learned& learned) override;

 private:
  struct Turn {
    Agent agent;
    Answer answer;
  };

  [[nodiscard]] std::optional<Update> first_surprise(const Plan& plan) const;
  void check_planned_item_was_free(const Plan& plan, Agent agent) const;

  const Proxy* proxy_ = nullptr;  ///< the learner's, which stays as planned until π has been played
  std::vector<Turn> turns_;       ///< this round's play of π
  bool playing_ = false;
  std::uint64_t round_ = 0;
  Value welfare_;
  std::optional<Update> due_;  ///< empty in case C1
};

}  // namespace seriatim::paper
