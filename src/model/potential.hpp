#pragma once

#include <cstdint>
#include <string>

#include "model/paper_events.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::paper {

/// How far the proxy is from the truth. Each round lowers it in lexicographic order (Lemma 4.8).
struct Potential {
  std::int64_t unknown_edges = 0;
  Value excess;  ///< Σ(w′ − w)
  /// Departure: pairs that r′ and r order differently. The paper's Σ|r′ − r| can stay level at a swap.
  std::int64_t inversions = 0;

  auto operator<=>(const Potential&) const = default;
  [[nodiscard]] std::string to_string() const;
};

/// Keeps the potential up to date at the cost of one row a round.
class PotentialMeter {
 public:
  explicit PotentialMeter(Instance truth);

  /// Measures `agent`'s row of the proxy afresh. Her proxy ranking must list each item once.
  void measure(const Proxy& proxy, Agent agent);
  [[nodiscard]] const Potential& total() const { return total_; }

 private:
  Instance truth_;
  Table<std::uint32_t> true_ranks_;
  ByAgent<Potential> rows_;
  Potential total_;
};

}  // namespace seriatim::paper
