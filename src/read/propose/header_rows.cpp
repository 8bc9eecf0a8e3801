// How many rows the header has.
#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

struct TopRow {
  std::size_t line;
  Texts cells;
};

std::vector<TopRow> top_rows(Rows& rows, const Frame& frame) {
  constexpr std::size_t kRowsJudged = 5;
  constexpr std::size_t kColumnsJudged = 200;
  std::vector<TopRow> top;
  rows.for_each(frame.first_line, kRowsJudged, [&](const Row& row) {
    const auto judged = std::span(frame.columns).first(std::min(kColumnsJudged, frame.columns.size()));
    top.push_back({row.line, texts_from(judged, [&](std::size_t at) { return std::string(row.at(at).text); })});
  });
  return top;
}

std::size_t count_of(const TopRow& row, CellKind kind) {
  return static_cast<std::size_t>(std::ranges::count(row.cells, kind, kind_of));
}

/// Qualtrics heads its columns Q1, Q2_1 and so on, above the questions themselves.
bool has_question_codes(const TopRow& row) {
  return std::ranges::any_of(row.cells, [](const std::string& cell) {
    return cell.size() >= 2 && cell[0] == 'Q' && is_digit(cell[1]) && cell.find(' ') == std::string::npos;
  });
}

bool asks_questions(const TopRow& row) {
  const auto question = [](const std::string& cell) {
    const Label label(cell);
    return cell.ends_with('?') || label.says(kBookkeeping | kName) ||
           (cell.find(" - ") != std::string::npos && label.word_count() > 2);
  };
  return count_of(row, CellKind::kText) == row.cells.size() && std::ranges::any_of(row.cells, question);
}

/// Whether `lower` tells apart the columns that `upper` only groups.
bool continues_header(const TopRow& upper, const TopRow& lower, const TopRow& next) {
  if (upper.cells.size() < 3 || count_of(upper, CellKind::kText) == 0) return false;
  std::set<std::string_view> groups;
  std::set<std::pair<std::string_view, std::string_view>> names;
  std::string_view group;
  bool words = false;
  bool above_numbers = false;
  for (std::size_t at = 1; at < upper.cells.size(); ++at) {
    if (!upper.cells[at].empty()) group = upper.cells[at];
    groups.insert(group);
    names.emplace(group, lower.cells[at]);
    if (upper.cells[at].empty() && lower.cells[at].empty()) return false;
    words |= kind_of(lower.cells[at]) == CellKind::kText;
    above_numbers |= kind_of(lower.cells[at]) == CellKind::kText && kind_of(next.cells[at]) == CellKind::kNumber;
  }
  if (names.size() + 1 < upper.cells.size()) return false;
  words = words && count_of(lower, CellKind::kNumber) == 0;
  const std::string& corner = lower.cells.front();
  const Label label(corner);
  const bool labelled = label.of_agents() || label.of_items() || corner == upper.cells.front() ||
                        (corner.empty() && !next.cells.front().empty());
  if (groups.size() + 1 == upper.cells.size()) return labelled && words && above_numbers;
  return (labelled && (words || kind_of(next.cells.front()) == CellKind::kText) && kind_of(group) == CellKind::kText) ||
         (words && above_numbers);
}

}  // namespace

void find_header_rows(Survey& survey) {
  const ReadingOptions& options = survey.options;
  Reading& reading = survey.reading;
  reading.header_rows = std::clamp<std::size_t>(options.header_rows.value_or(1), 1, survey.frame.row_count);
  if (options.header != "auto") survey.header = options.header == "yes";
  if (survey.frame.cornerless) survey.header = true;
  if (survey.header == false || survey.frame.cornerless) return;

  const std::vector<TopRow> top = top_rows(survey.rows, survey.frame);
  const auto import_ids = std::ranges::find_if(top, [](const TopRow& row) { return is_import_id(row.cells.front()); });
  std::size_t count = 1;
  if (import_ids != top.end() && import_ids != top.begin()) {
    count = static_cast<std::size_t>(import_ids - top.begin()) + 1;
    for (std::size_t at = 0; at < count; ++at) {
      if (at + 2 != count) reading.ignored_lines.insert(top[at].line);
    }
    survey.from_form = true;
  } else if (options.header_rows) {
    return;
  } else if (top.size() > 2 && has_question_codes(top[0]) && asks_questions(top[1]) && !asks_questions(top[2])) {
    count = 2;
    survey.from_form = true;
    reading.ignored_lines.insert(top[0].line);
  } else {
    while (count + 1 < top.size() && !reading.ignored_lines.contains(top[count].line) &&
           !is_ignored(top[count].cells.front(), survey.source) &&
           continues_header(top[count - 1], top[count], top[count + 1]))
      ++count;
  }
  if (count == 1 || options.header_rows) return;
  reading.header_rows = count;
  survey.header = true;
}

}  // namespace seriatim::reading
