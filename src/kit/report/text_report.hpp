#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "kit/judge/campaign.hpp"

namespace seriatim::kit {

/// The values and, if they are `ranked`, the rankings; or a line that says that they are too many to show.
std::string table_text(const WholeTable& table, testing::Numbers numbers = testing::Numbers::kExact,
                       bool ranked = true);

/// A best result, with a sequence if the table is an instance.
TableClaim best_result(const WholeTable& table);

/// The last exchanges and the end of standard error.
std::string last_words(const Outcome& outcome, testing::Numbers numbers = testing::Numbers::kExact);

/// The cause, the table, the last exchanges, what was returned and what is best.
std::string describe(const Counterexample& example);

/// What is wrong with a surprising result, in one line.
std::string describe(const CaseResult& result);

/// The paragraph that says how to run a saved failure again.
std::string replay_hint(const std::string& file, const std::vector<std::string>& command);

/// `saved` has the file of each example, or is empty where there is none. `options` are as for command_to_go_further().
void write_text_report(std::ostream& out, const Report& report, const std::vector<std::string>& saved,
                       const std::vector<std::string>& options, const std::vector<std::string>& command);

}  // namespace seriatim::kit
