// The formats that are not rows of cells.
#pragma once

#include <string_view>

#include "problem/preferences.hpp"
#include "read/source.hpp"
#include "text/json_scan.hpp"

namespace seriatim::reading {

/// An object with "values" and perhaps "rankings", "agents" and "items"; or just the array of rows.
Preferences read_json(const TextPieces& pieces, const Source& source);

/// n and then n² costs, wrapped anywhere; or n and then lines of agent, item, cost.
Preferences read_orlib(std::string_view text, const Source& source);
/// A lone whole number above lines of numbers that only spaces separate.
bool looks_like_orlib(std::string_view text);

/// soc, soi, toc, toi and cat.
Preferences read_preflib(std::string_view text, const Source& source);
bool looks_like_preflib(std::string_view text);

}  // namespace seriatim::reading
