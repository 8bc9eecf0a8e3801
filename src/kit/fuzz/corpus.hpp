// A corpus is a folder of tables, each in a JSON file that `seriatim test --replay` takes.
#pragma once

#include <string>
#include <vector>

#include "kit/cases/cases.hpp"

namespace seriatim::kit {

/// In the order of their names. Makes the folder if there is none. Throws InputError for a file that is no table.
std::vector<Case> read_corpus(const std::string& folder, const testing::Campaign& campaign);

void add_to_corpus(const std::string& folder, const WholeTable& table);

}  // namespace seriatim::kit
