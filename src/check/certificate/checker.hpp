// The checking core: the rules of docs/certificates.md. It parses nothing, and links only the model.
#pragma once

#include <cstddef>
#include <span>

#include "check/certificate/preferences.hpp"
#include "check/certificate/rejection.hpp"
#include "check/certificate/stock.hpp"
#include "model/events.hpp"

namespace seriatim::certificate {

/// What a sequence yields in every instance that gives the answers.
struct Yield {
  Matching matching;
  Value welfare;
};

/// The utilities, plus each price once for each seat. Throws Rejection unless all are there and none is below 0.
Value sum_of(const Duals& duals, std::size_t agents, const ByItem<std::size_t>& seats);

/// Every method throws Rejection when a rule is broken.
class Checker {
 public:
  /// Each item has a seat at least, and together they have one for each agent.
  Checker(std::size_t agents, const ByItem<std::size_t>& seats);
  Checker(std::size_t agents, std::size_t items) : Checker(agents, ByItem<std::size_t>(items, 1)) {}

  /// Returns whether the whole prefix was derived. Once it has thrown, accept() never returns.
  bool record(Agent agent, std::span<const Agent> after, const Answer& answer);

  /// The one place that accepts: it returns only if the sequence is optimal in every instance that gives the answers.
  [[nodiscard]] Yield accept(std::span<const Agent> sequence, const Duals& duals) const;

  /// Two steps of accept(), for those who have yet to find duals.
  [[nodiscard]] Yield play(std::span<const Agent> sequence) const;
  [[nodiscard]] ByItem<Value> bounds(Agent agent) const;

  /// Memory is at most one bit for each item, times this many pairs of an agent and an item that she was seen to pick.
  [[nodiscard]] std::size_t seen_count() const { return seen_count_; }

 private:
  void require_distinct(std::span<const Agent> agents, Reason reason) const;
  void require_feasible(const Duals& duals) const;

  ByItem<std::size_t> seats_;
  Stock stock_;
  ByAgent<Preferences> preferences_;
  std::size_t seen_count_ = 0;
  std::size_t unfinished_records_ = 0;
};

}  // namespace seriatim::certificate
