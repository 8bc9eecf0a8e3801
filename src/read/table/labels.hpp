// The words with which headers describe a column, as opposed to naming an item.
#pragma once

#include <string_view>

namespace seriatim::reading {

/// "Name", "student_id", "Worker \ Job".
bool is_agent_label(std::string_view text);
/// "item", "ProjectID".
bool is_item_label(std::string_view text);
/// "cost", "Score".
bool is_value_label(std::string_view text);
/// "Capacity", "seats".
bool is_seats_label(std::string_view text);
/// "Notes", "Timestamp", "Email Address".
bool is_remark_label(std::string_view text);
/// "Total", "Sum".
bool is_total_label(std::string_view text);

}  // namespace seriatim::reading
