// Files with two likely readings.
#include "read/doubts/rules.hpp"

namespace seriatim::reading {
namespace {

/// Only the corner has said that a table's first row, which has no words, is a header, or that it is none.
bool is_guessed_header(const Survey& survey, bool header) {
  const bool has_numbers = survey.corner.top.size() > 1 && !count_kind(survey.corner.rest_of_top(), CellKind::kText);
  return has_numbers && survey.row_count > 1 && survey.header_by_corner && survey.header == header;
}

/// "Fine=N,Keen=N" for all these words, unless they are too many for a scale. "5 - Keen" brings its own number.
std::string scores_for(const std::map<std::string, const SampledCell*>& words, const ReadingOptions& options) {
  constexpr std::size_t kLongestScale = 12;
  std::string scores = Scores(options).by_word.empty() ? "" : ',' + *options.scores;
  for (const auto& [form, cell] : words) {
    const std::string number = cell->text.substr(0, cell->text.find_first_not_of("0123456789"));
    scores += concat(',', cell->text, '=', number.empty() ? "N" : number);
  }
  return words.size() <= kLongestScale ? shell_word(scores.substr(1)) : "";
}

/// Words that were taken for choices because the columns share them, as a scale's would be too.
bool may_be_ratings(const Survey& survey, const Columns& values) {
  if (survey.clue != Clue::kSharedWords || !survey.guessed(Layout::kChoices)) return false;
  const Picks picks(values);
  return picks.look_like_ratings() ||
         (survey.worded && !is_headed_as_ranking(values) && picks.words.size() <= values.size());
}

}  // namespace

Finding repeated_names(const Survey& survey) {
  constexpr std::size_t kColumnsJudged = 6;  // among many values, some column would pair up by chance
  const Columns names = survey.columns_at(survey.reading.agents);
  if (!survey.guessed(Layout::kTable) || survey.columns.size() <= 3 || survey.times != nullptr) return {};
  if (names.size() > 1 || (names.size() == 1 && names[0]->is_unique())) return {};
  const auto judged = std::span(survey.columns).first(std::min(survey.columns.size() - 1, kColumnsJudged));
  for (const Column& agent : judged) {
    const auto item = std::ranges::find_if(judged, [&](const Column& each) { return pair_up(agent, each); });
    if (!agent.of_words() || item == judged.end()) continue;
    return Sign{{agent.title(), agent.position(), item->position(), survey.columns.back().position()}, {}, true};
  }
  return {};
}

Finding pairs_or_table(const Survey& survey) {
  const Corner& corner = survey.corner;
  if (survey.options.names == "no" || survey.values_given() || !survey.options.agents_in.empty()) return {};
  if (!survey.guessed(Layout::kTable) || corner.top.size() != 3 || survey.reading.agents.size() > 1) return {};
  const bool headed = corner.top[2].kind == CellKind::kText;
  if (corner.cell().text.empty() || corner.columns[0] > corner.columns[1]) return {};
  return found_if(look_like_pairs(corner.down(0, headed), corner.down(1, headed)), {{}, {survey.frame.first_line}});
}

Finding label_or_agent(const Survey& survey) {
  const Corner& corner = survey.corner;
  if (!is_guessed_header(survey, true) || !corner.is_labelled()) return {};
  const bool is_like_others = !are_distinct(corner.top) || std::ranges::any_of(corner.down(0, true), labels_agents);
  return found_if(is_like_others, {{excerpt(corner.cell().text)}, corner.cell().place});
}

Finding blank_corner(const Survey& survey) {
  const Corner& corner = survey.corner;
  if (!is_guessed_header(survey, false) || !corner.cell().text.empty() || survey.options.names != "auto") return {};
  const bool may_be_names = are_distinct_wholes(corner.rest_of_top()) && are_distinct_wholes(corner.down(0, true));
  return found_if(may_be_names, {{}, corner.cell().place});
}

Finding size_line(const Survey& survey) {
  const Strip top = survey.corner.top;
  if (!is_guessed_header(survey, false) || !survey.rows.traits().space_separated || top.size() != 2) return {};
  const std::size_t line = survey.frame.first_line;
  return found_if(top[0].whole == survey.row_count - 1 && top[1].whole == 2U, {{concat(line)}, {line}});
}

Finding numbers_on_top(const Survey& survey) {
  if (!is_guessed_header(survey, false) || survey.corner.cell().text.empty()) return {};
  std::vector<std::vector<SampledCell>> rows(std::min(kRowsOfEveryColumn, survey.row_count));
  for (const Column* const column : std::span(survey.corner.columns).subspan(survey.is_named() ? 1 : 0)) {
    for (std::size_t at = 0; at < rows.size(); ++at) rows[at].push_back(column->cells[at]);
  }
  const bool are_ids = look_like_ids(rows[0], {rows.begin() + 1, rows.end()});
  return found_if(are_ids && rows[0].size() != survey.row_count, {{}, {survey.frame.first_line}});
}

Finding numbers_at_left(const Survey& survey) {
  constexpr std::size_t kColumnsCompared = 5;
  const Corner& corner = survey.corner;
  const std::size_t width = corner.top.size();
  if (width < 2 || survey.options.names != "auto" || survey.is_named() || survey.values_given()) return {};
  const bool header = survey.header == true;
  std::vector<Strip> beside;
  for (std::size_t at = 1; at < std::min(width, kColumnsCompared); ++at) beside.push_back(corner.down(at, header));
  const std::size_t agents = survey.row_count - (header ? 1 : 0);
  const bool spoils_square = header && agents + 1 == width && agents >= 3 && counts_up(corner.down(0, header));
  const bool are_ids = agents != width && look_like_ids(corner.down(0, header), beside);
  return found_if(are_ids || spoils_square || (header && labels_agents(corner.cell())), {{}, corner.cell().place});
}

Finding choices_or_names(const Survey& survey) {
  if (survey.clue != Clue::kOnlyTheOption || survey.rival == nullptr) return {};
  const Column& first = *survey.rival;
  const Picks picks(survey.values());
  const auto is_chosen = [&](const SampledCell& cell) { return picks.has(cell.text, !survey.worded); };
  return found_if(std::ranges::any_of(first.body(), is_chosen), {{}, first.cells[0].place});
}

Finding rival_column(const Survey& survey) {
  if (survey.rival == nullptr || survey.clue == Clue::kOnlyTheOption) return {};
  // Without the columns that were taken, the rival's are.
  const Indices& taken = survey.reading.values;
  return Sign{{survey.rival->title(), pointing_at("--values-in", taken), pointing_at("--ignore", taken)},
              survey.rival->cells[0].place};
}

Finding words_as_values(const Survey& survey) {
  const Columns values = survey.values();
  if (survey.reading.has_choices() && !may_be_ratings(survey, values)) return {};
  std::map<std::string, const SampledCell*> words;
  const SampledCell* first = nullptr;
  // A word here and there is a faulty cell, which the reader will name.
  const Columns worded = columns_where(values, [&](const Column& column) {
    std::size_t count = 0;
    for (const SampledCell& cell : Strip(column.cells).subspan(survey.header == true ? 1 : 0)) {
      if (cell.kind != CellKind::kText || survey.reading.ignored_lines.contains(cell.place.line)) continue;
      words.emplace(typed_form(cell.text), &cell);
      if (++count == 1 && (first == nullptr || cell.place.line < first->place.line)) first = &cell;
    }
    return count >= (survey.reading.has_choices() || (survey.row_count == 2 && survey.header == true) ? 1U : 2U);
  });
  if (worded.empty()) return {};
  const bool may_be_items = survey.reading.layout != Layout::kList && (worded.size() > 1 || values.size() <= 2);
  const std::string without =
      Share{worded.size(), values.size()} > kHalf ? "" : pointing_at("--ignore", indices_of(worded));
  return Sign{{excerpt(first->text), scores_for(words, survey.options), may_be_items ? "choices" : "", without},
              first->place};
}

Finding glued_names(const Survey& survey) {
  const Columns names = survey.columns_at(survey.reading.agents);
  if (names.size() != 1 || names[0]->filled == 0 || survey.options.separator != "auto") return {};
  const Picks picks(survey.reading.has_choices() ? survey.values() : Columns());
  for (const auto& [mark, word] : kSeparators) {
    const auto is_glued = [&, separator = mark](const SampledCell& name) {
      const std::size_t at = name.text.rfind(separator);
      const std::string end = at == std::string::npos ? "" : std::string(trim(name.text.substr(at + 1)));
      if (separator != ' ' && whole_number(end) && !is_digit(name.text[0])) return true;
      // "Team 3" is only a name, unless 3 is an item and nobody lists her own number.
      const auto row = static_cast<std::size_t>(&name - names[0]->body().data());
      return picks.has(end, true) && row < picks.rows.size() && !std::ranges::count(picks.rows[row], typed_form(end));
    };
    if (std::ranges::all_of(names[0]->body(), is_glued)) return Sign{{excerpt(names[0]->cells[1].text), concat(word)}};
  }
  return {};
}

Finding rows_as_items(const Survey& survey) {
  if (!survey.guessed(Layout::kTransposed) || survey.options.seats_in || survey.columns[0].label.of_items()) return {};
  const Part seats = survey.column(*survey.reading.seats_column)->part();
  return Sign{{seats.title, seats.selector}};
}

Finding no_preferences(const Survey& survey) {
  const Columns others = columns_where(survey.values(), [](const Column& each) {
    return each.label.of_seats() || each.label.says(kMost | kLeast) || each.describes_agents();
  });
  return found_if(!others.empty() && others == survey.values() && !survey.values_given(), {.is_absurd = true});
}

}  // namespace seriatim::reading
