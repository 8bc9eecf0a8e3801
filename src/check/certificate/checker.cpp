#include "check/certificate/checker.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace seriatim::certificate {
namespace {

ByAgent<Preferences> unknown_preferences(std::size_t agents, std::size_t items) {
  std::vector<Preferences> preferences;
  for (const Agent agent : IdRange<Agent>(agents)) preferences.emplace_back(agent, items);
  return ByAgent<Preferences>(std::move(preferences));
}

/// Each dual times its count. There must be one for each count, and none below 0.
template <class Key>
Value sum_of(const IdVector<Key, Value>& duals, const IdVector<Key, std::size_t>& counts, std::string_view plural) {
  if (duals.size() != counts.size()) {
    throw Rejection(Reason::kBadDuals, "the result has ", duals.size(), " ", plural, ", not ", counts.size());
  }
  Value sum;
  for (const Key key : duals.ids()) {
    if (duals[key] < 0) throw Rejection(Reason::kBadDuals, plural, "[", key, "] is ", duals[key], ", below 0");
    sum += duals[key] * counts[key];
  }
  return sum;
}

}  // namespace

Value sum_of(const Duals& duals, std::size_t agents, const ByItem<std::size_t>& seats) {
  const Value utilities = sum_of(duals.utilities, ByAgent<std::size_t>(agents, 1), "utilities");
  return utilities + sum_of(duals.prices, seats, "prices");
}

Checker::Checker(std::size_t agents, const ByItem<std::size_t>& seats)
    : seats_(seats), stock_(seats), preferences_(unknown_preferences(agents, seats.size())) {}

bool Checker::record(Agent agent, std::span<const Agent> after, const Answer& answer) {
  ++unfinished_records_;
  Sequence named(after.begin(), after.end());
  named.push_back(agent);
  require_distinct(named, Reason::kIllegalQuery);
  if (answer.item.index() >= seats_.size()) throw Rejection(Reason::kIllegalAnswer, "there is no item ", answer.item);
  if (answer.value < 0) throw Rejection(Reason::kIllegalAnswer, "the value ", answer.value, " is below 0");

  stock_.put_all_back();
  const bool derived = std::ranges::all_of(after, [&](Agent earlier) {
    const Answer* pick = preferences_[earlier].pick(stock_.free());
    if (pick == nullptr) return false;
    stock_.take(pick->item);
    if (!stock_.free().contains(answer.item)) {
      throw Rejection(Reason::kContradiction, "agent ", agent, " takes item ", answer.item, ", but agent ", earlier,
                      " has taken it before her");
    }
    return true;
  });
  const std::size_t seen_before = preferences_[agent].seen_count();
  preferences_[agent].record_value(answer);
  if (derived) preferences_[agent].record_choice(answer, stock_.free());
  seen_count_ += preferences_[agent].seen_count() - seen_before;
  --unfinished_records_;
  return derived;
}

Yield Checker::accept(std::span<const Agent> sequence, const Duals& duals) const {
  if (unfinished_records_ != 0) throw Rejection(Reason::kUnproved, "an earlier answer was rejected");
  Yield yield = play(sequence);
  const Value total = sum_of(duals, preferences_.size(), seats_);
  require_feasible(duals);
  // Each value is at most its bound, so no matching is worth more than `total`.
  if (total == yield.welfare) return yield;
  throw Rejection(Reason::kBadDuals, "utilities and prices add up to ", total, ", but the welfare is ", yield.welfare);
}

Yield Checker::play(std::span<const Agent> sequence) const {
  if (sequence.size() != preferences_.size()) {
    throw Rejection(Reason::kIllegalSequence, "the sequence has ", sequence.size(), " agents, not ",
                    preferences_.size());
  }
  require_distinct(sequence, Reason::kIllegalSequence);
  Yield yield{Matching(sequence.size()), 0};
  Stock stock(seats_);
  for (const Agent agent : sequence) {
    const Answer* pick = preferences_[agent].pick(stock.free());
    if (pick == nullptr) {
      throw Rejection(Reason::kUnproved, "the answers do not show what agent ", agent,
                      " takes in her turn, and for what value");
    }
    stock.take(pick->item);
    yield.matching[agent] = pick->item;
    yield.welfare += pick->value;
  }
  return yield;
}

ByItem<Value> Checker::bounds(Agent agent) const { return preferences_[agent].bounds(); }

void Checker::require_distinct(std::span<const Agent> agents, Reason reason) const {
  ByAgent<std::uint8_t> listed(preferences_.size());
  for (const Agent agent : agents) {
    if (agent.index() >= listed.size()) throw Rejection(reason, "there is no agent ", agent);
    if (std::exchange(listed[agent], 1) != 0) throw Rejection(reason, "agent ", agent, " appears twice");
  }
}

void Checker::require_feasible(const Duals& duals) const {
  for (const Agent agent : preferences_.ids()) {
    const ByItem<Value> most = bounds(agent);
    for (const Item item : most.ids()) {
      if (most[item] > duals.utilities[agent] + duals.prices[item]) {
        throw Rejection(Reason::kBadDuals, "agent ", agent, " may value item ", item, " at ", most[item],
                        ", above her utility ", duals.utilities[agent], " plus its price ", duals.prices[item]);
      }
    }
  }
}

}  // namespace seriatim::certificate
