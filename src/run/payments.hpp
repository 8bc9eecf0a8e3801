// VCG payments with the Clarke pivot: an agent pays what the others lose by her presence.
#pragma once

#include "model/events.hpp"
#include "seriatim/instance.hpp"

namespace seriatim {

/// From one more run of Algorithm 1 for each agent.
ByAgent<Value> payments_by_reruns(Oracle& oracle, const Instance* truth, bool checks, const Learned& learned);

/// The least Walrasian prices are the payments (Leonard 1983), and the auction ends at those.
ByAgent<Value> payments_from_prices(const Learned& learned);

}  // namespace seriatim
