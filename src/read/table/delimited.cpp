#include "read/table/rows.hpp"

#include <deque>
#include <span>

#include "read/words/label.hpp"

namespace seriatim::reading {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

bool is_comment(std::string_view rest) { return rest.starts_with("# ") || rest.starts_with("#\n"); }

/// A line that only draws, such as |---|:--| or +====+, or a Markdown fence.
bool is_rule(std::string_view rest) {
  if (rest.starts_with("```")) return true;
  const std::string_view line = rest.substr(0, rest.find_first_not_of("|+-=: "));
  const bool whole_line = line.size() == rest.size() || rest[line.size()] == '\n';
  return whole_line && (line.find("---") != kNowhere || line.find("===") != kNowhere);
}

class DelimitedRows final : public Rows {
 public:
  DelimitedRows(std::string_view text, char separator, std::size_t first_line, const Source& source)
      : text_(text), separator_(separator), first_line_(first_line), source_(source) {}

  [[nodiscard]] Traits traits() const override {
    if (separator_ == ' ') return {.decimals = DecimalHabit::kMostlyPoint, .space_separated = true};
    if (separator_ == ',') return {DecimalHabit::kPoint};
    return {separator_ == ';' ? DecimalHabit::kUnknown : DecimalHabit::kEitherLocale};
  }

  void rewind(std::size_t line) override {
    rest_ = text_;
    line_ = 1;
    after_line_ = kNowhere;
    while (line_ < std::max(line, first_line_) && !rest_.empty()) skip_line();
  }

  /// Empty lines are passed over, since they never stand for a row.
  const Row* next() override {
    for (; !rest_.empty() && (at_line_end() || is_comment(rest_) || is_rule(rest_)); skip_line()) {
      const bool could_be_row = is_comment(rest_) && rest_.substr(0, rest_.find('\n')).find(separator_) != kNowhere;
      if (could_be_row && source_.is_first("comment"))
        source_.note(concat("lines that start with '# ', such as line ", line_, ", are skipped as comments"));
    }
    if (rest_.empty()) return nullptr;
    row_.line = line_;
    row_.cells.clear();
    if (!unescaped_.empty()) unescaped_.clear();
    do {
      skip_padding();
      if (separator_ == ' ' && at_line_end()) break;
      // Room for a column of names and an index, beside the items.
      if (row_.cells.size() > source_.options.limits.side + 1) source_.check_size(1, row_.cells.size(), {row_.line});
      if (!rest_.starts_with('"') || !take_quoted_cell()) take_plain_cell();
    } while (take_separator());
    skip_line();
    return &row_;
  }

 private:
  [[nodiscard]] bool separates(char byte) const { return byte == separator_ || (separator_ == ' ' && byte == '\t'); }
  [[nodiscard]] bool at_line_end() const { return rest_.empty() || rest_.front() == '\n'; }

  void skip_line() {
    take_until(rest_, '\n');
    ++line_;
  }

  void skip_padding() {
    while (rest_.starts_with(' ') || (rest_.starts_with('\t') && separator_ != '\t')) rest_.remove_prefix(1);
  }

  bool take_separator() {
    if (at_line_end()) return false;
    if (separates(rest_.front())) rest_.remove_prefix(1);
    return true;
  }

  void take_plain_cell() {
    // Searches for one byte are much quicker than a loop, so the line's end is found once and then remembered.
    if (rest_.size() < after_line_) after_line_ = rest_.size() - std::min(rest_.find('\n'), rest_.size());
    const std::string_view line = rest_.substr(0, rest_.size() - after_line_);
    const std::string_view cell = line.substr(0, separator_ == ' ' ? first_blank(line) : line.find(separator_));
    row_.cells.emplace_back().text = trim(cell);
    rest_.remove_prefix(cell.size());
  }

  /// False, with nothing taken, if the quotes are only part of the cell, as in "Big" Al.
  bool take_quoted_cell() {
    const std::string_view start = rest_;
    std::size_t close = start.find('"', 1);
    while (close != kNowhere && start.substr(close).starts_with("\"\"")) close = start.find('"', close + 2);
    if (close == kNowhere) refuse_open_quote();
    std::string_view inside = start.substr(1, close - 1);
    const auto breaks = static_cast<std::size_t>(std::ranges::count(inside, '\n'));
    rest_.remove_prefix(close + 1);
    if (separator_ != ' ') skip_padding();
    if (!at_line_end() && !separates(rest_.front())) {
      if (breaks > 0) refuse_open_quote();
      rest_ = start;
      return false;
    }
    line_ += breaks;
    if (inside.find('"') != kNowhere) inside = unescape(inside);
    row_.cells.push_back({.text = trim(inside), .quoted = true});
    return true;
  }

  std::string_view unescape(std::string_view inside) {
    std::string& text = unescaped_.emplace_back();
    for (std::size_t at = 0; at < inside.size(); at += inside[at] == '"' ? 2 : 1) text += inside[at];
    return text;
  }

  [[noreturn]] void refuse_open_quote() const {
    source_.refuse({line_, row_.cells.size() + 1}, "the quote that opens this cell is never closed");
  }

  std::string_view text_;
  char separator_;
  std::size_t first_line_;
  const Source& source_;
  std::string_view rest_;
  std::size_t line_ = 1;
  std::size_t after_line_ = kNowhere;  ///< how much of the text lies from the last line end found onwards
  Row row_;
  std::deque<std::string> unescaped_;
};

/// A point each for splitting at all, for ending in a number, and for having only numbers after the first cell.
int fit_of_row(const Row& row, char separator) {
  constexpr std::size_t kCellsJudged = 20;
  if (row.cells.size() < 2) return 0;
  const auto cells = std::span(row.cells).first(std::min(row.cells.size(), kCellsJudged));
  const auto holds_separator = [](const Cell& cell) {
    return !cell.quoted && cell.text.find_first_of(",;|") != kNowhere &&
           (kind_of(cell.text) != CellKind::kNumber || !is_digit(cell.text.front()) || cell.text.ends_with(','));
  };
  if (separator == ' ' && std::ranges::any_of(cells, holds_separator)) return 0;
  // In "Ann;1,2,3" the commas are the cell's own.
  const std::size_t stronger = separator == ',' && !cells[0].quoted ? cells[0].text.find_first_of("\t;|") : kNowhere;
  if (stronger != kNowhere && whole_number(trim(cells[0].text.substr(stronger + 1)))) return 1;
  const auto fits = [](const Cell& cell) {
    const CellKind kind = kind_of(cell.text);
    return kind != CellKind::kText && (kind != CellKind::kMark || cell.text.find_first_of(", \t") == kNowhere);
  };
  return 1 + (fits(row.cells.back()) ? 1 : 0) + (std::ranges::all_of(cells.subspan(1), fits) ? 1 : 0);
}

/// "Ann,3" before 1 and 2, but not before another 3.
bool starts_with_name_and_choice(const Row& row) {
  const std::string_view first =
      row.cells[0].quoted || kind_of(row.cells[0].text) != CellKind::kText ? "" : row.cells[0].text;
  const std::string_view last = trim(first.substr(first.rfind(',') + 1));
  return whole_number(last) && std::ranges::count(row.cells, last, &Cell::text) == 0;
}

/// How the first rows look when they are split at one separator.
struct Splitting {
  char separator;
  int fit = 0;
  std::size_t rows = 0;
  std::size_t split_rows = 0;
  std::size_t rows_of_numbers = 0;
  std::size_t glued_rows = 0;  ///< whose first cell is like "Ann,Kiln"
  std::size_t numbered_rows = 0;
  bool even = true;       ///< below any title, all rows have as many cells
  bool labelled = false;  ///< the first row that is split has a label such as "Name"
};

Splitting try_separator(std::string_view text, char separator, const Source& source) {
  constexpr std::size_t kRowsJudged = 30;
  Account unheard;
  const Source trial{source.name, source.options, unheard};
  DelimitedRows rows(text, separator, source.options.skip_lines.value_or(0) + 1, trial);
  Splitting splitting{separator};
  std::size_t width = 0;
  try {
    rows.for_each(1, kRowsJudged, [&](const Row& row) {
      // A title is words with spaces between them, so it says nothing in favour of spaces.
      const int points = fit_of_row(row, separator);
      splitting.fit += separator == ' ' && points == 1 ? 0 : points;
      ++splitting.rows;
      splitting.rows_of_numbers += points == 3 && kind_of(row.at(1).text) == CellKind::kNumber ? 1 : 0;
      splitting.split_rows += points > 0 ? 1 : 0;
      const std::string_view first = row.cells[0].text;
      splitting.glued_rows += first.find(',') != kNowhere && first.find(", ") == kNowhere ? 1 : 0;
      splitting.numbered_rows += separator != '\t' && starts_with_name_and_choice(row) ? 1 : 0;
      if (width == 0 && points > 0) {
        width = row.cells.size();
        splitting.labelled = Label(row.cells[0].text).says(kAgent | kId | kTime);
      }
      splitting.even &= width == 0 || row.cells.size() == width;
    });
  } catch (const InputError&) {
    splitting.even = false;  // the rows before the fault still count, and the real reading reports it
  }
  return splitting;
}

/// "Ann: Kiln, Loom" on every line.
bool has_names_before_colons(std::string_view text) {
  std::size_t lines = 0;
  for (; !text.empty() && lines < 30; ++lines) {
    const std::string_view line = take_until(text, '\n');
    const std::size_t first = line.find_first_of(":,;|\t\"");
    if (!trim(line).empty() && (first == kNowhere || !line.substr(first).starts_with(": "))) return false;
  }
  return lines >= 2;
}

char guess_separator(std::string_view text, const Source& source) {
  std::vector<Splitting> splittings;
  for (const auto& [separator, name] : kSeparators) {
    if (separator != ':') splittings.push_back(try_separator(text, separator, source));
  }
  const Splitting& best = *std::ranges::max_element(splittings, {}, &Splitting::fit);
  const bool numbers = best.rows_of_numbers > 0;
  if ((!numbers || source.options.layout == "choices") && has_names_before_colons(text)) return ':';
  if (best.fit == 0) return splittings.back().split_rows * 2 > std::max<std::size_t>(best.rows, 2) ? ' ' : ',';
  // A ranking in one cell has separators of its own, but the header has none of them.
  for (const Splitting& other : splittings) {
    const bool takes_header = other.split_rows > best.split_rows && (!numbers || other.labelled);
    const bool unglues = other.separator == ',' && (numbers ? best.numbered_rows : best.glued_rows) == best.rows;
    if (other.separator != ' ' && other.even && (takes_header || unglues)) return other.separator;
  }
  return best.separator;
}

/// Excel's `sep=;` line.
std::optional<char> declared_separator(std::string_view text) {
  if (text.starts_with('"')) text.remove_prefix(1);
  constexpr std::size_t kAt = 4;
  if (text.size() <= kAt || lower_case(text.substr(0, kAt)) != "sep=") return std::nullopt;
  if (text[kAt] == '\n' || text[kAt] == '"' || static_cast<unsigned char>(text[kAt]) >= 0x80) return std::nullopt;
  return text[kAt];
}

/// Such a space groups a number's digits, and may hold a name together, but it also comes with text from a web page.
void warn_of_no_break_spaces(const Row& row, const Source& source) {
  for (const Cell& cell : row.cells) {
    if (cell.quoted || cell.text.find(kNoBreakSpace) == kNowhere || kind_of(cell.text) == CellKind::kNumber) continue;
    if (!source.is_first("no-break space")) return;
    source.warn({concat(excerpt(cell.text), " on line ", row.line,
                        " is read as one cell, since it has a no-break space; a plain space would split it")});
  }
}

}  // namespace

std::unique_ptr<Rows> delimited_rows(std::string_view text, const Source& source) {
  const std::optional<char> declared = declared_separator(text);
  char separator = declared.value_or('\0');
  for (const auto& [known, name] : kSeparators) separator = name == source.options.separator ? known : separator;
  if (separator == '\0') separator = guess_separator(text, source);
  for (const auto& [known, name] : kSeparators) {
    if (known == separator) source.account.stated.separator = name;
  }
  auto rows = std::make_unique<DelimitedRows>(text, separator, declared ? 2 : 1, source);
  if (separator == ' ' && text.find(kNoBreakSpace) != kNowhere)
    rows->for_each(source.options.skip_lines.value_or(0) + 1, SIZE_MAX,
                   [&](const Row& row) { warn_of_no_break_spaces(row, source); });
  return rows;
}

}  // namespace seriatim::reading
