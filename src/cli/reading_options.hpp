#pragma once

#include "cli/command.hpp"
#include "io/problem/options.hpp"

namespace seriatim::cli {

/// Declares every option that says how to read a problem. `target` must outlive parsing.
void add_reading_options(Command& command, io::ReadingOptions& target);

}  // namespace seriatim::cli
