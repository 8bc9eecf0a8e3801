#include "kit/prove/trail.hpp"

#include <algorithm>
#include <array>

#include "kit/prove/inconclusive.hpp"
#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::kit::prove {
namespace {

constexpr std::size_t kMostForks = 300;

std::string in_words(const wire::Query& query) {
  return concat("asked for agent ", query.agent, " after ", index_array(query.after));
}

std::string in_words(const Returned& result) { return "returned " + result.words; }

std::string in_words(const Constraint& constraint) {
  static constexpr std::array kRelations = {"", " < ", " == ", " <= ", " > ", " != ", " >= "};
  std::string text;
  for (const auto& [unknown, coefficient] : constraint.form.parts) {
    const Value size = std::max(coefficient, -coefficient);
    if (!text.empty()) text += coefficient < 0 ? " - " : " + ";
    text += concat(size == 1 ? "" : concat(size, ' '), 'x', unknown);
  }
  return "asked whether " + excerpt(concat(text, kRelations.at(constraint.signs), -constraint.form.constant), 200);
}

std::string in_words(const Choice& choice) { return concat("needed a pick of agent ", choice.agent); }

std::string in_words(const Barring& /*pair*/) { return "was shown a table"; }

[[noreturn]] void stray(const std::string& now, const Event& before) {
  throw Inconclusive(Reason::kNotDeterministic,
                     concat("after the same answers, the learner once ", describe(before), " and once ", now));
}

}  // namespace

Returned::Returned(const TableClaim& claim)
    : words(concat(claim.infeasible ? "infeasible" : "", claim.sequence.empty() ? "" : index_array(claim.sequence),
                   claim.sequence.empty() || claim.matching.empty() ? "" : " and ",
                   claim.matching.empty() ? "" : "the matching " + seating_array(claim.matching))) {}

std::string describe(const Event& event) {
  return std::visit([](const auto& kind) { return in_words(kind); }, event);
}

const Step* Trail::repeat(const Event& event) {
  if (done_ == steps_.size()) return nullptr;
  const Step& step = steps_[done_++];
  if (step.event != event) stray(describe(event), step.event);
  forks_ += step.forked() ? 1 : 0;
  return &step;
}

void Trail::postpone(std::size_t outcome, Point witness) {
  branches_.push_back({steps_.size(), outcome, std::move(witness)});
}

const Step& Trail::add(Event event, std::size_t outcome) {
  const auto earlier = std::find_if(branches_.rbegin(), branches_.rend(),
                                    [&](const Branch& branch) { return branch.step != steps_.size(); });
  const auto ways = static_cast<std::size_t>(1 + (earlier - branches_.rbegin()));
  if (ways > 1 && ++forks_ > kMostForks) {
    throw Inconclusive(Reason::kLongPath, concat("one path forks more than ", kMostForks, " times"));
  }
  steps_.push_back({std::move(event), outcome, ways});
  return steps_[done_++];
}

double Trail::share() const {
  double share = 1;
  for (const Step& step : steps_) share /= static_cast<double>(step.ways);
  return share;
}

void Trail::require_repeated() const {
  if (done_ < steps_.size()) stray("stopped", steps_[done_].event);
}

bool Trail::next_run() {
  if (branches_.empty()) return false;
  take(std::move(branches_.back()));
  branches_.pop_back();
  return true;
}

std::optional<Trail> Trail::split() {
  if (branches_.size() < 2) return std::nullopt;
  Trail other({});
  other.steps_ = steps_;
  other.take(std::move(branches_.front()));
  branches_.pop_front();
  return other;
}

void Trail::take(Branch branch) {
  steps_.resize(branch.step + 1);
  steps_.back().outcome = branch.outcome;
  witness_ = std::move(branch.witness);
  done_ = forks_ = 0;
}

}  // namespace seriatim::kit::prove
