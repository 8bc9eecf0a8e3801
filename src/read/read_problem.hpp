// Reading a file. Advice is tried before it is given: the file is read again with each remedy, and those that do not
// help are dropped.
#pragma once

#include "read/capacities.hpp"

namespace seriatim::reading {

/// How one reading of the file went. The content is whole only if there is no refusal.
struct Attempt {
  ReadingOptions options;
  Account account = {};
  Content content = {};
  std::optional<Doubt> refusal = {};
};

Attempt attempt_reading(const Input& input, CapacitiesInput& seats, const ReadingOptions& options, bool is_trial);

/// read_problem(), for a caller that may hold the seats itself.
Problem read_with_advice(const Input& input, const ReadingOptions& options, CapacitiesInput capacities = {});

using Reader = std::function<Attempt(const ReadingOptions&)>;

/// advice.cpp: the whole message for a doubt of this attempt. It has the remedies that remove the doubt and lead to a
/// reading, perhaps by way of further questions. A large file's remedies are not tried.
std::string message_for(const Doubt& doubt, const Attempt& attempt, const Reader& read);

/// advice.cpp: a message for a workbook whose first sheet makes no sense as preferences, if another does.
std::optional<std::string> advise_on_sheets(const Attempt& attempt, const Reader& read);

}  // namespace seriatim::reading
