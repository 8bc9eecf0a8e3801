#pragma once

#include <iosfwd>

#include "kit/judge/function_subject.hpp"

namespace seriatim::kit {

/// Puts a function on the learner's end of the wire, until the oracle ends the talk. What it throws passes through.
void serve(const Contestant& contestant, std::istream& in, std::ostream& out);

/// The same on two descriptors, as the whole life of a forked process. Returns its exit status.
int serve_as_process(const Contestant& contestant, int input, int output);

}  // namespace seriatim::kit
