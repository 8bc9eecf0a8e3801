// What `seriatim solve` prints, in the file's own names and units.
#pragma once

#include <iosfwd>
#include <optional>

#include "io/problem/problem.hpp"
#include "seriatim/solve.hpp"

namespace seriatim::io {

/// Lists `solution.checks` as the checks that ran, so add the cross-checks to it first.
void write_result_text(std::ostream& out, const Problem& problem, const Solution& solution,
                       std::optional<double> seconds = {});
void write_result_json(std::ostream& out, const Problem& problem, const Solution& solution,
                       std::optional<double> seconds = {});
/// A row for each turn, for a spreadsheet: no name can be taken for a formula.
void write_result_csv(std::ostream& out, const Problem& problem, const Solution& solution);

void write_infeasibility_text(std::ostream& out, const Infeasibility& infeasibility);
void write_infeasibility_json(std::ostream& out, const Infeasibility& infeasibility);

}  // namespace seriatim::io
