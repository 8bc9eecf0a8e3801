// Rows and columns that are left out, or that perhaps should be; and seats.
#include "read/doubts/rules.hpp"
#include "read/xlsx/sheet.hpp"

namespace seriatim::reading {
namespace {

/// If there are parts: "the columns 'A', 'B' are", "--ignore A --ignore B", and one more word.
Finding about(const std::vector<Part>& parts, const std::string& more = {}) {
  constexpr std::size_t kMostNamed = 50;
  constexpr std::string_view kColumn = "the column ";
  Texts titles;
  std::string ignoring;
  for (const auto& [title, selector] : parts) {
    const bool joins = parts.size() > 1 && title.starts_with(kColumn) && parts[0].title.starts_with(kColumn);
    titles.push_back(joins ? (titles.empty() ? "the columns " : "") + title.substr(kColumn.size()) : title);
    if (!selector.empty() && titles.size() <= kMostNamed) ignoring += " --ignore " + selector;
  }
  const std::string subject = first_few(titles, kMostNamed) + (parts.size() == 1 ? " is" : " are");
  return found_if(!parts.empty(), {{subject, std::string(trim(ignoring)), more}});
}

Finding about(const Columns& columns, const std::string& more = {}) {
  std::vector<Part> parts;
  for (const Column* const column : columns) parts.push_back(column->part());
  return about(parts, more);
}

Part holding(const Part& part, std::string_view numbers) {
  return {concat(part.title, ", with ", numbers, ','), part.selector};
}

std::vector<Part> rows_where(const Survey& survey, const auto& fits) {
  std::vector<Part> parts;
  survey.for_each_row([&](const Row& row) {
    if (fits(row)) parts.push_back(NamedRow{row.line, name_in(row, survey.reading.row_names())}.part());
  });
  return parts;
}

bool is_harmless(const Column& column, const Survey& survey) {
  const Label& label = column.label;
  // Among values, a column called "Year" might have been an item.
  if (survey.reading.has_table() && !survey.from_form && column.numbers > 0 && label.says(kAttribute)) return false;
  if (&column == &survey.columns.front() && counts_up(column.body()) && column.cells[1].whole <= 1U) return true;
  const bool is_unique = column.is_unique();
  const bool describes = label.only_describes(is_unique) || (label.of_agents() && is_unique);
  return (describes && !label.mentions(kItem)) || (label.of_summary() && !survey.reading.has_choices());
}

bool asks_something(const Column& column, const Row& row) {
  const std::string_view text = row.at(column.index).text;
  return !text.empty() && !(text == "0" && column.label.mentions(kLeast));
}

/// A quantity or a question, where an item's name should be: "Weight", "Supply", "Which year are you in?"
bool names_no_item(const Column& column) {
  const bool is_quantity = column.label.says(kValue | kBurden | kAmount) && !column.label.mentions(kItem);
  return column.heading.text.ends_with('?') || (is_quantity && column.heading.text.size() > 1);
}

}  // namespace

Finding column_left_out(const Survey& survey) {
  Columns left = columns_where(survey.open, [&](const Column& column) { return !is_harmless(column, survey); });
  // One that is blank throughout, or a minimum of 0, asks for nothing. The sample may have missed its only entry.
  std::set<const Column*> idle(left.begin(), left.end());
  const auto see = [&](const Row& row) {
    std::erase_if(idle, [&](const Column* each) { return asks_something(*each, row); });
  };
  if (!idle.empty()) survey.for_each_row(see);
  std::erase_if(left, [&](const Column* column) { return idle.contains(column); });
  std::ranges::sort(left);
  if (left.size() != 1 || survey.values_given()) return about(left);
  const Picks chosen(survey.reading.layout == Layout::kChoices ? survey.values() : Columns());
  const auto is_alike = [&](const SampledCell& cell) {
    return survey.reading.has_table() ? cell.kind == CellKind::kNumber : chosen.has(cell.text);
  };
  Indices all = survey.reading.values;
  all.insert(std::ranges::upper_bound(all, left[0]->index), left[0]->index);
  const bool may_belong = Share{std::ranges::count_if(left[0]->body(), is_alike), left[0]->body().size()} > kHalf;
  return about(left, may_belong ? pointing_at("--values-in", all) : "");
}

Finding row_left_out(const Survey& survey) {
  std::vector<Part> parts;
  for (const NamedRow& row : survey.labelled_rows) {
    const bool is_left_out = survey.reading.ignored_lines.contains(row.line) && !is_ignored(row.name, survey.source);
    if (is_left_out && !row.label.of_summary()) parts.push_back(row.part());
  }
  return about(parts);
}

Finding stray_column(const Survey& survey) {
  if (!survey.reading.has_table() || survey.values_given()) return {};
  std::vector<Part> parts;
  for (const auto& [each, what] : stray_columns(survey, survey.values())) parts.push_back(holding(each->part(), what));
  return about(parts);
}

Finding odd_heading(const Survey& survey) {
  if (!survey.reading.has_table() || survey.values_given()) return {};
  const Columns values = survey.values();
  const bool mostly_items = Share{columns_where(values, names_no_item).size(), values.size()} < kHalf;
  const Columns odd = columns_where(values, [&](const Column& column) {
    const Label& label = column.label;
    if (label.says(kMost | kAmount) && label.mentions(kItem)) return true;
    if (is_among(lower_case(column.heading.text), "assigned preassigned allocated placed fixed")) return true;
    if (is_headed_as_stray(column)) return !label.mentions(kPhone);
    return label.says(kLoad) || label.of_seats() || (mostly_items && names_no_item(column));
  });
  // Where all have such headings, these are the items.
  return odd.empty() || odd == values ? Finding() : about(odd, odd[0]->label.of_seats() ? "--layout transposed" : "");
}

Finding stray_row(const Survey& survey) {
  if (!survey.may_have_stray_rows() || survey.reading.layout == Layout::kList) return {};
  const std::size_t top = survey.first_line_of_body;
  std::vector<Part> parts = rows_where(survey, [&](const Row& row) {
    const auto labelled = std::ranges::find(survey.labelled_rows, row.line, &NamedRow::line);
    if (labelled != survey.labelled_rows.end()) return !is_ignored(labelled->name, survey.source);
    const bool near_an_end = row.line == top || row.line + 1 >= survey.frame.last_line;
    const std::string name = near_an_end && survey.header == true ? name_in(row, survey.reading.agents) : "";
    return name.size() > 1 && (Label(name).of_items() || Label(name).says(kAmount));
  });
  if (parts.empty() && survey.reading.has_table()) {
    for (const auto& [row, holds] : stray_rows(survey)) parts.push_back(holding(row.part(), holds));
  }
  return about(parts, parts.size() == 1 && !survey.options.capacities ? parts[0].selector : "");
}

Finding two_questions(const Survey& survey) {
  if (!survey.from_form || !survey.reading.has_table() || survey.values_given()) return {};
  std::map<std::string_view, const Column*> asked;
  for (const Column* const later : survey.values()) {
    const Column* const earlier = asked.emplace(later->heading.item, later).first->second;
    const auto [first, second] = std::pair(earlier->heading.question, later->heading.question);
    if (!first || !second || first == second) continue;
    return Sign{{earlier->title(), later->title(), shell_word(*first + '*'), shell_word(*second + '*')}};
  }
  return {};
}

Finding answered_twice(const Survey& survey) {
  return found_if(!survey.kept_answers.empty() && survey.options.repeats == "auto", {{first_few(survey.kept_answers)}});
}

Finding previews(const Survey& survey) {
  const auto is_preview = [](const Row& row) { return std::ranges::count(row.cells, "Survey Preview", &Cell::text); };
  return survey.times == nullptr ? Finding() : about(rows_where(survey, is_preview));
}

Finding hidden_cells(const Survey& survey) {
  const SheetFeatures* const sheet = survey.rows.features();
  if (sheet == nullptr) return {};
  const auto is_hidden = [&](const Row& row) { return std::ranges::binary_search(sheet->hidden_lines, row.line); };
  std::vector<Part> parts = sheet->hidden_lines.empty() ? std::vector<Part>() : rows_where(survey, is_hidden);
  for (const Column* const each : survey.values()) {
    if (each->index < sheet->hidden_columns.size() && sheet->hidden_columns[each->index]) parts.push_back(each->part());
  }
  return about(parts);
}

Finding merged_cells(const Survey& survey) {
  const SheetFeatures* const sheet = survey.rows.features();
  if (sheet == nullptr) return {};
  const Reading& reading = survey.reading;
  const std::vector<bool> used = reading.columns_in_use(survey.frame);
  Texts merged;
  for (const auto& [first, last] : sheet->merged) {
    const bool in_body = first.line >= survey.first_line_of_body && !reading.ignored_lines.contains(first.line);
    if (!in_body || first.column > used.size() || !used[first.column - 1]) continue;
    merged.push_back(concat(reference_to(first), ':', reference_to(last)));
  }
  return found_if(!merged.empty(), {{first_few(merged, 10)}});
}

Finding no_answer(const Content& content, const Source& /*source*/) { return about(content.unanswered); }

Finding seats_guessed(const Content& content, const Source& /*source*/) {
  const auto& [column, option] = content.guessed_seats;
  return found_if(!option.empty(), {{column.title, option, column.selector}});
}

Finding capacities_left_out(const Content& content, const Source& /*source*/) { return about(content.beside_seats); }

Finding no_seats(const Content& content, const Source& source) {
  const std::size_t unseated = source.options.seats ? 0 : unseated_for_want_of_seats(content.table, content.seats);
  return found_if(unseated > 0, {{concat(unseated), concat(content.table.agent_count)}});
}

}  // namespace seriatim::reading
