// What `seriatim solve` prints, in the problem's own names and units.
#pragma once

#include <iosfwd>
#include <optional>

#include "seriatim/problem.hpp"

namespace seriatim {

void write_result_text(std::ostream& out, const Problem& problem, const Allocation& allocation,
                       const ChoiceCounts& counts, std::optional<double> seconds = {});
void write_result_json(std::ostream& out, const Problem& problem, const Allocation& allocation,
                       const ChoiceCounts& counts, std::optional<double> seconds = {});
/// A row for each turn, for a spreadsheet: no name can be taken for a formula.
void write_result_csv(std::ostream& out, const Problem& problem, const Allocation& allocation);
/// The instance that the problem becomes, in the JSON format of instances.
void write_model_json(std::ostream& out, const Problem& problem);

void write_infeasibility_text(std::ostream& out, const Infeasibility& infeasibility);
void write_infeasibility_json(std::ostream& out, const Infeasibility& infeasibility);

}  // namespace seriatim
