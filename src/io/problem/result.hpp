// What `seriatim solve` prints, in the file's own names and units.
#pragma once

#include <iosfwd>
#include <optional>

#include "io/problem/problem.hpp"
#include "seriatim/cross_check.hpp"
#include "seriatim/solve.hpp"

namespace seriatim::io {

/// What the command knows beyond the solution.
struct Remarks {
  std::optional<double> seconds;
  std::optional<CrossCheck> z3_sequences;
  std::optional<CrossCheck> z3_matchings;
};

void write_result_text(std::ostream& out, const Problem& problem, const Solution& solution,
                       const Remarks& remarks = {});
void write_result_json(std::ostream& out, const Problem& problem, const Solution& solution,
                       const Remarks& remarks = {});
/// A row for each turn, for a spreadsheet: no name can be taken for a formula.
void write_result_csv(std::ostream& out, const Problem& problem, const Solution& solution);

void write_infeasibility_text(std::ostream& out, const Infeasibility& infeasibility);
void write_infeasibility_json(std::ostream& out, const Infeasibility& infeasibility);

}  // namespace seriatim::io
