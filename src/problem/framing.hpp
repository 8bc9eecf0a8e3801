// What a Problem has around its reduction: the lottery and the way out of infeasibility, which are steps before and
// after it, and what there is to say about the table.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "problem/preferences.hpp"
#include "problem/reduction.hpp"
#include "seriatim/problem.hpp"

namespace seriatim {

struct Framing {
  bool partial = false;
  std::optional<std::uint64_t> seed;
  /// For rankings, what each place is worth to everyone; otherwise an agent's own values give the places.
  std::vector<Value> place_scores;
  /// What an item is worth to an agent who said nothing of it, if any did.
  std::optional<Value> unlisted;

  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  std::vector<std::string> summary;
  std::vector<std::string> reading;

  /// The rest is set by pose(). The reduction has the agents in the order of the draw, and these are the user's.
  ByAgent<std::string> agent_names;
  ByAgent<Agent> drawn;
  /// What the items without a seat are worth to each agent: the model leaves them out, but they have their places.
  ByAgent<std::vector<Value>> closed_values;

  /// From the reduction's agents to the user's.
  void restore_agents(Allocation& allocation) const;
  void restore_agents(VerifiedAllocation& verified) const;

  static const Framing& of(const Problem& problem) { return *problem.framing_; }
  /// As reduce().
  Problem pose(Preferences table, Terms terms) &&;
};

}  // namespace seriatim
