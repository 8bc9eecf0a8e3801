#include "check/conformance/loop_watch.hpp"

#include <algorithm>
#include <map>

namespace seriatim::conformance {
namespace {

/// Eight rounds of Algorithm 1, since a loop may pass through several plans.
constexpr std::size_t kLongestBlockPerAgent = 16;
/// Phases 1 and 2 and the last round, which no surprise accounts for.
constexpr std::uint64_t kPlainRepeats = 4;
constexpr std::uint64_t kCirclingRepeats = 16;

std::uint64_t hash_of(Agent agent, std::span<const Agent> after) {
  std::uint64_t hash = agent.index() + 1;
  for (const Agent earlier : after) hash = ((hash ^ (hash >> 29)) * 0x9e3779b97f4a7c15) + earlier.index() + 1;
  return hash;
}

}  // namespace

LoopWatch::LoopWatch(const Instance& truth)
    : items_(truth.item_count()),
      favourites_(truth.agent_count()),
      echoes_(kLongestBlockPerAgent * truth.agent_count()) {
  for (const Agent agent : truth.agents()) favourites_[agent] = truth.ranking(agent).front();
}

std::optional<LoopWatch::Loop> LoopWatch::add(Agent agent, std::span<const Agent> after, Item picked) {
  if (hashes_.size() == 2 * echoes_.size()) {
    hashes_.erase(hashes_.begin(), hashes_.begin() + std::ssize(echoes_));
    asked_.erase(asked_.begin(), asked_.begin() + std::ssize(echoes_));
  }
  const std::size_t earlier = hashes_.size();
  const std::uint64_t hash = hashes_.emplace_back(hash_of(agent, after));
  asked_.push_back({(agent.index() * items_) + picked.index(),
                    picked == favourites_[agent] ? 0 : (2 * (items_ - after.size())) - 1});

  std::size_t shortest = 0;
  for (std::size_t length = std::min(earlier, echoes_.size()); length > 0; --length) {
    std::uint64_t& echoes = echoes_[length - 1];
    echoes = hashes_[earlier - length] == hash ? echoes + 1 : 0;
    if (echoes >= kPlainRepeats * length) shortest = length;
  }
  const std::uint64_t times = shortest == 0 ? 1 : 1 + (echoes_[shortest - 1] / shortest);
  circling_ = times >= kCirclingRepeats;
  if (shortest == 0 || echoes_[shortest - 1] % shortest != 0) return std::nullopt;

  const std::uint64_t surprises = surprises_in_last(shortest);
  repetitive_ = repetitive_ || times > (2 * surprises) + kPlainRepeats;
  // A block that is shorter than a play is no round at all. It may be part of some other method, and costs little.
  const bool is_round = shortest >= favourites_.size();
  const std::uint64_t limit =
      is_round ? 64 + std::max<std::uint64_t>(4 * items_, 3 * surprises) : 1000 + (4 * items_ * items_);
  if (times <= limit) return std::nullopt;
  return Loop{shortest, times};
}

std::uint64_t LoopWatch::surprises_in_last(std::size_t length) const {
  std::map<std::size_t, std::uint64_t> by_cell;
  for (const Asked& query : std::span(asked_).last(length)) {
    if (query.surprises > 0) by_cell[query.cell] = std::max(by_cell[query.cell], query.surprises);
  }
  std::uint64_t sum = 0;
  for (const auto& [cell, surprises] : by_cell) sum += surprises;
  return sum;
}

}  // namespace seriatim::conformance
