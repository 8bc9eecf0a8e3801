// Where a learner, its checks and its outputs meet. Nothing below this layer knows more than one of them.
#pragma once

#include <array>
#include <string_view>

#include "model/auction_events.hpp"
#include "model/paper_events.hpp"
#include "seriatim/solve.hpp"

namespace seriatim {

/// In the order of the enum.
inline constexpr auto kLearnerNames = std::to_array<std::string_view>({"auto", "paper", "auction", "direct"});
/// Throws InputError for any other word.
Learner learner_named(std::string_view word);

/// Further listeners to the main run. The runs for payments are not shown to them.
struct Observers {
  Audience<QueryObserver> queries;
  Audience<paper::Listener> paper;
  Audience<auction::Listener> auction;
};

/// Resolves kAuto.
Learner choose_learner(const Options& options, const Seats& seats);

/// learn() if `truth` is null, else solve() with `oracle` answering for `truth`. Only the checks see `truth`.
/// Algorithm 1 runs on SingleSeats, and so its listeners, its trace and its certificate speak of those.
Solution run(Oracle& oracle, const Instance* truth, const Options& options, const Observers& observers = {});

}  // namespace seriatim
