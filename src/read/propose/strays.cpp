// Columns and rows among the values that are no items or agents. One is left out where its label and its numbers
// agree; either alone gets a warning.
#include <algorithm>
#include <set>

#include "model/text.hpp"
#include "read/propose/steps.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

/// A row or a column, roughly read: a cell that is no number is missing.
struct Run {
  std::vector<std::optional<Value>> numbers;
  bool currency = false;
  bool suspect = false;  ///< by its label

  void add(std::string_view text) {
    constexpr std::size_t kLongestJudged = 40;
    std::optional<Value>& number = numbers.emplace_back(whole_number(text));
    if (number || text.size() > kLongestJudged) return;
    std::optional<Spelling> spelling = spell_number(text, '.');
    if (!spelling) spelling = spell_number(text, ',');
    if (!spelling) return;
    currency |= !spelling->currency.empty();
    try {
      number = Value::parse(spelling->plain);
    } catch (const InputError&) {
      number.reset();  // the reader will name the fault
    }
  }
};

/// How one run compares with the others that are not suspect.
class Comparison {
 public:
  Comparison(const std::vector<Run>& runs, std::size_t own)
      : run_(runs[own]), sums_(run_.numbers.size()), counts_(run_.numbers.size()) {
    for (const Run& other : runs) {
      if (&other == &run_ || other.suspect || other.numbers.size() < sums_.size()) continue;
      ++others_;
      others_currency_ |= other.currency;
      for (std::size_t at = 0; at < sums_.size(); ++at) {
        if (!other.numbers[at]) continue;
        sums_[at] += *other.numbers[at];
        ++counts_[at];
        largest_ = std::max({largest_, *other.numbers[at], -*other.numbers[at]});
      }
    }
    for (const std::optional<Value>& number : run_.numbers) {
      if (number) own_.push_back(*number);
    }
  }

  [[nodiscard]] std::size_t others() const { return others_; }
  [[nodiscard]] const Value& largest() const { return largest_; }
  [[nodiscard]] bool empty() const { return own_.empty(); }
  /// Enough for a match to be no accident.
  [[nodiscard]] bool ample() const {
    return others_ >= 2 && own_.size() >= 3 && std::set(own_.begin(), own_.end()).size() >= 2;
  }

  [[nodiscard]] bool sums() const {
    return everywhere([&](std::size_t at, const Value& number) {
      return (number - sums_[at]) * 1'000'000 <= largest_ && (sums_[at] - number) * 1'000'000 <= largest_;
    });
  }
  /// Rounded to whole numbers only if `loosely`.
  [[nodiscard]] bool means(bool loosely) const {
    const bool fractions = std::ranges::any_of(own_, [](const Value& number) { return number.denominator() != 1; });
    const Value slack = std::min(largest_, Value(fractions ? 1 : 10)) / 20;
    return (fractions || loosely) && everywhere([&](std::size_t at, const Value& number) {
             const Value error = number - (sums_[at] / std::max<std::size_t>(counts_[at], 1));
             return error <= slack && -error <= slack;
           });
  }
  [[nodiscard]] bool all_above(const Value& bound) const {
    return others_ > 0 && !own_.empty() && std::ranges::min(own_) > bound;
  }
  [[nodiscard]] bool towers(int factor) const { return largest_ > 0 && all_above(largest_ * factor); }
  [[nodiscard]] bool alone_in_currency() const { return run_.currency && !others_currency_ && others_ > 0; }
  /// Whole numbers from 1 that come to just one seat for each of the others.
  [[nodiscard]] bool seats_everyone() const {
    Value sum;
    for (const Value& number : own_) sum += number;
    const bool whole =
        std::ranges::all_of(own_, [](const Value& number) { return number >= 1 && number.denominator() == 1; });
    Value all;
    for (const Value& each : sums_) all += each;
    // Rankings and budgets give every row the same sum.
    return whole && own_.size() == sums_.size() && others_ > own_.size() && sum == others_ && all != sum * others_;
  }

 private:
  [[nodiscard]] bool everywhere(const auto& holds) const {
    for (std::size_t at = 0; at < sums_.size(); ++at) {
      if (run_.numbers[at] && !holds(at, *run_.numbers[at])) return false;
    }
    return others_ > 0 && !own_.empty();
  }

  const Run& run_;
  std::vector<Value> own_;
  std::vector<Value> sums_;
  std::vector<std::size_t> counts_;
  Value largest_;
  std::size_t others_ = 0;
  bool others_currency_ = false;
};

/// "Load", "Max shifts".
bool asks_for_several(const Label& label) {
  return label.says(sense::kLoad) || (label.says(sense::kMost | sense::kAmount) && label.mentions(sense::kItem));
}

/// A quantity or a question, where an item's name should be: "Weight", "Supply", "Which year are you in?"
bool names_no_item(const Column* column) {
  const std::string& heading = column->heading.text;
  return heading.ends_with('?') || (heading.size() > 1 && !column->label.mentions(sense::kItem) &&
                                    column->label.says(sense::kValue | sense::kBurden | sense::kAmount));
}

bool sums_up(const Label& label) { return label.says(sense::kSum | sense::kMean); }

/// What the numbers of a run say that it holds, of sums and means; empty if neither.
std::string_view summary_in(const Comparison& comparison, const Label& label, bool last) {
  if (!sums_up(label) && !(last && comparison.ample())) return {};
  if (comparison.sums() && !label.mentions(sense::kMean)) return "the sums of the others";
  if (comparison.means(label.mentions(sense::kMean))) return "the means of the others";
  return comparison.empty() ? "no number" : "";
}

std::string_view oddity_of(const Column& column, const Comparison& comparison, bool suspect) {
  const bool ids = are_distinct_wholes(column.body());
  if (column.label.mentions(sense::kPhone)) return comparison.all_above(999'999) ? "phone numbers" : "";
  if (comparison.alone_in_currency() && (suspect || comparison.others() >= 2)) return "the only amounts of money";
  if (suspect && column.label.mentions(sense::kId) && ids && counts_up(column.body())) return "row numbers";
  const bool towers =
      suspect ? comparison.towers(2) : comparison.others() >= 2 && column.numbers >= 2 && comparison.towers(10);
  if (towers) return ids && comparison.all_above(999) ? "numbers that look like ids" : "numbers far above all others";
  const bool counts_rows = ids && counts_up(column.body()) && column.cells[1].whole <= 1U && column.body().size() >= 6;
  return counts_rows && comparison.largest() < column.body().size() - 1 ? "row numbers" : "";
}

}  // namespace

void judge_stray_columns(Survey& survey, Columns& values) {
  constexpr std::size_t kRowsJudged = 30;
  constexpr std::size_t kAtEachEnd = 3;
  constexpr std::size_t kMostJudged = 20;
  constexpr std::size_t kNarrow = 12;
  constexpr std::size_t kWide = 100;
  if (values.size() < 2) return;
  // A wide table is judged by its ends, unless a heading speaks of sums.
  const bool whole = values.size() <= kWide || std::ranges::any_of(values, sums_up, &Column::label);
  const std::size_t depth = std::min(kRowsJudged, values.back()->body().size());
  std::vector<Run> runs;
  for (const Column* const column : values) {
    const bool read = whole || runs.size() < kNarrow || runs.size() + kNarrow >= values.size();
    Run& run = runs.emplace_back();
    run.suspect = sums_up(column->label) || column->describes_agents();
    for (const SampledCell& cell : column->body().first(read || run.suspect ? depth : 0)) run.add(cell.text);
  }
  // Where all have such headings, these are the items.
  if (static_cast<std::size_t>(std::ranges::count(runs, true, &Run::suspect)) == runs.size()) return;
  const bool mostly_items = static_cast<std::size_t>(std::ranges::count_if(values, names_no_item)) * 2 < values.size();
  Columns kept;
  std::size_t judged = 0;
  for (std::size_t at = 0; at < values.size(); ++at) {
    const Column& column = *values[at];
    const bool suspect = runs[at].suspect;
    const bool at_end = at < kAtEachEnd || at + kAtEachEnd >= values.size() || values.size() <= kNarrow;
    kept.push_back(&column);
    // With --names no, the user has looked at the first column.
    if (at == 0 && survey.source.options.names == "no") continue;
    if ((!suspect && !at_end) || ++judged > kMostJudged) continue;
    const Comparison comparison(runs, at);
    const std::string_view summary =
        summary_in(comparison, column.label, at + 2 >= values.size() && survey.header == true);
    const std::string_view oddity = summary.empty() ? oddity_of(column, comparison, suspect) : summary;
    const std::string advice = concat("; if it is none, say --ignore ", column.selector());
    const std::string_view noun =
        survey.reading.layout == Layout::kTransposed ? " is read as an agent" : " is read as an item";
    if (suspect && !oddity.empty()) {
      kept.pop_back();
      const std::string text =
          concat(column.title(), " holds ", oddity, ", and is left out (overrule with --values-in)");
      summary.empty() ? survey.source.warn(text) : survey.source.note(text);
    } else if (!oddity.empty()) {
      runs[at].suspect = true;
      survey.source.warn(concat(column.title(), noun, ", but holds ", oddity, advice));
    } else if (!suspect && asks_for_several(column.label)) {
      survey.source.warn(concat(column.title(), noun, advice, " (an agent gets only one item)"));
    } else if (suspect ? !column.label.mentions(sense::kPhone) : mostly_items && names_no_item(&column)) {
      survey.source.warn(concat(column.title(), noun, advice));
    }
  }
  values = kept;
}

void judge_stray_rows(Survey& survey) {
  constexpr std::size_t kColumnsJudged = 12;
  constexpr std::size_t kSmallTable = 50'000;
  const Reading& reading = survey.reading;
  const bool labelled = std::ranges::any_of(survey.labelled_rows, sums_up, &LabelledRow::label);
  if (reading.values.empty() ||
      (!labelled && (survey.frame.row_count * survey.frame.columns.size() > kSmallTable || reading.header_rows == 0)))
    return;
  std::vector<Run> runs;
  std::vector<LabelledRow> names;
  skip_header(survey.rows, survey.frame, reading);
  while (const Row* const row = next_in_body(survey.rows, reading)) {
    const auto known = std::ranges::find(survey.labelled_rows, row->line, &LabelledRow::line);
    if (known != survey.labelled_rows.end() && is_ignored(known->name, survey.source.options)) continue;
    names.push_back(
        known != survey.labelled_rows.end() ? *known : LabelledRow{row->line, name_in(*row, reading.row_names()), {}});
    Run& run = runs.emplace_back();
    run.suspect = sums_up(names.back().label);
    for (std::size_t at = 0; at < std::min(kColumnsJudged, reading.values.size()); ++at)
      run.add(row->at(reading.values[at]).text);
  }
  const bool whole_rows = reading.values.size() <= kColumnsJudged;
  for (std::size_t at = 0; at < runs.size() && runs.size() >= 2; ++at) {
    const LabelledRow& row = names[at];
    if (!runs[at].suspect && at != 0 && at + 2 < runs.size()) continue;
    const Comparison comparison(runs, at);
    std::string_view oddity = summary_in(comparison, row.label, at != 0);
    if (runs[at].suspect && !oddity.empty()) {
      survey.source.note(
          concat("the row ", excerpt(row.name), " holds ", oddity, ", and is left out (overrule with --values-in)"));
      survey.leave_out(row);
      continue;
    }
    const bool at_end = at == 0 || at + 1 == runs.size();
    if (oddity.empty() && at_end && reading.values.size() >= 2 && comparison.others() >= 3 && comparison.towers(2))
      oddity = "numbers far above all others";
    if (oddity.empty() && at + 1 == runs.size() && whole_rows && reading.values.size() >= 3 &&
        comparison.seats_everyone())
      oddity = "just enough seats for the others";
    const Label label(row.name);
    const bool labelled_row = label.of_items() || (row.name.size() > 1 && label.says(sense::kAmount));
    if (oddity.empty() && !runs[at].suspect && !labelled_row) continue;
    runs[at].suspect = true;
    const std::string selector =
        row.name.empty() || printable(row.name) != row.name ? concat("@line", row.line) : shell_word(row.name);
    survey.source.warn(concat(row.name.empty() ? concat("line ", row.line) : "the row " + excerpt(row.name),
                              " is kept like any other", oddity.empty() ? "" : ", but holds ", oddity,
                              "; see --ignore ", selector, ", or --seats-in ", selector));
  }
}

}  // namespace seriatim::reading
