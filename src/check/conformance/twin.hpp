#pragma once

#include <optional>

#include "check/conformance/transcript.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::conformance {

/// A sequence that yields more than `sequence` when both are played, if there is one.
std::optional<Sequence> better_sequence(const Instance& instance, const Sequence& sequence);

/// An instance that gives every answer of the transcript and on which `sequence` is not optimal. If one with the
/// truth's rankings exists, one is found; one with other rankings may be missed.
std::optional<Instance> find_twin(const Instance& truth, const Transcript& transcript, const Sequence& sequence);

/// Throws InvariantViolation unless `twin` gives every answer of the transcript.
void confirm_twin(const Instance& twin, const Transcript& transcript);

}  // namespace seriatim::conformance
