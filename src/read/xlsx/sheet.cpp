#include "read/xlsx/sheet.hpp"

#include <utf8proc.h>

#include <charconv>

#include "read/xlsx/sheet_rows.hpp"

namespace seriatim::reading {
namespace {

// Four bytes for each character that a cell can hold.
constexpr std::size_t kLongestCell = 1 << 17;
constexpr std::string_view kUncalculated = "=...";

using Span = SheetRows::Span;

std::optional<std::int32_t> take_escape(std::string_view& text) {
  constexpr std::size_t kLength = 7;
  std::uint16_t code = 0;
  if (text.size() < kLength || !text.starts_with("_x") || text[kLength - 1] != '_') return std::nullopt;
  if (std::from_chars(&text[2], &text[kLength - 1], code, 16).ptr != &text[kLength - 1]) return std::nullopt;
  text.remove_prefix(kLength);
  return code;
}

/// Gathers the text of one string or cell: its runs, but not the phonetic guides beside them.
class TextGatherer {
 public:
  explicit TextGatherer(const Source& source) : source_(source) {}

  void open(std::string_view element) {
    if (element == "rPh") phonetic_ = true;
    // Some programs write an inline string and a value too; the string is what shows.
    if (element == "is") text_.clear();
    inline_ |= element == "is";
    gathering_ = !phonetic_ && (element == "t" || (element == "v" && !inline_));
  }
  void text(std::string_view piece) {
    if (gathering_) text_ += piece;
    if (text_.size() > kLongestCell)
      source_.refuse({}, concat("a cell is longer than the limit of ", kLongestCell, " bytes"));
  }
  void close(std::string_view element) {
    if (element == "rPh") phonetic_ = false;
    gathering_ = false;
  }
  /// Valid until the next call.
  std::string_view take() {
    taken_.swap(text_);
    text_.clear();
    inline_ = false;
    if (taken_.find("_x") != std::string::npos) taken_ = unescaped(taken_);
    return trim(taken_);
  }

 private:
  const Source& source_;
  std::string text_;
  std::string taken_;
  bool gathering_ = false;
  bool phonetic_ = false;
  bool inline_ = false;
};

class SheetReader {
 public:
  SheetReader(const SheetParts& parts, const Source& source) : parts_(parts), source_(source), gatherer_(source) {}

  std::unique_ptr<Rows> read(const Package& package, const Sheet& sheet) && {
    features_.name = sheet.name;
    const auto text = std::bind_front(&TextGatherer::text, &gatherer_);
    const auto open_string = [&](std::string_view element, XmlAttributes) { gatherer_.open(element); };
    const auto close_string = [&](std::string_view element) {
      gatherer_.close(element);
      if (element == "si") strings_.push_back(rows_->store(gatherer_.take()));
    };
    if (package.has(parts_.shared_strings)) package.scan(parts_.shared_strings, {open_string, text, close_string});
    package.scan(sheet.part,
                 {std::bind_front(&SheetReader::open, this), text, std::bind_front(&SheetReader::close, this)});
    // A program that cannot calculate saves 0 for every formula, and asks for a calculation.
    if (parts_.wants_calculation && !has_results_) rows_->replace(zero_results_, kUncalculated);
    rows_->finish(std::move(features_), source_);
    return std::move(rows_);
  }

 private:
  void open(std::string_view element, XmlAttributes attributes) {
    if (in_cell_) {
      gatherer_.open(element);
      has_formula_ |= element == "f";
      has_value_ |= element == "v" || element == "is";
    } else if (in_data_ && element == "c") {
      start_cell(attributes);
    } else if (in_data_ && element == "row") {
      move_to({whole_number(attributes["r"]).value_or(place_.line + 1), 0});
      if (is_among(attributes["hidden"], "1 true")) features_.hidden_lines.push_back(place_.line);
    } else if (element == "col" && is_among(attributes["hidden"], "1 true")) {
      hide_columns(whole_number(attributes["min"]).value_or(1), whole_number(attributes["max"]).value_or(0));
    } else if (element == "mergeCell" && features_.merged.size() < source_.options.limits.side) {
      std::string_view range = attributes["ref"];
      const Place first = place_in(take_until(range, ':'));
      features_.merged.push_back({first, place_in(range)});
    }
    in_data_ |= element == "sheetData";
  }

  void close(std::string_view element) {
    gatherer_.close(element);
    if (element == "c" && std::exchange(in_cell_, false)) finish_cell(gatherer_.take());
    if (element == "sheetData") in_data_ = false;
  }

  /// The ranges come in order.
  void hide_columns(std::size_t first, std::size_t last) {
    std::vector<bool>& hidden = features_.hidden_columns;
    if (last > kMostSheetColumns || first > last || first <= hidden.size()) return;
    hidden.resize(first - 1);
    hidden.resize(last, true);
  }

  void start_cell(XmlAttributes attributes) {
    const std::string_view reference = attributes["r"];
    move_to(reference.empty() ? Place{place_.line, place_.column + 1} : place_in(reference));
    type_ = attributes["t"];
    const std::size_t style = whole_number(attributes["s"]).value_or(0);
    shown_ = style < parts_.styles.size() ? parts_.styles[style] : Shown::kNumber;
    in_cell_ = true;
    has_formula_ = has_value_ = false;
  }

  void move_to(Place place) {
    const bool advances = std::pair(place.line, place.column) > std::pair(place_.line, place_.column);
    if (!advances || place.line == 0 || place.line > kMostSheetRows || place.column > kMostSheetColumns)
      source_.refuse(place_, "the workbook is damaged: the next cell is out of order, or outside the sheet");
    place_ = place;
  }

  void finish_cell(std::string_view stored) {
    has_results_ |= has_formula_ && !stored.empty() && stored != "0";
    if (stored.empty()) {
      if (has_formula_ && (type_ != "str" || !has_value_)) add(rows_->store(kUncalculated), false);
    } else if (type_ == "s") {
      const std::size_t index = whole_number(stored).value_or(strings_.size());
      if (index >= strings_.size()) source_.refuse(place_, "the workbook is damaged: this cell's text is missing");
      add(strings_[index], false);
    } else if (type_ == "b") {
      add(rows_->store(stored == "0" ? "FALSE" : "TRUE"), false);
    } else if (type_.empty() || type_ == "n") {
      const bool plain = shown_ == Shown::kNumber && std::ranges::all_of(stored, is_digit);
      if (has_formula_ && !has_results_) zero_results_.push_back(place_);
      add(plain ? rows_->store(stored) : rows_->store(as_shown(stored)), shown_ != Shown::kDate);
    } else {
      add(rows_->store(stored), false);
    }
  }

  std::string as_shown(std::string_view stored) {
    try {
      if (shown_ == Shown::kDate) return date_text(stored, parts_.dates_from_1904);
      if (shown_ == Shown::kDuration) {
        if (source_.is_first("hours")) source_.note("durations are read as hours, so 1:30 is 1.5");
        return hours_text(stored);
      }
      if (stored.find_first_not_of("0123456789+-.eE") != std::string::npos) Value::parse(stored);
      std::optional<std::string> rounded = rounded_as_shown(stored);
      if (!rounded) return std::string(stored);
      if (source_.is_first("rounding"))
        source_.note("decimals are read to the 15 significant digits that a spreadsheet shows");
      return std::move(*rounded);
    } catch (const InputError& error) {
      source_.refuse(place_, printable(error.what()));
    }
  }

  /// A cell far to the right, or one long text used again and again, costs much more to read than to store.
  void add(Span text, bool typed) {
    if (text.size == 0) return;
    cells_spanned_ += place_.column - (last_filled_.line == place_.line ? last_filled_.column : 0);
    last_filled_ = place_;
    text_bytes_ += text.size;
    const ReadingLimits& limits = source_.options.limits;
    if (cells_spanned_ > limits.cells)
      source_.refuse(place_, concat("the sheet is past the limit of ", limits.cells, " cells"));
    if (text_bytes_ > limits.sheet_bytes)
      source_.refuse(place_, concat("the sheet's text is past the limit of ", limits.sheet_bytes, " bytes"));
    rows_->add(place_, text, typed);
  }

  const SheetParts& parts_;
  const Source& source_;
  std::unique_ptr<SheetRows> rows_ = std::make_unique<SheetRows>();
  std::vector<Span> strings_;
  SheetFeatures features_;
  TextGatherer gatherer_;
  Place place_;
  Place last_filled_;
  std::string type_;
  std::size_t cells_spanned_ = 0;
  std::size_t text_bytes_ = 0;
  std::vector<Place> zero_results_;
  bool in_data_ = false;
  bool in_cell_ = false;
  Shown shown_ = Shown::kNumber;
  bool has_formula_ = false;
  bool has_value_ = false;
  bool has_results_ = false;
};

}  // namespace

std::string unescaped(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    std::optional<std::int32_t> code = take_escape(text);
    if (!code) {
      plain += text.front();
      text.remove_prefix(1);
      continue;
    }
    // Beyond 16 bits, a character is two halves.
    std::string_view rest = text;
    if (const std::int32_t low = take_escape(rest).value_or(0); *code >> 10 == 0x36 && low >> 10 == 0x37) {
      code = 0x10000 + ((*code & 0x3FF) << 10) + (low & 0x3FF);
      text = rest;
    }
    std::array<std::uint8_t, 4> bytes{};
    const auto length = utf8proc_encode_char(utf8proc_codepoint_valid(*code) ? *code : 0xFFFD, bytes.data());
    if (code != '\r') plain.append(bytes.begin(), bytes.begin() + length);
  }
  return plain;
}

std::unique_ptr<Rows> read_sheet(const Package& package, const Sheet& sheet, const SheetParts& parts,
                                 const Source& source) {
  return SheetReader(parts, source).read(package, sheet);
}

}  // namespace seriatim::reading
