#pragma once

#include <optional>

#include "kit/cases/random.hpp"
#include "kit/zoo/arithmetic.hpp"
#include "kit/zoo/learners.hpp"

namespace seriatim::zoo {

bool is_known(const ProxyState& proxy, Agent agent, Item item);
std::size_t place_of(const Ranking& ranking, Item item);

/// M′, π and M* for a proxy, by dynamic programming over sets of items.
class Planner {
 public:
  explicit Planner(const Variant& variant)
      : fault_(variant.fault), style_(variant.style), arithmetic_{variant.fault}, random_(variant.style) {}

  Matching proxy_matching(const ProxyState& proxy);
  Matching known_matching(const ProxyState& proxy);
  /// Throws if no sequence yields the matching in the proxy.
  Sequence sequence_for(const ProxyState& proxy, const Matching& matching);

 private:
  /// The greatest weight wins, and then the least penalty.
  struct Score {
    Value weight;
    std::uint64_t penalty = 0;
  };

  [[nodiscard]] Matching best_matching(const Table<std::optional<Score>>& scores) const;
  [[nodiscard]] Value epsilon(const ProxyState& proxy) const;

  Fault fault_;
  std::uint64_t style_;
  Arithmetic arithmetic_;
  kit::Random random_;
};

}  // namespace seriatim::zoo
