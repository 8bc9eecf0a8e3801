#pragma once

#include <cstddef>

#include "model/auction_events.hpp"
#include "model/events.hpp"

namespace seriatim::auction {

/// Finds a sequence of the greatest welfare. The prices in the duals are the least Walrasian prices, so an agent's VCG
/// payment is the price of her item. Throws InconsistentOracle if no instance gives the oracle's answers.
/// The oracle must have an agent, and a seat for each.
Learned learn(Oracle& oracle, const Audience<QueryObserver>& observers = {}, const Audience<Listener>& listeners = {});

/// n·m(m+1)/2: each query shows an agent's value for a new item, or orders a new pair of items for her.
Value query_bound(std::size_t agents, std::size_t items);

}  // namespace seriatim::auction
