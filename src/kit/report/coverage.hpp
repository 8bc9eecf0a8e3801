// What a run tested, and what it did not.
#pragma once

#include <string>
#include <vector>

#include "kit/judge/report.hpp"

namespace seriatim::kit {

/// One sentence for each kind of instance that the run did not judge the learner on.
std::vector<std::string> left_out(const Report& report);

/// The sizes and numbers of the cases that passed and, unless the run failed, left_out().
std::string describe_coverage(const Report& report);

/// The queries by size beside the reference's, and how they grow in each family. Empty if there were none, or if the
/// run failed: few queries are no merit in a wrong answer.
std::string describe_queries(const Report& report);

/// It starts with PASS, FAIL or INTERRUPTED, and names all that was excused or cut short.
std::string last_line(const Report& report);

/// A command that tests more than the run did. `options` are those of the run that describe the learner, in pairs or
/// alone, as they were given.
std::string command_to_go_further(const Report& report, std::vector<std::string> options,
                                  const std::vector<std::string>& command);

}  // namespace seriatim::kit
