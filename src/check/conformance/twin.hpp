#pragma once

#include <optional>

#include "check/conformance/transcript.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::conformance {

/// An instance that gives every answer of the transcript and on which `sequence` loses more than `allowed_loss`. If
/// one with the truth's rankings exists, one is found; one with other rankings may be missed.
std::optional<Instance> find_twin(const Instance& truth, const Transcript& transcript, const Sequence& sequence,
                                  const Value& allowed_loss = 0);

/// Throws InvariantViolation unless `twin` gives every answer of the transcript.
void confirm_twin(const Instance& twin, const Transcript& transcript);

}  // namespace seriatim::conformance
