#include "read/xlsx/sheet.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

#include "model/text.hpp"
#include "read/xlsx/stored_number.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

// The size of an Excel sheet, and four bytes for each character that one of its cells can hold.
constexpr std::size_t kMostRows = 1 << 20;
constexpr std::size_t kMostColumns = 1 << 14;
constexpr std::size_t kLongestCell = 1 << 17;

struct Span {
  std::size_t start = 0;
  std::size_t size = 0;
};

/// The cells that hold something, in reading order, with all their texts in one string.
class SheetRows final : public Rows {
 public:
  Span store(std::string_view text) {
    texts_ += text;
    return {texts_.size() - text.size(), text.size()};
  }

  void add(Place place, Span text, bool typed) {
    cells_.push_back({text, static_cast<std::uint32_t>(place.line), static_cast<std::uint16_t>(place.column), typed});
  }

  [[nodiscard]] Traits traits() const override { return {DecimalHabit::kMostlyPoint, true}; }

  void rewind(std::size_t line) override {
    next_ = static_cast<std::size_t>(std::ranges::lower_bound(cells_, line, {}, &Stored::line) - cells_.begin());
    row_.line = line - 1;
  }

  const Row* next() override {
    if (next_ == cells_.size()) return nullptr;
    ++row_.line;
    row_.cells.clear();
    for (; next_ < cells_.size() && cells_[next_].line == row_.line; ++next_) {
      const Stored& cell = cells_[next_];
      row_.cells.resize(cell.column);
      row_.cells.back() = {.text = std::string_view(texts_).substr(cell.text.start, cell.text.size),
                           .typed = cell.typed};
    }
    return &row_;
  }

 private:
  struct Stored {
    Span text;
    std::uint32_t line;
    std::uint16_t column;
    bool typed;
  };

  std::string texts_;
  std::vector<Stored> cells_;
  std::size_t next_ = 0;
  Row row_;
};

/// Excel writes a control character as _x000D_, and a true underscore before such a code as _x005F_.
std::string unescaped(std::string_view text) {
  constexpr std::size_t kLength = 7;
  std::string plain;
  while (!text.empty()) {
    unsigned code = 0;
    const bool escape = text.size() >= kLength && text.starts_with("_x00") && text[kLength - 1] == '_' &&
                        std::from_chars(&text[2], &text[kLength - 1], code, 16).ptr == &text[kLength - 1] &&
                        code < 0x80;
    if (!escape || code != '\r') plain += escape ? static_cast<char>(code) : text.front();
    text.remove_prefix(escape ? kLength : 1);
  }
  return plain;
}

/// Gathers the text of one string or cell: its runs, but not the phonetic guides beside them.
class TextGatherer {
 public:
  explicit TextGatherer(const Source& source) : source_(source) {}

  void open(std::string_view element) {
    if (element == "rPh") phonetic_ = true;
    gathering_ = !phonetic_ && (element == "t" || element == "v");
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
  std::string take() {
    std::string text = std::exchange(text_, {});
    if (text.find("_x") != std::string::npos) text = unescaped(text);
    return std::string(trim(text));
  }

 private:
  const Source& source_;
  std::string text_;
  bool gathering_ = false;
  bool phonetic_ = false;
};

class StringsListener final : public XmlListener {
 public:
  StringsListener(SheetRows& rows, const Source& source) : rows_(rows), gatherer_(source) {}

  void open(std::string_view element, XmlAttributes /*attributes*/) override { gatherer_.open(element); }
  void text(std::string_view piece) override { gatherer_.text(piece); }
  void close(std::string_view element) override {
    gatherer_.close(element);
    if (element == "si") strings_.push_back(rows_.store(gatherer_.take()));
  }
  [[nodiscard]] const std::vector<Span>& strings() const { return strings_; }

 private:
  SheetRows& rows_;
  TextGatherer gatherer_;
  std::vector<Span> strings_;
};

class CellsListener final : public XmlListener {
 public:
  CellsListener(SheetRows& rows, const std::vector<Span>& strings, const SheetParts& parts, const Source& source)
      : rows_(rows), strings_(strings), parts_(parts), source_(source), gatherer_(source) {}

  void open(std::string_view element, XmlAttributes attributes) override {
    if (in_cell_) {
      gatherer_.open(element);
      has_formula_ |= element == "f";
    } else if (element == "c") {
      start_cell(attributes);
    } else if (element == "row" || element == "col") {
      if (element == "row") move_to({whole_number(attributes["r"]).value_or(place_.line + 1), 0});
      if (is_among(attributes["hidden"], "1 true"))
        note_once(noted_hidden_, "hidden rows and columns are read like the others");
    } else if (element == "mergeCell" && source_.options.missing) {
      note_once(noted_merged_, "of merged cells only the first holds the content; the others are blank");
    }
  }

  void text(std::string_view piece) override { gatherer_.text(piece); }

  void close(std::string_view element) override {
    gatherer_.close(element);
    if (element == "c" && std::exchange(in_cell_, false)) finish_cell(gatherer_.take());
  }

 private:
  void start_cell(XmlAttributes attributes) {
    std::string_view reference = attributes["r"];
    Place place = {place_.line, place_.column + 1};
    if (!reference.empty()) {
      place.column = 0;
      for (; !reference.empty() && reference[0] >= 'A' && reference[0] <= 'Z' && place.column <= kMostColumns;
           reference.remove_prefix(1)) {
        place.column = (place.column * 26) + static_cast<std::size_t>(reference[0] - 'A' + 1);
      }
      place.line = place.column == 0 ? 0 : whole_number(reference).value_or(0);
    }
    move_to(place);
    type_ = attributes["t"];
    const std::size_t style = whole_number(attributes["s"]).value_or(0);
    is_date_ = style < parts_.date_styles.size() && parts_.date_styles[style];
    in_cell_ = true;
    has_formula_ = false;
  }

  void move_to(Place place) {
    const bool advances = std::pair(place.line, place.column) > std::pair(place_.line, place_.column);
    if (!advances || place.line == 0 || place.line > kMostRows || place.column > kMostColumns) {
      source_.refuse(place_, "the workbook is damaged: the next cell is out of order, or outside the sheet");
    }
    place_ = place;
  }

  void finish_cell(const std::string& stored) {
    if (stored.empty()) {
      if (has_formula_ && type_ != "str") add(rows_.store("=..."), false);
    } else if (type_ == "s") {
      const std::size_t index = whole_number(stored).value_or(strings_.size());
      if (index >= strings_.size()) source_.refuse(place_, "the workbook is damaged: this cell's text is missing");
      add(strings_[index], false);
    } else if (type_ == "b") {
      add(rows_.store(stored == "0" ? "FALSE" : "TRUE"), false);
    } else if (type_.empty() || type_ == "n") {
      add(rows_.store(as_shown(stored)), !is_date_);
    } else {
      add(rows_.store(stored), false);
    }
  }

  std::string as_shown(const std::string& stored) {
    try {
      if (is_date_) return date_text(stored, parts_.dates_from_1904);
      if (stored.find_first_not_of("0123456789+-.eE") != std::string::npos) Value::parse(stored);
      std::optional<std::string> rounded = rounded_as_shown(stored);
      if (!rounded) return stored;
      note_once(noted_rounding_, "decimals are read to the 15 significant digits that a spreadsheet shows");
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
    if (text_bytes_ > limits.sheet_bytes) {
      source_.refuse(place_, concat("the sheet's text is past the limit of ", limits.sheet_bytes, " bytes"));
    }
    rows_.add(place_, text, typed);
  }

  void note_once(bool& noted, const char* assumption) const {
    if (!std::exchange(noted, true)) source_.note(assumption);
  }

  SheetRows& rows_;
  const std::vector<Span>& strings_;
  const SheetParts& parts_;
  const Source& source_;
  TextGatherer gatherer_;
  Place place_;
  Place last_filled_;
  std::string type_;
  std::size_t cells_spanned_ = 0;
  std::size_t text_bytes_ = 0;
  bool in_cell_ = false;
  bool is_date_ = false;
  bool has_formula_ = false;
  bool noted_hidden_ = false;
  bool noted_merged_ = false;
  bool noted_rounding_ = false;
};

}  // namespace

std::unique_ptr<Rows> read_sheet(const Package& package, const SheetParts& parts, const Source& source) {
  auto rows = std::make_unique<SheetRows>();
  StringsListener strings(*rows, source);
  if (!parts.shared_strings.empty()) package.scan(parts.shared_strings, strings);
  CellsListener cells(*rows, strings.strings(), parts, source);
  package.scan(parts.sheet, cells);
  return rows;
}

}  // namespace seriatim::reading
