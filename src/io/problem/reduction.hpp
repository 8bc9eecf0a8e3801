#pragma once

#include "io/problem/preferences.hpp"
#include "io/problem/problem.hpp"
#include "io/problem/source.hpp"

namespace seriatim::io {

/// The model of a table that has its names, or the reason why it has none. Leaves the notes to the caller.
Problem reduce(Preferences table, const Capacities& capacities, const Source& source);

}  // namespace seriatim::io
