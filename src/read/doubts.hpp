// Signs that more is better where less is, or the other way round.
#pragma once

#include <string>
#include <vector>

#include "problem/preferences.hpp"
#include "read/source.hpp"

namespace seriatim::reading {

/// Refuses a file whose phrases speak of ranks or costs, unless the options say which way is better.
void require_direction(const std::vector<std::string>& phrases, const Source& source);

/// Warns of blanks that beat every answer, and of crosses that may be ticks.
void doubt_blanks(const Preferences& table, const Source& source);

/// Warns of rows that are rankings. Refuses those under a phrase such as "priority".
void doubt_direction(const Preferences& table, const std::vector<std::string>& phrases, const Source& source);

}  // namespace seriatim::reading
