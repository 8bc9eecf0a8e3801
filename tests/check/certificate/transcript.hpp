#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "model/events.hpp"
#include "support/instances.hpp"

namespace seriatim::testing_verify {

struct Asked {
  Agent agent;
  Sequence after;
  Answer answer;
};

/// A certificate in a form that is easy to forge.
struct Transcript {
  std::size_t agents = 0;
  std::size_t items = 0;
  std::vector<Asked> exchanges;
  Sequence sequence;
  std::optional<Duals> duals;
};

}  // namespace seriatim::testing_verify
