// The learner that these examples test. Put yours in its place.
#pragma once

#include <algorithm>
#include <span>

#include <seriatim/oracle.hpp>

/// Plays every sequence, and keeps the best.
inline seriatim::Sequence my_learner(seriatim::Oracle& oracle) {
  seriatim::Sequence order;
  for (std::size_t agent = 0; agent < oracle.agent_count(); ++agent) order.emplace_back(agent);
  seriatim::Sequence best;
  seriatim::Value most = -1;
  do {
    seriatim::Value welfare;
    for (std::size_t turn = 0; turn < order.size(); ++turn) {
      welfare += oracle.query(order[turn], std::span(order).first(turn)).value;
    }
    if (welfare > most) {
      most = welfare;
      best = order;
    }
  } while (std::next_permutation(order.begin(), order.end()));
  return best;
}
