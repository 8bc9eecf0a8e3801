#pragma once

#include "cli/command.hpp"
#include "seriatim/read.hpp"

namespace seriatim::cli {

/// Declares every option that says how to read a problem. `target` must outlive parsing.
void add_reading_options(Command& command, ReadingOptions& target);

/// Reads the problem, and prints its summary, notes and warnings on standard error.
Problem read_aloud(const std::string& path, const ReadingOptions& options);

/// The problem's reading, as one line to paste into a shell.
std::string reading_line(const Problem& problem);

}  // namespace seriatim::cli
