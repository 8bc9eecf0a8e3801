// Shards divide the instances by how the agents' rankings begin. The learner has no say in that, so shards that run on
// different machines cover every instance between them, whatever it does.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "kit/judge/campaign.hpp"

namespace seriatim::kit::prove {

inline constexpr std::uint64_t kMostShards = 1'000'000'000;

/// What a proof is about, besides sizes.
struct Game {
  bool table = false;
  Shapes with = {};
  bool minimize = false;
  /// A solver is shown the rankings.
  bool rankings = false;
};

struct Size {
  std::size_t agents = 0;
  /// For each item.
  std::vector<std::size_t> seats;
  Game game = {};

  static Size plain(std::size_t agents, std::size_t items) { return {agents, std::vector<std::size_t>(items, 1)}; }
  [[nodiscard]] std::size_t items() const { return seats.size(); }
  /// All are at least 0. If values may be negative, each is its own unknown less a last one that all share.
  [[nodiscard]] std::size_t unknowns() const { return (agents * items()) + (game.with.negative ? 1 : 0); }
};

/// The instances in which each agent's ranking begins like this.
using Slice = ByAgent<Ranking>;

/// The slices of one shard. Those of a split fix every agent's favourite, then second choices one agent at a time, and
/// so on until there are as many slices as shards. If the size has fewer rankings than that, some shards get none.
std::vector<Slice> slices_of(const Size& size, const Shard& shard);

}  // namespace seriatim::kit::prove
