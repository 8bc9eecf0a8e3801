// What rows of cells can hold.
#pragma once

#include <string>
#include <vector>

#include "problem/preferences.hpp"
#include "read/source.hpp"
#include "read/table/frame.hpp"
#include "read/table/layout.hpp"
#include "read/table/rows.hpp"

namespace seriatim::reading {

/// A row for each agent.
Preferences read_table(Rows& rows, const Frame& frame, Layout layout, const Source& source);

/// Rows of agent, item, value. Agents and items are numbered as they first appear.
Preferences read_list(Rows& rows, const Frame& frame, const Layout& layout, const Source& source);

/// Rows of item, seats. Where `first_number` is set, an item may also be given by its position, counted from there.
Capacities read_capacities(Rows& rows, const std::vector<std::string>& item_names,
                           std::optional<std::size_t> first_number, const Source& source);

}  // namespace seriatim::reading
