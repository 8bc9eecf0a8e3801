// Whether the rows, or the columns, hold items in order of preference, and where. Each clue is one function.
#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

/// The columns in which choices are looked for.
struct Pool {
  explicit Pool(const Survey& survey) : all(survey.values_given() ? survey.values() : survey.open) {
    const bool first_names = survey.options.names == "yes" && survey.reading.agents.empty();
    const auto holds_names = [&](const Column* column) {
      if (first_names && column == survey.open.front()) return true;
      const Label& label = column->label;
      // "First" is a name beside "Last", but a choice beside "Second".
      const Column* const next = survey.column(column->index + 1);
      if (label.mentions(kChoice) || (label.choice() == 1 && next && next->label.choice() == 2)) return false;
      return survey.worded && !column->heading.bracketed && (label.of_agents() || label.says(kName | kNamePart));
    };
    if (!survey.values_given()) std::erase_if(all, holds_names);
    numeric = columns_where(all, [](const auto& each) { return each.of_numbers() && !each.describes_agents(); });
  }

  /// Rows may be longer than the header.
  [[nodiscard]] Columns with_unheaded(Columns choices) const {
    for (const Column* const column : choices.empty() ? Columns() : all) {
      if (column->index == choices.back()->index + 1 && column->is_unheaded()) choices.push_back(column);
    }
    return choices;
  }

  Columns all;
  Columns numeric;
};

bool choices_are_given(const Survey& survey) { return survey.options.layout == "choices"; }

/// The first choice where its heading does not say 1: "choice_0", "Top choice" before "Second choice", or "Choices"
/// above columns without headings.
const Column* unnumbered_first(const Columns& columns) {
  for (std::size_t at = 0; at + 1 < columns.size(); ++at) {
    const Column& column = *columns[at];
    const Column& next = *columns[at + 1];
    if (!column.label.mentions(kOfRankings) || place_of(column) != 0 || column.index + 1 != next.index) continue;
    const bool spans =
        column.label.says(kChoice) && !column.label.mentions(kRank) && next.is_unheaded() && !column.of_words();
    if (spans || place_of(next) == (column.label.number() == 0U ? 1 : 2)) return &column;
  }
  return nullptr;
}

/// Under headings such as "Choice 1", numbers may still be values.
bool numbers_are_items(const Columns& choices) {
  if (asks_for_rank(*choices.front())) return false;
  const Picks picks(choices);
  const auto is_whole = [](const auto& word) { return whole_number(word.first).has_value(); };
  return picks.rarely_repeat() &&
         (std::ranges::any_of(choices, &Column::texts) || std::ranges::all_of(picks.words, is_whole));
}

/// "First choice", "Second choice".
Columns by_headings(Survey& survey, const Pool& pool) {
  if (!survey.worded) return {};
  std::map<std::size_t, Columns> places;
  for (const Column* const column : pool.all) {
    if (const std::size_t place = place_of(*column)) places[place].push_back(column);
  }
  const Column* const first = unnumbered_first(pool.all);
  if (first && (!places.contains(1) || first->label.number() == 0U)) places[places.contains(1) ? 0 : 1] = {first};
  Columns choices;
  const Column* rival = nullptr;
  for (const auto& [place, columns] : places) {
    const bool is_next = place == choices.size() + (places.contains(0) ? 0 : 1);
    // A gap ends the choices, unless --ignore may have made it.
    if (!is_next && (choices.empty() || survey.options.ignore.empty())) break;
    choices.push_back(columns.front());
    if (columns.size() > 1 && rival == nullptr) rival = columns[1];
  }
  choices = pool.with_unheaded(choices);
  if (!choices.empty() && !choices_are_given(survey)) {
    if (choices.size() == 1 && (!choices[0]->of_words() || !pool.numeric.empty())) return {};
    if (!choices[0]->of_words() && !numbers_are_items(choices)) return {};
  }
  survey.rival = rival;
  return choices;
}

/// Those of the columns of which a third of the words are in another one too.
Columns sharing_words(const Columns& columns, bool below_top) {
  const auto cells_of = [&](const Column& column) { return Strip(column.cells).subspan(below_top ? 1 : 0); };
  std::map<std::string, std::set<const Column*>> users;
  for (const Column* const column : columns) {
    for (const SampledCell& cell : cells_of(*column)) {
      if (cell.kind == CellKind::kText) users[typed_form(cell.text)].insert(column);
    }
  }
  const auto is_shared = [&](const SampledCell& cell) {
    return cell.kind == CellKind::kText && users[typed_form(cell.text)].size() > 1;
  };
  return columns_where(columns, [&](const Column& column) {
    const auto shared = std::ranges::count_if(cells_of(column), is_shared);
    return shared > 0 && Share{shared, column.texts} >= kThird;
  });
}

/// Without a header, they start after the names, which alone differ in every row.
Columns unheaded_words(const Columns& pool) {
  const Columns words = columns_where(pool, [](const Column& each) { return each.of_words() || each.filled == 0; });
  const Columns sharing = sharing_words(words, false);
  if (sharing.empty()) return {};
  const auto first = std::ranges::find(words, sharing.front());
  const auto repeats = [](const Column* column) { return !are_distinct(column->cells); };
  // What stands before the names is no choice, even if it repeats.
  const auto names = first - words.begin() >= 2 && words[0]->cells.size() > 3
                         ? std::find_if_not(words.begin(), first, repeats)
                         : first;
  return {std::find_if(names == first ? words.begin() : names, first, repeats), words.end()};
}

/// Under a header, they are also those that go on in the same way: "Project 3" after "Project 2".
Columns headed_words(const Pool& pool) {
  const Columns words = columns_where(pool.all, std::mem_fn(&Column::of_words));
  const Columns sharing = sharing_words(words, true);
  const auto shares = [&](const Column* column) { return std::ranges::binary_search(sharing, column); };
  Columns group;
  Columns numbered_items;
  for (const Column* const column : words) {
    const Label& label = column->label;
    if (shares(column) || label.number() == group.size() + 1 || (!group.empty() && column->is_unheaded()))
      group.push_back(column);
    if (label.mentions(kItem) && !column->heading.question && label.number() == numbered_items.size() + 1)
      numbered_items.push_back(column);
  }
  if (numbered_items.size() >= 2 && std::ranges::any_of(pool.with_unheaded(numbered_items), shares))
    return pool.with_unheaded(numbered_items);
  // Where some are the grid of one question, the others are other questions.
  const auto grid = std::ranges::find_if(group, [](const Column* column) { return column->heading.bracketed; });
  if (grid != group.end())
    group =
        columns_where(group, [&](const Column& each) { return each.heading.question == (*grid)->heading.question; });
  return group.size() >= 2 ? group : Columns();
}

/// Columns of words that the others use too, unless there are values beside them or --scores makes them values.
Columns by_shared_words(Survey& survey, const Pool& pool) {
  Columns group = survey.worded ? headed_words(pool) : unheaded_words(pool.all);
  if (group.empty() || choices_are_given(survey)) return group;
  const auto is_valued = [](const Column* column) {
    return column->label.of_values() || column->heading.question || column->ordinals > 0;
  };
  const bool is_list = survey.open.size() == 3 && !survey.open.back()->of_words();
  if (is_list || pool.numeric.size() >= group.size() || std::ranges::any_of(pool.numeric, is_valued)) return {};
  const bool is_scored = Scores(survey.options).by_word.size() + pool.numeric.size() >= 2;
  return is_scored && Picks(group).look_like_ratings() ? Columns() : group;
}

bool holds_rankings(const Column& column, const Survey& survey, const Pool& pool) {
  const bool given = choices_are_given(survey);
  // "1,2" is a number, but "1,2,3" is none.
  const auto is_garbled = [](const auto& cell) { return cell.kind == CellKind::kMark && is_digit(cell.text[0]); };
  if (column.texts == 0 && std::ranges::none_of(column.body(), is_garbled) && !(given && pool.numeric.size() == 1))
    return false;
  const bool asked = survey.worded && column.label.mentions(kOfRankings);
  const bool plainly_asked = asked && (column.label.mentions(kRank | kOrder) || column.label.says(kChoice));
  const bool beside_values = !pool.numeric.empty() && pool.numeric != Columns{&column};
  if (beside_values && !given && (pool.numeric.size() > 1 || !plainly_asked)) return false;
  const Picks picks({&column});
  if (picks.long_rows == 0 || Share{picks.long_rows, column.filled} < kHalf || !picks.rarely_repeat()) return false;
  const bool shared =
      Share{picks.words.size(), picks.count} <= kThreeQuarters || (picks.top.size() >= 2 && picks.top_recurs());
  const bool lone_reply = survey.worded && picks.rows.size() == 1 && picks.count >= 3;
  return shared || asked || lone_reply || (given && &column == pool.all.back());
}

/// "Kiln;Loom;Forge", or just one item under "Choice".
Columns by_lists_in_cells(Survey& survey, const Pool& pool) {
  const auto is_one_choice = [&](const Column& each) {
    return each.label.says(kChoice) && !each.label.mentions(kAttribute) && each.of_words() && pool.numeric.empty();
  };
  const Columns found = columns_where(
      pool.all, [&](const Column& each) { return holds_rankings(each, survey, pool) || is_one_choice(each); });
  const Columns asked = columns_where(found, [](const Column& each) { return each.label.mentions(kOfRankings); });
  const Columns& best = asked.empty() ? found : asked;
  if (best.size() > 1) survey.rival = best[1];
  return best.empty() ? best : pool.with_unheaded({best.front()});
}

/// With --layout choices and no other clue.
Columns all_but_names(Survey& survey, const Pool& pool) {
  Columns choices = columns_where(choices_are_given(survey) ? pool.all : Columns(), [&](const Column& each) {
    return !(survey.worded && each.describes_agents()) && !(pool.numeric.size() >= 2 && each.of_words());
  });
  const bool first_may_name = choices.size() >= 2 && choices[0] == survey.open.front() &&
                              survey.reading.agents.empty() && survey.options.names == "auto";
  if (!first_may_name || !(choices[0]->is_unique() || choices[0]->label.of_agents())) return choices;
  if (!choices[0]->label.of_agents() && !choices[0]->is_unheaded()) survey.rival = choices[0];
  choices.erase(choices.begin());
  return choices;
}

bool choices_have_header(const Survey& survey, const Columns& choices) {
  const Column& corner = survey.columns.front();
  const bool has_body = survey.row_count > 1;
  if (has_body && (corner.is_unheaded() || corner.label.says(kAgent | kId | kTime))) return true;
  if (survey.worded && choices[0]->label.mentions(kOfRankings)) return true;
  return has_body && choices[0]->cells[0].kind == CellKind::kText && !Picks(choices).top_recurs();
}

Columns names_beside_choices(const Survey& survey) {
  const auto may_name = [&](const Column& each) {
    return each.label.of_agents() || &each == &survey.columns.front() ||
           (&each == survey.open.front() && survey.options.names == "yes");
  };
  Columns candidates = columns_where(survey.open, std::mem_fn(&Column::of_words));
  if (candidates.empty()) candidates = columns_where(survey.open, may_name);
  // Without a header, "Ann Lee Kiln Loom" has a name in two parts.
  Columns varying =
      columns_where(candidates, [](const Column& each) { return count_distinct(each.cells) > 1 || each.filled < 3; });
  if (survey.header == false && survey.options.names != "no" && varying.size() > 1) return varying;
  return choose_names(survey, candidates);
}

/// "First choice", "Second choice" down a column; or 1, 2, 3 under a heading such as "Rank".
bool numbers_the_places(const Column& column) {
  const Strip cells = rank_in(column.heading.text) == 1 ? Strip(column.cells) : column.body();
  for (std::size_t at = 0; at < cells.size(); ++at) {
    if ((column.label.says(kOfRankings) && cells[at].whole ? *cells[at].whole : rank_in(clean_name(cells[at].text))) !=
        at + 1)
      return false;
  }
  return cells.size() >= 2;
}

}  // namespace

std::size_t place_of(const Column& column) {
  const Heading& heading = column.heading;
  if (column.ordinals > column.texts) return 0;
  if (!heading.question) return column.label.choice();
  const std::size_t place = Label(heading.item).choice();
  // Qualtrics writes "First choice - Selected Choice", and beside it "First choice - Other - Text".
  if (place != 0 || heading.bracketed || heading.item.ends_with("Text") || column.of_numbers()) return place;
  return Label(*heading.question).choice();
}

bool propose_choices(Survey& survey) {
  constexpr std::array kClues = {
      std::pair(Clue::kHeadings, &by_headings), std::pair(Clue::kSharedWords, &by_shared_words),
      std::pair(Clue::kListsInCells, &by_lists_in_cells), std::pair(Clue::kOnlyTheOption, &all_but_names)};
  Reading& reading = survey.reading;
  if (!choices_are_given(survey) && (survey.options.layout != "auto" || !reading.items.empty())) return false;
  const Pool pool(survey);
  Columns choices = choices_are_given(survey) ? survey.values() : Columns();
  for (const auto& [clue, find] : kClues) {
    if (!choices.empty()) break;
    choices = find(survey, pool);
    survey.clue = choices.empty() ? Clue::kNone : clue;
  }
  if (choices.empty() && choices_are_given(survey)) survey.refuse("there is no column of choices");
  if (choices.empty()) return false;
  reading.layout = Layout::kChoices;
  survey.settle_header(survey.header.value_or(choices_have_header(survey, choices)));
  if (!survey.values_given()) reading.values = survey.take(choices);
  if (reading.agents.empty()) reading.agents = survey.take(names_beside_choices(survey));
  return true;
}

bool propose_choices_down(Survey& survey) {
  const ReadingOptions& options = survey.options;
  const Column& first = survey.columns.front();
  const bool labelled = numbers_the_places(first);
  const bool has_labels =
      labelled || first.ordinals >= 2 || options.names == "yes" || (first.is_unheaded() && options.names != "no");
  const Columns agents = survey.values_given() ? survey.values() : columns_where(survey.open, [&](const Column& each) {
    return &each != &first || !has_labels;
  });
  if (options.layout != "choices-down") {
    // Places may also stand beside one agent's name, or be ranks among other ranks.
    const auto is_other = [](const Column* each) {
      return each->ordinals > 0 || each->label.of_agents() || each->label.choice() != 0;
    };
    if (options.layout != "auto" || !labelled || agents.size() < 2 || std::ranges::any_of(agents, is_other))
      return false;
    if (!Label(first.cells[1].text).mentions(kChoice) &&
        Share{sharing_words(agents, true).size(), agents.size()} <= kHalf)
      return false;
  }
  if (agents.empty()) return false;
  const Corner corner(agents);
  const bool names_on_top = are_distinct(corner.top) && (counts_up(corner.top) || !Picks(agents).top_recurs());
  survey.reading.layout = Layout::kChoicesDown;
  survey.settle_header(survey.header.value_or(has_labels ? rank_in(first.heading.text) != 1 : names_on_top));
  if (!survey.values_given()) survey.reading.values = survey.take(agents);
  if (has_labels) survey.take({&first});
  return true;
}

}  // namespace seriatim::reading
