// What rows of cells can hold.
#pragma once

#include <string>
#include <vector>

#include "io/problem/preferences.hpp"
#include "io/problem/source.hpp"
#include "io/problem/table/frame.hpp"
#include "io/problem/table/layout.hpp"
#include "io/problem/table/rows.hpp"

namespace seriatim::io {

/// A row for each agent.
Preferences read_table(Rows& rows, const Frame& frame, Layout layout, const Source& source);

/// Rows of agent, item, value. Agents and items are numbered as they first appear.
Preferences read_list(Rows& rows, const Frame& frame, const Layout& layout, const Source& source);

/// Rows of item, seats. Where `first_number` is set, an item may also be given by its position, counted from there.
Capacities read_capacities(Rows& rows, const std::vector<std::string>& item_names,
                           std::optional<std::size_t> first_number, const Source& source);

}  // namespace seriatim::io
