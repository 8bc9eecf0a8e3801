#pragma once

#include "kit/prove/candidate.hpp"

namespace seriatim::kit::prove {

/// Runs the learner on one instance of a finished path, with ordinary numbers and the ordinary oracle, and throws
/// Inconclusive unless it does just what it did on unknowns. No later run repeats the end of a path, and nothing else
/// would show a learner, or a number class, that treats unknowns differently. Returns whether the result had
/// payments, which it then checks.
bool rerun_on_numbers(Candidate& candidate, Path& path);

}  // namespace seriatim::kit::prove
