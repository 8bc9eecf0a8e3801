#include "read/propose/corner.hpp"

#include <algorithm>
#include <string_view>

#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {
namespace {

constexpr std::string_view kSettleHeader = "; settle it with --header yes or --header no";
constexpr std::string_view kSettleNames = "; settle it with --names yes or --names no";

std::optional<bool> answer(const std::string& option) {
  if (option == "auto") return std::nullopt;
  return option == "yes";
}

const SampledCell& first_of_kind(Strip cells, CellKind kind) {
  return *std::ranges::find(cells, kind, &SampledCell::kind);
}

bool is_agent_label(std::string_view text) { return Label(text).of_agents(); }

}  // namespace

Corner::Corner(const Survey& survey) : survey_(survey), source_(survey.source), options_(survey.source.options) {
  constexpr std::size_t kFullRows = 4;
  rows_.resize(std::min(kFullRows, survey.row_count));
  for (std::size_t at = 0; at < rows_.size(); ++at) {
    rows_[at].reserve(survey.open.size());
    for (const Column* const column : survey.open) rows_[at].push_back(column->cells[at]);
  }
}

bool Corner::starts_with_index() const {
  if (width() < 3 || survey_.row_count < 2 || options_.names == "no" || options_.header == "no") return false;
  if (!are_distinct_wholes(column(0, true)) || top()[1].kind != CellKind::kText) return false;
  const bool blank_corner = corner().kind == CellKind::kBlank;
  // Under any heading, numbers that count the rows before "Name" are no values.
  const bool counts_names =
      counts_up(column(0, true)) && corner().kind == CellKind::kText && is_agent_label(top()[1].text);
  if (!blank_corner && (width() == 3 || !(counts_names || is_agent_label(corner().text)))) return false;
  if (count_kind(column(1, true), CellKind::kText) == column(1, true).size()) return true;
  return is_agent_label(top()[1].text) && (mostly_text(column(1, true)) || blank_corner);
}

bool Corner::is_list() const {
  if (width() != 3 || options_.names == "no") return false;
  if (survey_.open[1]->label.says(sense::kNamePart)) return false;
  const bool labels_agents = is_agent_label(corner().text);
  const bool labels_items = survey_.open[1]->label.of_items();
  if (survey_.open[2]->label.of_values() && (labels_agents || labels_items) && !survey_.open[1]->label.of_values())
    return true;
  const bool headed = top()[2].kind == CellKind::kText;
  const Strip items = column(1, headed);
  if (mostly_text(items) && !mostly_text(column(2, headed))) {
    // With "name,a,b" above a row "Ann,high,3", the fault is text in a table.
    const bool each_once = items.size() == 1 && headed;
    return !each_once || labels_items;
  }
  if (look_like_pairs(column(0, headed), items) && corner().kind != CellKind::kBlank) {
    source_.refuse({survey_.frame.first_line},
                   "these rows may be a list of agent, item, value, or a table; settle it with "
                   "--layout list or --layout table");
  }
  return false;
}

bool Corner::list_has_header() const {
  if (const auto given = survey_.header) return *given;
  if (top()[2].kind != CellKind::kText) return false;
  // A header's words do not come again as an agent or an item.
  for (const std::size_t at : {0, 1}) {
    if (std::ranges::count(column(at, true), top()[at].text, &SampledCell::text) > 0) return false;
  }
  return true;
}

bool Corner::table_has_header() const {
  if (const auto given = survey_.header) return *given;
  if (survey_.frame.cornerless) return true;
  if (width() == 1) return corner().kind == CellKind::kText;
  const Strip rest = top().subspan(1);
  const bool labelled = is_agent_label(corner().text) || survey_.open[0]->label.of_items();
  if (count_kind(rest, CellKind::kText) > 0) {
    const bool open_corner = corner().kind == CellKind::kBlank && (!options_.missing || mostly_text(column(0, true)));
    if (labelled || open_corner || count_kind(top(), CellKind::kNumber) == 0) return true;
    const SampledCell& text = first_of_kind(rest, CellKind::kText);
    source_.refuse(text.place,
                   concat(excerpt(text.text), " is not a number; if this row is a header, say --header yes"));
  }
  if (survey_.row_count == 1) return false;
  if (labelled && count_kind(rest, CellKind::kBlank) == 0) return label_starts_header();
  if (corner().kind == CellKind::kBlank) return blank_corner_starts_header();
  if (corner().kind == CellKind::kText && !mostly_text(column(0, true)) &&
      count_kind(column(0, true), CellKind::kNumber) > 0) {
    if (options_.names != "auto") return refuse_if_top_is_ids(options_.names == "yes");
    if (counts_up(rest) && counts_up(column(0, true))) return true;
    if (count_kind(column(0, true), CellKind::kText) > 0) return false;
    source_.refuse(corner().place, concat(excerpt(corner().text),
                                          " is not a number; if the first row and column hold "
                                          "names, say --header yes --names yes"));
  }
  return refuse_if_top_is_ids(options_.names == "yes" || mostly_text(column(0, false)));
}

/// "Driver" labels a column, unless it is an agent like the "Nurse" below it, with values like hers.
bool Corner::label_starts_header() const {
  if (are_distinct(top()) && std::ranges::none_of(column(0, true), is_agent_label, &SampledCell::text)) return true;
  source_.refuse(corner().place,
                 concat(excerpt(corner().text), " may be an agent, or the corner of a header whose names are numbers",
                        kSettleHeader));
}

bool Corner::blank_corner_starts_header() const {
  const Strip rest = top().subspan(1);
  if (options_.names == "no") return false;
  if (options_.names == "yes" || mostly_text(column(0, true))) return true;
  if (!are_distinct_wholes(rest) || !are_distinct_wholes(column(0, true))) return false;
  const auto counts_from = [](Strip cells, std::uint64_t start) {
    return cells[0].whole == start && (cells.size() == 1 || counts_up(cells));
  };
  const bool data_frame = counts_from(rest, 0) && (!options_.missing || counts_from(column(0, true), 0));
  if (data_frame || (!options_.missing && counts_up(rest) && counts_up(column(0, true)))) return true;
  source_.refuse(corner().place, concat("the blank first cell may be a missing value (see --missing), or the corner "
                                        "of a header whose names are numbers",
                                        kSettleHeader));
}

/// The last doubt about a first row of numbers. Returns false, for no header, unless it refuses.
bool Corner::refuse_if_top_is_ids(bool named) const {
  const Strip numbers = top().subspan(named ? 1 : 0);
  const bool gives_size = survey_.rows.traits().space_separated && !named && width() == 2 &&
                          numbers[0].whole == survey_.row_count - 1 && numbers[1].whole == 2U;
  std::vector<Strip> beside;
  for (std::size_t at = 1; at < rows_.size(); ++at) beside.push_back(Strip(rows_[at]).subspan(named ? 1 : 0));
  if (gives_size) {
    source_.refuse({survey_.frame.first_line},
                   "the first row may be values, or the size of the table; settle it with "
                   "--header no, or skip it with --skip-lines");
  }
  if (numbers.size() != survey_.row_count && look_like_ids(numbers, beside)) {
    source_.refuse({survey_.frame.first_line},
                   concat("the first row may be values, or numbers that name the items", kSettleHeader));
  }
  return false;
}

bool Corner::has_names(bool header) const {
  if (const auto given = answer(options_.names)) return *given;
  if (width() == 1) return false;
  if (header && corner().kind == CellKind::kBlank) return true;
  const Strip cells = column(0, header);
  const bool labelled = header && is_agent_label(corner().text);
  if (count_kind(cells, CellKind::kText) > 0) {
    if (labelled || mostly_text(cells)) return true;
    const SampledCell& text = first_of_kind(cells, CellKind::kText);
    source_.refuse(text.place,
                   concat(excerpt(text.text), " is not a number; if this column holds names, say --names yes"));
  }
  // A word in the corner of a header of numbers cannot be one more item.
  if (header && corner().kind == CellKind::kText && count_kind(top(), CellKind::kNumber) == width() - 1) return true;

  if (labelled && are_distinct_wholes(cells) &&
      std::ranges::none_of(top().subspan(1), is_agent_label, &SampledCell::text))
    return true;
  std::vector<Strip> beside;
  for (std::size_t at = 1; at < std::min<std::size_t>(width(), 5); ++at) beside.push_back(column(at, header));
  const std::size_t agents = survey_.row_count - (header ? 1 : 0);
  // Under a header, one column too many for a square table is a sign of its own.
  const bool numbered = header && agents + 1 == width() && agents >= 3 && counts_up(cells);
  if (labelled || numbered || (agents != width() && look_like_ids(cells, beside))) {
    source_.refuse(corner().place,
                   concat("the first column may be values, or numbers that name the agents", kSettleNames));
  }
  return false;
}

}  // namespace seriatim::reading
