// An instance of the model inside other JSON, such as a report or a saved failure. `out << instance` writes the same
// on one line. Files that users bring are read in src/read.
#pragma once

#include <iosfwd>

#include "model/whole_table.hpp"
#include "text/json.hpp"

namespace seriatim {

/// From an object with "values" and perhaps "rankings", "capacities" and "minimize", which overrules the argument.
/// Other keys are ignored. Throws InputError with the place.
WholeTable table_from_json(const Json& object, bool minimize = false);
/// The same for a table that has to be an instance.
Instance instance_from_json(const Json& object);

/// Values, rankings and any capacities, a row on each line, with a final line end.
void write_instance_json(std::ostream& out, const Instance& instance);

}  // namespace seriatim
