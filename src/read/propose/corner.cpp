// Where two readings of the corner are both likely, its numbers are taken for values, and doubts/layout.cpp asks.
#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

bool counts_from_zero(Strip cells) { return cells[0].whole == 0U && (cells.size() == 1 || counts_up(cells)); }

/// Above names, or above an index and beside one. With --missing the blank may be a value, so it takes more.
bool blank_corner_starts_header(const Corner& corner, const ReadingOptions& options) {
  const Strip across = corner.rest_of_top();
  const Strip down = corner.down(0, true);
  if (options.names != "auto") return options.names == "yes";
  if (mostly_text(down)) return true;
  if (!are_distinct_wholes(down)) return false;
  if (options.missing) return counts_from_zero(across) && counts_from_zero(down);
  return counts_from_zero(across) || (counts_up(across) && counts_up(down));
}

}  // namespace

bool starts_with_index(const Corner& corner, const Survey& survey) {
  if (corner.top.size() < 3 || survey.row_count < 2 || survey.options.names == "no" || survey.header == false)
    return false;
  if (!are_distinct_wholes(corner.down(0, true)) || corner.top[1].kind != CellKind::kText) return false;
  const Strip names = corner.down(1, true);
  const bool all_words = count_kind(names, CellKind::kText) == names.size();
  const bool headed_as_names = labels_agents(corner.top[1]);
  if (corner.cell().kind == CellKind::kBlank) return all_words || headed_as_names;
  // Under any heading, numbers that count the rows before "Name" are no values.
  const bool counts_names = headed_as_names && corner.cell().kind == CellKind::kText && counts_up(corner.down(0, true));
  return corner.top.size() > 3 && (counts_names || labels_agents(corner.cell())) &&
         (all_words || (headed_as_names && mostly_text(names)));
}

bool table_has_header(const Corner& corner, const Survey& survey) {
  const ReadingOptions& options = survey.options;
  const CellKind kind = corner.cell().kind;
  if (survey.header) return *survey.header;
  if (corner.top.size() == 1) return kind == CellKind::kText;
  const Strip across = corner.rest_of_top();
  const Strip down = corner.down(0, true);
  // Otherwise a word among numbers is a faulty cell, which the reader will name.
  if (count_kind(across, CellKind::kText) > 0) {
    return corner.is_labelled() || count_kind(corner.top, CellKind::kNumber) == 0 ||
           (kind == CellKind::kBlank && (!options.missing || mostly_text(down)));
  }
  if (survey.row_count == 1) return false;
  if (corner.is_labelled() && count_kind(across, CellKind::kBlank) == 0) return true;
  if (kind == CellKind::kBlank) return blank_corner_starts_header(corner, options);
  return kind == CellKind::kText && options.names == "auto" && counts_up(across) && counts_up(down);
}

bool table_has_names(const Corner& corner, bool header, const Survey& survey) {
  if (survey.options.names != "auto") return survey.options.names == "yes";
  if (corner.top.size() == 1) return false;
  if (header && corner.cell().kind == CellKind::kBlank) return true;
  const Strip cells = corner.down(0, header);
  const bool labelled = header && labels_agents(corner.cell());
  if (count_kind(cells, CellKind::kText) > 0) return labelled || mostly_text(cells);
  // A word in the corner of a header of numbers cannot be one more item.
  if (header && corner.cell().kind == CellKind::kText &&
      count_kind(corner.top, CellKind::kNumber) + 1 == corner.top.size())
    return true;
  return labelled && are_distinct_wholes(cells) && std::ranges::none_of(corner.rest_of_top(), labels_agents);
}

}  // namespace seriatim::reading
