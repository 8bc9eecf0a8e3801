#pragma once

#include <optional>
#include <vector>

#include "model/paper_events.hpp"
#include "model/potential.hpp"
#include "write/page/recording.hpp"

namespace seriatim::page {

/// Algorithm 1 as steps: one for phases 1 and 2, then one a round.
class PaperRecorder final : public paper::Listener {
 public:
  explicit PaperRecorder(Recording& recording) : recording_(recording) {}

  void answered(const Exchange& exchange);

  void started(const paper::Proxy& proxy) override;
  void planned(const paper::Proxy& proxy, const paper::Plan& plan) override;
  void played(const paper::Plan& plan, const Value& welfare) override;
  void updated(const paper::Proxy& proxy, const paper::Plan& plan, const paper::Update& update) override;
  void finished(const Learned& learned) override;

 private:
  /// Fills in all that every kind of step has. `now` is compared with proxy_ to find what changed.
  void draw(Step& step, const paper::Proxy& now, const paper::Plan& plan) const;

  Recording& recording_;
  std::vector<Query> opening_;
  /// Made at the start, so that a run of the other learner pays nothing for it.
  std::optional<paper::PotentialMeter> meter_;
  paper::Proxy proxy_;  ///< as the round found it
  paper::Plan closing_plan_;
  Value welfare_;
};

}  // namespace seriatim::page
