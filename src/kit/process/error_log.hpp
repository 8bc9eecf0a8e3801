#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace seriatim::kit {

/// The last lines of a learner's standard error that say what went wrong; empty if none seems to.
std::string_view error_message(std::string_view text);

/// The end of a learner's standard error, within both limits. Many runtimes print an error's message above a long
/// stack, so if the cut would lose that line, it is put first, above a line of "...".
std::string last_errors(std::string_view text, std::size_t most_bytes, std::size_t most_lines);

}  // namespace seriatim::kit
