#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "check/conformance/transcript.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/testing/proxy_state.hpp"

namespace seriatim::conformance {

/// Holds reported states to what is true of every run of Algorithm 1. It assumes nothing about M′, π, the starting
/// ranking, which queries are repeated, or where in its round a state is sent.
class StateAudit {
 public:
  /// Both must outlive the audit.
  StateAudit(const Instance& truth, const Transcript& transcript) : truth_(truth), transcript_(transcript) {}

  /// Throws Foul.
  void check(const ProxyState& state);

 private:
  struct Snapshot {
    Table<Value> weights;
    std::vector<Ranking> rankings;
    Table<std::uint8_t> known;

    bool operator==(const Snapshot&) const = default;
  };

  void check_shape(const ProxyState& state) const;
  void check_cell(const Snapshot& now, Agent agent, Item item) const;
  void check_ranking(const Snapshot& now, Agent agent) const;
  void check_known_matching(const Snapshot& now) const;
  void check_progress(const Snapshot& before, const Snapshot& now);
  [[nodiscard]] std::size_t inversions(const Snapshot& snapshot) const;
  [[noreturn]] void violated(const std::string& lemma, const std::string& facts) const;

  const Instance& truth_;
  const Transcript& transcript_;
  std::optional<Snapshot> last_;
  std::uint64_t count_ = 0;
  bool stood_still_ = false;
};

}  // namespace seriatim::conformance
