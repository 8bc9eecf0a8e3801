#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

/// A row or a column, roughly read: a cell that is no number is missing.
struct Run {
  bool is_suspect = false;  ///< so it is no yardstick for the others
  bool has_currency = false;
  std::vector<std::optional<Value>> numbers = {};

  void add(std::string_view text) {
    constexpr std::size_t kLongestJudged = 40;
    std::optional<Value>& number = numbers.emplace_back(whole_number(text));
    if (number || text.size() > kLongestJudged) return;
    std::optional<Spelling> spelling = spell_number(text, '.');
    if (!spelling) spelling = spell_number(text, ',');
    if (!spelling) return;
    has_currency |= !spelling->currency.empty();
    try {
      number = Value::parse(spelling->plain);
    } catch (const InputError&) {
      number.reset();  // the reader will name the fault
    }
  }
};

/// One run beside the others that are not suspect.
struct Comparison {
  Comparison(const std::vector<Run>& runs, const Run& run) {
    std::vector<Cell> all(run.numbers.size());
    for (const Run& other : runs) {
      if (&other == &run || other.is_suspect || other.numbers.size() < all.size()) continue;
      ++others;
      others_have_currency |= other.has_currency;
      for (std::size_t at = 0; at < all.size(); ++at) {
        const Value number = other.numbers[at].value_or(0);
        all[at].sum += number;
        all[at].count += other.numbers[at] ? 1 : 0;
        largest = std::max({largest, number, -number});
      }
    }
    for (std::size_t at = 0; at < all.size(); ++at) {
      if (run.numbers[at]) cells.push_back({*run.numbers[at], all[at].sum, all[at].count});
    }
  }

  [[nodiscard]] bool always(const auto& holds) const {
    return others > 0 && !cells.empty() && std::ranges::all_of(cells, holds);
  }
  [[nodiscard]] bool exceeds(const Value& bound) const {
    return always([&](auto& cell) { return cell.own > bound; });
  }
  [[nodiscard]] bool exceeds_all_others(int times) const { return largest > 0 && exceeds(largest * times); }

  /// "the sums of the others", or their means, or nothing. Without a label it takes three numbers, not all alike.
  [[nodiscard]] std::string_view summary(const Label& label, bool stands_last) const {
    const auto differs = [&](const Cell& cell) { return cell.own != cells.front().own; };
    if (!label.of_summary() &&
        !(stands_last && others >= 2 && cells.size() >= 3 && std::ranges::any_of(cells, differs)))
      return {};
    const auto within = [](const Value& error, const Value& slack) { return error <= slack && -error <= slack; };
    const bool says_mean = label.mentions(kMean);
    if (!says_mean && always([&](const Cell& cell) { return within(cell.own - cell.sum, largest / 1'000'000); }))
      return "the sums of the others";
    // A mean is rounded to tenths, or to whole numbers.
    const bool has_fractions = std::ranges::any_of(cells, [](const Cell& cell) { return cell.own.denominator() != 1; });
    const Value slack = std::min(largest, Value(has_fractions ? 1 : 10)) / 20;
    const auto is_mean = [&](const Cell& cell) {
      return within(cell.own - (cell.sum / std::max<std::size_t>(cell.count, 1)), slack);
    };
    if ((has_fractions || says_mean) && always(is_mean)) return "the means of the others";
    return cells.empty() ? "no number" : "";
  }

  /// Whole numbers that come to one seat for each of the others, and not to what each of those comes to.
  [[nodiscard]] bool seats_the_others() const {
    Cell total;
    for (const Cell& cell : cells) total = {total.own + cell.own, total.sum + cell.sum};
    return always([](const Cell& cell) { return cell.own >= 1 && cell.own.denominator() == 1; }) && cells.size() >= 3 &&
           others > cells.size() && total.own == others && total.sum != total.own * others;
  }

  /// One of the run's numbers, with the sum and the count of those in line with it.
  struct Cell {
    Value own;
    Value sum;
    std::size_t count = 0;
  };
  std::vector<Cell> cells;
  Value largest;
  std::size_t others = 0;
  bool others_have_currency = false;
};

constexpr std::string_view kFarAbove = "numbers far above all others";

std::string_view other_quantity_in(const Column& column, const Run& run, const Comparison& beside) {
  constexpr int kTimesWithHeading = 2;
  constexpr int kTimesWithoutHeading = 10;
  constexpr int kLeastPhoneNumber = 1'000'000;
  constexpr std::size_t kLongCount = 6;
  if (column.label.mentions(kPhone)) return beside.exceeds(kLeastPhoneNumber - 1) ? "phone numbers" : "";
  if (beside.others < (run.is_suspect ? 1 : 2)) return {};
  if (run.has_currency && !beside.others_have_currency) return "the only amounts of money";
  const bool outcounts =
      column.filled >= kLongCount && column.cells[1].whole <= 1U && beside.largest < column.filled - 1;
  if (counts_up(column.body()) && (outcounts || (run.is_suspect && column.label.mentions(kId)))) return "row numbers";
  if (!run.is_suspect && column.numbers < 2) return {};
  return beside.exceeds_all_others(run.is_suspect ? kTimesWithHeading : kTimesWithoutHeading) ? kFarAbove : "";
}

}  // namespace

std::vector<std::pair<const Column*, std::string_view>> stray_columns(const Survey& survey, const Columns& values) {
  constexpr std::size_t kRowsJudged = 30;
  constexpr std::size_t kAtEachEnd = 6;
  constexpr std::size_t kMostJudged = 24;
  // Where all have such headings, these are the items.
  if (values.size() < 2 || columns_where(values, is_headed_as_stray) == values) return {};
  const std::size_t depth = std::min(kRowsJudged, values.back()->body().size());
  std::vector<Run> runs;
  for (const Column* const column : values) {
    runs.push_back({is_headed_as_stray(*column)});
    for (const SampledCell& cell : column->body().first(depth)) runs.back().add(cell.text);
  }
  std::vector<std::pair<const Column*, std::string_view>> strays;
  // With --names no, the user has looked at the first column.
  for (std::size_t at = survey.options.names == "no" ? 1 : 0, judged = 0; at < values.size(); ++at) {
    const bool near_an_end = at < kAtEachEnd || at + kAtEachEnd >= values.size();
    if ((!runs[at].is_suspect && !near_an_end) || ++judged > kMostJudged) continue;
    const Comparison beside(runs, runs[at]);
    std::string_view holds = beside.summary(values[at]->label, at + 2 >= values.size() && survey.header == true);
    if (holds.empty()) holds = other_quantity_in(*values[at], runs[at], beside);
    if (holds.empty()) continue;
    runs[at].is_suspect = true;
    strays.emplace_back(values[at], holds);
  }
  return strays;
}

std::vector<std::pair<NamedRow, std::string_view>> stray_rows(const Survey& survey) {
  constexpr std::size_t kColumnsJudged = 12;

  const Reading& reading = survey.reading;
  if (reading.values.empty() || !survey.may_have_stray_rows()) return {};
  std::vector<Run> runs;
  std::vector<NamedRow> rows;
  survey.for_each_row([&](const Row& row) {
    const auto labelled = std::ranges::find(survey.labelled_rows, row.line, &NamedRow::line);
    if (labelled != survey.labelled_rows.end() && is_ignored(labelled->name, survey.source)) return;
    rows.push_back(labelled != survey.labelled_rows.end() ? *labelled
                                                          : NamedRow{row.line, name_in(row, reading.row_names())});
    runs.push_back({rows.back().label.of_summary()});
    for (std::size_t at = 0; at < std::min(kColumnsJudged, reading.values.size()); ++at)
      runs.back().add(row.at(reading.values[at]).text);
  });
  std::vector<std::pair<NamedRow, std::string_view>> strays;
  for (std::size_t at = 0; at < runs.size() && runs.size() >= 2; ++at) {
    if (!runs[at].is_suspect && at != 0 && at + 2 < runs.size()) continue;
    const Comparison beside(runs, runs[at]);
    std::string_view holds = beside.summary(rows[at].label, at != 0);
    const bool is_last = at + 1 == runs.size();
    const bool stands_out = (at == 0 || is_last) && holds.empty() && !runs[at].is_suspect && reading.values.size() >= 2;
    if (stands_out && beside.others >= 3 && beside.exceeds_all_others(2)) holds = kFarAbove;
    if (stands_out && is_last && beside.cells.size() == reading.values.size() && beside.seats_the_others())
      holds = "just enough seats for the others";
    if (holds.empty()) continue;
    runs[at].is_suspect = true;
    strays.emplace_back(rows[at], holds);
  }
  return strays;
}

}  // namespace seriatim::reading
