#pragma once

#include <string>
#include <vector>

#include "read/source.hpp"
#include "read/table/reading.hpp"

namespace seriatim::reading {

struct Proposal {
  Reading reading;
  /// As in Content.
  std::vector<std::string> phrases;
};

/// Follows the options and guesses the rest, with a note or a warning for each guess. Refuses where two readings are
/// both likely. States the outcome as options in the source's account.
Proposal propose(Rows& rows, const Frame& frame, const Source& source);

}  // namespace seriatim::reading
