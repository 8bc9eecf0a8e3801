// Whether the rows hold items in order of preference, and in which columns.
#include <algorithm>
#include <map>
#include <set>

#include "model/text.hpp"
#include "read/cells/scores.hpp"
#include "read/propose/steps.hpp"
#include "read/propose/trial.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

constexpr Senses kOfRankings = sense::kChoice | sense::kRank | sense::kOrder;

class ChoiceFinder {
 public:
  explicit ChoiceFinder(Survey& survey)
      : survey_(survey),
        source_(survey.source),
        forced_(source_.options.layout == "choices"),
        pool_(survey.values_given() ? Columns() : survey.open) {
    for (const std::size_t index : survey.reading.values) {
      if (const Column* const column = survey.column(index)) pool_.push_back(column);
    }
    const bool first_names = source_.options.names == "yes" && survey.reading.agents.empty() && !survey.values_given();
    std::erase_if(pool_, [&](const Column* column) {
      const bool names = !survey.values_given() && survey.worded &&
                         (column->label.of_agents() || column->label.says(sense::kName | sense::kNamePart));
      // "First" is a name beside "Last", but a choice beside "Second".
      const Column* const next = survey.column(column->index + 1);
      const bool chosen = column->label.mentions(sense::kChoice) ||
                          (column->label.choice() == 1 && next != nullptr && next->label.choice() == 2);
      return (names && !chosen && !column->heading.bracketed) || (first_names && column == survey.open.front());
    });
    for (const Column* const column : pool_) {
      if (column->numbers > column->texts && !column->describes_agents()) numeric_.push_back(column);
    }
  }

  bool propose() {
    const Column& first = survey_.columns.front();
    if (first.ordinals >= 2 && first.ordinals == first.filled && numeric_.size() <= 1 &&
        survey_.columns.back().of_words()) {
      source_.refuse(first.cells[1].place,
                     "the choices run down the columns; turn the table, so that each agent has a row");
    }
    Columns choices = forced_ && survey_.values_given() ? pool_ : by_heading();
    if (choices.empty()) choices = by_shared_words();
    if (choices.empty()) choices = in_one_cell();
    if (choices.empty() && forced_) choices = all_but_names();
    if (choices.empty()) {
      if (forced_)
        source_.refuse({survey_.frame.first_line}, "there is no column of choices (see --separator, --values-in)");
      return false;
    }
    Reading& reading = survey_.reading;
    reading.layout = Layout::kChoices;
    survey_.settle_header(has_header(choices));
    if (!survey_.values_given()) reading.values = survey_.take(choices);
    if (reading.agents.empty()) reading.agents = survey_.take(names());
    if (!survey_.values_given()) doubt_choices(survey_, choices);
    return true;
  }

 private:
  static std::size_t place_of(const Column& column) {
    const Heading& heading = column.heading;
    if (column.ordinals > column.texts) return 0;
    if (!heading.question) return column.label.choice();
    const std::size_t place = Label(heading.item).choice();
    // Qualtrics writes "First choice - Selected Choice", and beside it "First choice - Other - Text".
    return place != 0 || heading.bracketed || heading.item.ends_with("Text") || column.numbers > column.texts
               ? place
               : Label(*heading.question).choice();
  }

  /// Rows may be longer than the header.
  void add_unheaded(Columns& choices) const {
    for (const Column* const column : pool_) {
      if (column->index == choices.back()->index + 1 && column->heading.text.empty()) choices.push_back(column);
    }
  }

  /// The first choice where its heading does not say 1: "choice_0", "Top choice" before "Second choice", or "Choices"
  /// above columns without headings.
  [[nodiscard]] const Column* unnumbered_first() const {
    for (std::size_t at = 0; survey_.worded && at + 1 < pool_.size(); ++at) {
      const Column& column = *pool_[at];
      const Column& next = *pool_[at + 1];
      if (!column.label.mentions(kOfRankings) || place_of(column) != 0 || column.index + 1 != next.index) continue;
      const bool spans = column.label.says(sense::kChoice) && !column.label.mentions(sense::kRank) &&
                         next.heading.text.empty() && !column.of_words();
      if (spans || place_of(next) == (column.label.number() == 0U ? 1 : 2)) return &column;
    }
    return nullptr;
  }

  /// "First choice", "Second choice".
  [[nodiscard]] Columns by_heading() const {
    std::map<std::size_t, Columns> places;
    for (const Column* const column : survey_.worded ? pool_ : Columns()) {
      if (const std::size_t place = place_of(*column)) places[place].push_back(column);
    }
    Columns choices;
    if (const Column* const first = unnumbered_first()) {
      if (!places.contains(1)) {
        places[1] = {first};
      } else if (first->label.number() == 0U) {
        choices.push_back(first);
      }
    }
    const std::size_t start = choices.empty() ? 1 : 0;
    for (const auto& [place, columns] : places) {
      if (place == choices.size() + start || (!choices.empty() && !source_.options.ignore.empty()))
        choices.push_back(columns.front());
    }
    if (choices.empty()) return {};
    const Column& first = *choices.front();
    add_unheaded(choices);
    if (choices.size() == 1 && !forced_ && (!first.of_words() || !numeric_.empty())) return {};
    if (!forced_ && !first.of_words() && !numbers_are_items(choices)) return {};
    for (const auto& [place, columns] : places) {
      if (columns.size() == 1 || place > choices.size()) continue;
      source_.refuse(columns[1]->cells[0].place,
                     concat(columns[0]->title(), " and ", columns[1]->title(), " are both for choice ", place,
                            "; leave one out with --ignore, or name the choices with --values-in"));
    }
    return choices;
  }

  [[nodiscard]] bool numbers_are_items(const Columns& choices) const {
    const Column& first = *choices.front();
    const Label label(first.heading.item);
    if (!label.mentions(sense::kChoice) && label.mentions(sense::kRank | sense::kOrder) && label.word_count() > 3)
      return false;
    const Trial trial(choices);
    // "1st" and "2nd" may be floors or shifts.
    const bool bare = !first.label.mentions(kOfRankings);
    const bool words = std::ranges::any_of(choices, &Column::texts);
    const bool items = (words || trial.all_whole()) && trial.rarely_repeats();
    if (!items)
      source_.warn(concat(first.title(),
                          " is read as an item, with values below it; if it holds choices, say --layout choices"));
    if (items && (bare || label.mentions(sense::kValue))) {
      source_.warn(
          concat("the numbers in ", first.title(),
                 " and the next are read as items that were chosen; if they are values or ranks, say --layout table"));
    }
    return items;
  }

  /// "Project 1", "Project 2", whatever else stands beside them.
  [[nodiscard]] Columns numbered_items(const Columns& worded) const {
    Columns series;
    for (const Column* const column : worded) {
      if (column->label.mentions(sense::kItem) && !column->heading.question &&
          column->label.number() == series.size() + 1)
        series.push_back(column);
    }
    if (series.size() < 2) return {};
    add_unheaded(series);
    return series;
  }

  /// Columns of words that the others use too, and those beside them that go on in the same way.
  [[nodiscard]] Columns sharing_columns() const {
    Columns worded = pool_;
    std::erase_if(worded,
                  [&](const Column* column) { return !column->of_words() && (survey_.worded || column->filled > 0); });
    std::map<std::string, std::set<const Column*>> users;
    const auto cells_of = [&](const Column* column) { return survey_.worded ? column->body() : Strip(column->cells); };
    for (const Column* const column : worded) {
      for (const SampledCell& cell : cells_of(column)) {
        if (cell.kind == CellKind::kText) users[typed_form(cell.text)].insert(column);
      }
    }
    const auto shares = [&](const Column* column) {
      const auto shared = std::ranges::count_if(cells_of(column), [&](const SampledCell& cell) {
        return cell.kind == CellKind::kText && users[typed_form(cell.text)].size() > 1;
      });
      return shared > 0 && static_cast<std::size_t>(shared) * 3 >= column->texts;
    };
    if (worded.size() < 2) return {};
    const auto first = std::ranges::find_if(worded, shares);
    if (!survey_.worded) {
      // Only names differ in every row.
      const auto start =
          std::find_if(worded.begin(), first, [](const Column* column) { return !are_distinct(column->cells); });
      return first == worded.end() ? Columns() : Columns(start, worded.end());
    }
    Columns group;
    for (const Column* const column : worded) {
      const bool numbered =
          column->label.number() == group.size() + 1 || (!group.empty() && column->heading.text.empty());
      if (numbered || shares(column)) group.push_back(column);
    }
    if (Columns series = numbered_items(worded); std::ranges::any_of(series, shares)) return series;
    // Where some are the grid of one question, the others are other questions.
    const auto grid = std::ranges::find_if(group, [](const Column* column) { return column->heading.bracketed; });
    if (grid != group.end())
      std::erase_if(group, [question = (*grid)->heading.question](const Column* column) {
        return column->heading.question != question;
      });
    return group.size() >= 2 ? group : Columns();
  }

  [[nodiscard]] Columns by_shared_words() const {
    Columns group = sharing_columns();
    if (group.empty() || forced_) return group;
    const auto valued = [](const Column* column) {
      return column->label.of_values() || column->heading.question || column->ordinals > 0;
    };
    const bool list = survey_.open.size() == 3 && !survey_.open.back()->of_words();
    if (list || numeric_.size() >= group.size() || std::ranges::any_of(numeric_, valued)) return {};
    const Trial trial(group);
    const auto rates = [](const auto& word) { return Label(word.second).says(sense::kRating); };
    const bool ratings = !trial.rarely_repeats() ||
                         static_cast<std::size_t>(std::ranges::count_if(trial.words, rates)) * 2 >= trial.words.size();
    const bool asked =
        group[0]->label.mentions(kOfRankings) && (group[0]->label.number() == 1U || group[1]->heading.text.empty());
    if (ratings && Scores(source_.options).by_word.size() + numeric_.size() >= 2) return {};
    if (ratings || (survey_.worded && !asked && trial.words.size() <= group.size())) {
      const auto cell = std::ranges::find(group[0]->body(), CellKind::kText, &SampledCell::kind);
      const SampledCell& word = cell == group[0]->body().end() ? group[0]->cells[0] : *cell;
      source_.refuse(word.place,
                     concat(excerpt(word.text),
                            " is not a number; if the words are ratings, say what they are worth with --scores ",
                            shell_word(trial.scores_to_fill_in()),
                            " (x forbids); if they are items in order of preference, say --layout choices"));
    }
    if (survey_.worded && !asked) {
      source_.warn(concat("the words from ", group[0]->title(), " to ", group.back()->title(),
                          " are read as items, best first; if that is wrong, see --scores, --values-in and --header"));
    }
    return group;
  }

  [[nodiscard]] Columns in_one_cell() const {
    Columns found;
    for (const Column* const column : pool_) {
      const bool asked = survey_.worded && column->label.mentions(kOfRankings);
      // "1,2" is a number, but "1,2,3" is none.
      const auto is_garbled = [](const SampledCell& cell) {
        return cell.kind == CellKind::kMark && is_digit(cell.text.front());
      };
      if (column->texts == 0 && std::ranges::none_of(column->body(), is_garbled) && !(forced_ && numeric_.size() == 1))
        continue;
      const bool beside_values = numeric_.size() > (std::ranges::binary_search(numeric_, column) ? 1U : 0U);
      if (beside_values && !forced_ &&
          (numeric_.size() > 1 || !asked ||
           !(column->label.mentions(sense::kRank | sense::kOrder) || column->label.says(sense::kChoice))))
        continue;
      const Trial trial({column});
      const bool shared = trial.words.size() * 4 <= trial.picks * 3 || (trial.top.size() >= 2 && trial.top_recurs());
      const bool lists = trial.long_rows * 2 >= column->filled && trial.long_rows > 0 && trial.rarely_repeats() &&
                         (shared || asked || (forced_ && column == pool_.back()));
      if (lists || (column->label.says(sense::kChoice) && column->of_words() && numeric_.empty()))
        found.push_back(column);
    }
    const auto unasked = [](const Column* column) { return !column->label.mentions(kOfRankings); };
    if (!std::ranges::all_of(found, unasked)) std::erase_if(found, unasked);
    if (found.size() > 1) {
      source_.refuse(found[1]->cells[0].place, concat(found[0]->title(), " and ", found[1]->title(),
                                                      " both hold lists; name the ranking with --values-in"));
    }
    if (found.empty()) return found;
    if (!forced_ && !source_.options.scores && !found[0]->label.mentions(sense::kRank | sense::kOrder) &&
        Trial(found).keeps_one_order()) {
      source_.warn(concat(found[0]->title(),
                          " is read as a ranking, but all rows keep one order, as ticked boxes do; --scores 1,1,1 "
                          "makes the first three equal"));
    }
    add_unheaded(found);
    return found;
  }

  [[nodiscard]] Columns all_but_names() const {
    Columns choices = pool_;
    std::erase_if(choices, [&](const Column* column) {
      return (survey_.worded && column->describes_agents()) || (numeric_.size() >= 2 && column->of_words());
    });
    const bool first_may_name = !choices.empty() && !survey_.open.empty() && choices[0] == survey_.open[0] &&
                                survey_.reading.agents.empty() && source_.options.names == "auto";
    if (!first_may_name || choices.size() < 2 || (!are_distinct(choices[0]->body()) && !choices[0]->label.of_agents()))
      return choices;
    const Column& first = *choices[0];
    choices.erase(choices.begin());
    const Trial rest(choices);
    const auto chosen = [&](const SampledCell& cell) {
      return rest.words.contains(typed_form(cell.text)) ||
             (!survey_.worded && std::ranges::count(rest.top, typed_form(cell.text)) > 0);
    };
    if (first.label.of_agents() || first.heading.text.empty() || std::ranges::none_of(first.body(), chosen))
      return choices;
    source_.refuse(
        first.cells[0].place,
        "the first column may be first choices, or names of the agents; settle it with --names yes or --names no");
  }

  [[nodiscard]] bool has_header(const Columns& choices) const {
    if (survey_.header) return *survey_.header;
    const Column& corner = survey_.columns.front();
    if (survey_.row_count > 1 &&
        (corner.heading.text.empty() || corner.label.says(sense::kAgent | sense::kId | sense::kTime)))
      return true;
    if (choices[0]->label.mentions(kOfRankings) && survey_.worded) return true;
    return choices[0]->cells[0].kind == CellKind::kText && survey_.row_count > 1 && !Trial(choices).top_recurs();
  }

  [[nodiscard]] Columns names() const {
    Columns candidates = survey_.open;
    std::erase_if(candidates, [&](const Column* column) {
      const bool leads =
          column == &survey_.columns.front() || (column == survey_.open.front() && source_.options.names == "yes");
      return !column->of_words() && !column->label.of_agents() && !leads;
    });
    if (std::ranges::any_of(candidates, &Column::of_words))
      std::erase_if(candidates, [](const Column* column) { return !column->of_words(); });
    // Without a header, "Ann Lee Kiln Loom" has a name in two parts.
    if (survey_.header == false && source_.options.names != "no" && candidates.size() > 1) return candidates;
    return choose_names(survey_, candidates);
  }

  Survey& survey_;
  const Source& source_;
  bool forced_;
  Columns pool_;
  Columns numeric_;
};

}  // namespace

bool propose_choices(Survey& survey) {
  const std::string& layout = survey.source.options.layout;
  return (layout == "choices" || (layout == "auto" && survey.reading.items.empty())) && ChoiceFinder(survey).propose();
}

}  // namespace seriatim::reading
