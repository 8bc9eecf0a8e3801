// How the formats are told apart, and those that are not rows of cells.
#pragma once

#include "read/content.hpp"

namespace seriatim::reading {

/// Each of these three follows --format. The first also refuses files that are known to be of no use, such as PDF.
bool is_workbook(std::string_view first_bytes, const Source& source);
bool is_json(std::string_view start, const Source& source);
/// The word that --format has for any other text.
std::string format_of_text(std::string_view text, const Source& source);

/// An object with "values" and perhaps "rankings", "agents", "items" and "capacities"; or just the array of rows.
Content read_json(const TextPieces& pieces, const Source& source);
/// An object with a key for each agent, and under it her values by item or her items in order.
Content read_json_by_agent(std::string_view text, const Source& source);
/// Whether a text, or its start, has one of the keys that read_json() goes by.
bool has_instance_keys(std::string_view text);

/// n and then n² costs, wrapped anywhere; or n and then lines of agent, item, cost.
Content read_orlib(std::string_view text, const Source& source);
/// A lone whole number above lines of numbers that only spaces separate.
bool looks_like_orlib(std::string_view text, const Source& source);

/// soc, soi, toc, toi and cat, also in the layout of before 2022.
Content read_preflib(std::string_view text, const Source& source);
bool looks_like_preflib(std::string_view text);

/// Matrix Market: rows are agents.
Content read_matrix_market(std::string_view text, const Source& source);
bool looks_like_matrix_market(std::string_view text);

/// The assignment format of the first DIMACS challenge.
Content read_dimacs(std::string_view text, const Source& source);
bool looks_like_dimacs(std::string_view text);

}  // namespace seriatim::reading
