#include "write/page/paper_recorder.hpp"

#include <algorithm>
#include <utility>

namespace seriatim::page {

void PaperRecorder::answered(const Exchange& exchange) {
  if (!meter_ && opening_.size() < 2 * Window::kLargestWhole) opening_.push_back(query_of(exchange));
}

void PaperRecorder::started(const paper::Proxy& proxy) {
  proxy_ = proxy;
  meter_.emplace(recording_.truth());
  for (const Agent agent : proxy.known.agents()) {
    meter_->measure(proxy, agent);
    for (const Item item : proxy.known.items()) {
      if (proxy.known(agent, item) != 0) recording_.learn(agent, item);
    }
  }
}

// The opening step waits for the first plan, so that it has bounds like every other.
void PaperRecorder::planned(const paper::Proxy& proxy, const paper::Plan& plan) {
  if (plan.round != 1) return;
  Step& step = *recording_.sample(Agent(0), Item(0));
  step.kind = "phases";
  step.asked = std::move(opening_);
  draw(step, proxy, plan);
}

void PaperRecorder::played(const paper::Plan& plan, const Value& welfare) {
  welfare_ = welfare;
  if (welfare == plan.upper) closing_plan_ = plan;
}

void PaperRecorder::updated(const paper::Proxy& proxy, const paper::Plan& plan, const paper::Update& update) {
  const Agent agent = update.agent;
  const Item planned = plan.matching[agent];
  const Item changed = update.fired == paper::Case::kLowerWeight ? planned : update.answer.item;
  meter_->measure(proxy, agent);
  recording_.learn(agent, update.answer.item);

  if (Step* step = recording_.sample(agent, changed)) {
    step->kind = label(update.fired);
    step->agent = agent;
    step->item = update.answer.item;
    step->planned = planned;
    step->amounts = {welfare_, proxy_.weights(agent, changed), proxy.weights(agent, changed)};
    const std::span<const Agent> after(plan.sequence.begin(), std::ranges::find(plan.sequence, agent));
    step->asked = {query_of({agent, after, update.answer})};
    draw(*step, proxy, plan);
  }

  std::ranges::copy(proxy.weights.row(agent), proxy_.weights.row(agent).begin());
  std::ranges::copy(proxy.known.row(agent), proxy_.known.row(agent).begin());
  proxy_.rankings[agent] = proxy.rankings[agent];
}

void PaperRecorder::finished(const Learned& /*learned*/) {
  Step& step = recording_.last();
  step.kind = "C1";
  step.amounts = {welfare_};
  draw(step, proxy_, closing_plan_);
}

void PaperRecorder::draw(Step& step, const paper::Proxy& now, const paper::Plan& plan) const {
  const paper::Potential& potential = meter_->total();
  step.bounds = {plan.upper, plan.lower};
  step.measures = {potential.unknown_edges, potential.excess, potential.inversions};
  for (const Agent agent : step.window.agents) {
    const std::vector<std::size_t> ranks = ranks_of(step.window.items, now.rankings[agent]);
    step.ranks.insert(step.ranks.end(), ranks.begin(), ranks.end());
    for (const Item item : step.window.items) {
      const bool swapped = step.kind == "C4" && agent == step.agent && (item == step.item || item == step.planned);
      std::uint8_t marks = 0;
      if (now.known(agent, item) != 0) marks |= kKnown;
      if (plan.matching[agent] == item) marks |= kMatched;
      if (plan.known_matching[agent] == item) marks |= kKnownMatched;
      if (swapped || now.weights(agent, item) != proxy_.weights(agent, item) ||
          now.known(agent, item) != proxy_.known(agent, item)) {
        marks |= kChanged;
      }
      step.marks.push_back(marks);
      step.weights.push_back(now.weights(agent, item));
    }
  }
}

}  // namespace seriatim::page
