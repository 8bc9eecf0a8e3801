// The state of Algorithm 1, with the paper's symbols named once, and the events that expose it.
#pragma once

#include <cstdint>
#include <string_view>

#include "model/events.hpp"
#include "seriatim/table.hpp"

namespace seriatim::paper {

/// The proxy graph G′ and the known edges.
struct Proxy {
  Table<Value> weights;       ///< w′
  ByAgent<Ranking> rankings;  ///< r′, as items best first
  Table<std::uint8_t> known;  ///< 1 on E*

  [[nodiscard]] std::vector<std::pair<Agent, Item>> known_edges() const {
    std::vector<std::pair<Agent, Item>> edges;
    for (const Agent agent : known.agents()) {
      for (const Item item : known.items()) {
        if (known(agent, item) != 0) edges.emplace_back(agent, item);
      }
    }
    return edges;
  }
};

/// What a round sets out from.
struct Plan {
  std::uint64_t round = 0;  ///< from 1
  Matching matching;        ///< M′
  Sequence sequence;        ///< π
  Value upper;              ///< w′(M′)
  Duals duals;              ///< show that M′ has maximum weight in G′
  Matching known_matching;  ///< M*
  Value lower;              ///< w′(M*)
};

/// The cases of Lemma 4.7 that change the proxy. C1 ends the run instead.
enum class Case : std::uint8_t { kNewEdge, kLowerWeight, kSwapRanks };

constexpr std::string_view label(Case fired) {
  if (fired == Case::kNewEdge) return "C2";
  return fired == Case::kLowerWeight ? "C3" : "C4";
}

/// The answer at which π first left E* ∩ M′, and the case that it fired.
struct Update {
  Case fired = Case::kNewEdge;
  Agent agent;
  Answer answer;

  bool operator==(const Update&) const = default;
};

/// A run is: started, then (planned, played, updated) for each round but the last, then planned, played, finished.
class Listener : public Observer {
 public:
  /// Phases 1 and 2 are over.
  virtual void started(const Proxy& /*proxy*/) {}
  virtual void planned(const Proxy& /*proxy*/, const Plan& /*plan*/) {}
  /// π was put to the oracle in full, and `welfare` is SW(π; G).
  virtual void played(const Plan& /*plan*/, const Value& /*welfare*/) {}
  /// `proxy` is the state after the update.
  virtual void updated(const Proxy& /*proxy*/, const Plan& /*plan*/, const Update& /*update*/) {}
  virtual void finished(const Learned& /*learned*/) {}
};

}  // namespace seriatim::paper
