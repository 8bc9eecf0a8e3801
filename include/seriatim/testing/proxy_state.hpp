#pragma once

#include <utility>
#include <vector>

#include "seriatim/ids.hpp"
#include "seriatim/table.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

/// What an implementation of Algorithm 1 holds in one round.
struct ProxyState {
  Table<Value> weights;                       ///< w′
  std::vector<Ranking> rankings;              ///< r′, as items best first
  std::vector<std::pair<Agent, Item>> known;  ///< E*

  bool operator==(const ProxyState&) const = default;
};

}  // namespace seriatim
