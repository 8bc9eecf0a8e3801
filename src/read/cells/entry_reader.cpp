#include "read/cells/entry_reader.hpp"

#include "model/value_parts.hpp"
#include "read/words/label.hpp"
#include "read/xlsx/sheet.hpp"

namespace seriatim::reading {
namespace {

/// Nearly every cell: a sign, and up to 18 digits with perhaps a decimal mark among them.
struct ShortNumber {
  std::int64_t digits = 0;
  std::int64_t scale = 1;
  char mark = 0;
};

std::optional<ShortNumber> short_number(std::string_view text) {
  constexpr std::int64_t kLastToGrow = 99'999'999'999'999'999;
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  if (text.empty() || !is_digit(text.front())) return std::nullopt;
  ShortNumber number;
  for (const char byte : text) {
    if (is_digit(byte)) {
      if (number.digits > kLastToGrow || number.scale > kLastToGrow + 1) return std::nullopt;
      number.digits = (number.digits * 10) + (byte - '0');
      if (number.mark != 0) number.scale *= 10;
    } else if ((byte != '.' && byte != ',') || std::exchange(number.mark, byte) != 0) {
      return std::nullopt;
    }
  }
  if (negative) number.digits = -number.digits;
  return number;
}

std::string_view mark_name(char mark) { return mark == '.' ? "point" : "comma"; }

}  // namespace

void refuse_formula(Place place, const Source& source) {
  source.refuse(place, concat("the formula in ", reference_to(place),
                              " has no saved result: open the file in a spreadsheet program and save it again"));
}

EntryReader::EntryReader(const Source& source, DecimalHabit habit)
    : source_(source), habit_(habit), scores_(source.options), missing_(missing_entry(source.options)) {
  if (!scores_.by_place.empty()) missing_ = scores_.unlisted;
  if (source.options.decimal == "point" || habit == DecimalHabit::kFixedPoint) mark_ = '.';
  if (source.options.decimal == "comma") mark_ = ',';
}

Entry EntryReader::read_scored(std::string_view text, Place place, bool typed) {
  if (const Entry* const score = scores_.of_word(text)) return *score;
  if (scores_.by_place.empty() || text.empty() || kind_of(text) == CellKind::kMark)
    return read_number(text, place, typed);
  const std::size_t rank = whole_number(text).value_or(rank_in(text));
  if (rank == 0)
    source_.refuse(place, concat(excerpt(text), " is not a rank from 1 up, which --scores has numbers for"));
  if (rank <= scores_.by_place.size()) return {scores_.by_place[rank - 1]};
  if (!missing_) source_.ask(doubt_blanks(concat("--scores gives rank ", rank, " no cost"), place));
  return read_blank("", place);
}

Entry EntryReader::read_ordinal(std::string_view text, std::size_t rank, Place place) {
  if (!source_.has_direction()) source_.ask(doubt_direction(excerpt(text) + " speaks of ranks", place));
  if (source_.options.maximize && source_.is_first("ordinal")) {
    source_.warn({concat(excerpt(text), " is read as ", rank, ", so a later choice is better"),
                  {{"if it is not", "--minimize"}}});
  }
  return {rank};
}

Entry EntryReader::read_number(std::string_view text, Place place, bool typed) {
  if (const auto number = short_number(text)) {
    seen_whole_ |= number->mark == 0;
    const bool presumed_point = mark_ == 0 && number->mark == '.' && number->scale == 1000 && ambiguous_point_ &&
                                text.size() <= 7 && text.front() > '0';
    if (number->mark == 0 || number->mark == mark_ || typed || presumed_point)
      return {number->scale == 1 ? Value(number->digits) : decimal(number->digits, number->scale)};
  }
  return typed ? Entry{parse(text, place)} : read_other(text, place);
}

/// Equal cells share one number, which saves time and memory here and in the solvers.
Value EntryReader::decimal(std::int64_t digits, std::int64_t scale) {
  Decimal& known = decimals_[digits];
  if (known.digits != digits || known.scale != scale) known = {digits, scale, short_decimal(digits, scale)};
  return known.value;
}

Entry EntryReader::read_other(std::string_view text, Place place) {
  if (text.empty()) return read_blank(text, place);
  if (is_cross(text)) return {.forbidden = true};
  if (const auto spelling = spell(text, place)) {
    note_dress(*spelling, text, place);
    const Value number = parse(spelling->plain, place);
    return {spelling->percent ? number / 100 : number};
  }
  if (const int sign = infinity_sign(text); sign != 0) {
    if ((sign > 0) == source_.options.minimize) return {.forbidden = true};
    source_.refuse(
        place,
        concat(excerpt(text), " cannot be a ", sign > 0 ? "value; x or -inf" : "cost; x or inf", " forbids a pair"),
        {{"if these are costs", "--minimize"}, {"if these are values", "--maximize"}});
  }
  if (stands_for_blank(text)) return read_blank(text, place);
  if (text.starts_with('=')) refuse_formula(place, source_);
  if (const std::size_t rank = rank_in(text)) return read_ordinal(text, rank, place);
  const bool has_words = !scores_.by_word.empty();
  const std::string scores = concat(has_words ? *source_.options.scores + ',' : "", text, "=N");
  source_.refuse(place, concat(excerpt(text), " is not a number", has_words ? ", and --scores does not list it" : ""),
                 {{"to give it a worth, or x to forbid", "--scores " + shell_word(scores)}});
}

Entry EntryReader::read_blank(std::string_view text, Place place) {
  if (!missing_)
    source_.ask(doubt_blanks(text.empty() ? "the cell is blank" : excerpt(text) + " is not a number", place));
  if (!text.empty() && source_.is_first("blank word"))
    source_.note(concat(excerpt(text), " on line ", place.line, " is read as a blank cell"));
  if (!missing_->forbidden) source_.account.filler = missing_->value;
  return *missing_;
}

std::optional<Spelling> EntryReader::spell(std::string_view text, Place place) {
  if (mark_ != 0) {
    if (auto spelling = spell_number(text, mark_)) return spelling;
  }
  auto with_point = spell_number(text, '.');
  auto with_comma = spell_number(text, ',');
  if (with_point && with_comma) {
    auto& first = text.find(',') == std::string_view::npos ? ambiguous_point_ : ambiguous_comma_;
    if (with_point->plain != with_comma->plain && !first) first = Witness{std::string(text), place};
  } else if (with_point || with_comma) {
    learn_mark(with_point ? '.' : ',', text, place);
  }
  return with_point ? with_point : with_comma;
}

void EntryReader::learn_mark(char mark, std::string_view text, Place place) {
  if (mark_witness_) {
    source_.refuse(place,
                   concat(excerpt(text), " needs a decimal ", mark_name(mark), ", but ", excerpt(mark_witness_->text),
                          " on line ", mark_witness_->place.line, " needs a decimal ", mark_name(mark_)));
  }
  if (mark_ != 0) source_.refuse(place, concat(excerpt(text), " is not a number with a decimal ", mark_name(mark_)));
  mark_ = mark;
  mark_witness_ = Witness{std::string(text), place};
  if (mark == ',')
    source_.note(concat("the decimal mark is a comma, as in ", excerpt(text), " (overrule with --decimal)"));
}

void EntryReader::note_dress(const Spelling& spelling, std::string_view text, Place place) {
  if (currency_.empty()) currency_ = spelling.currency;
  if (!spelling.currency.empty() && spelling.currency != currency_)
    source_.refuse(place, concat(excerpt(text), " is in another currency than the earlier cells in ", currency_));
  if (spelling.percent && source_.is_first("percent"))
    source_.note(concat("percentages such as ", excerpt(text), " are read as hundredths"));
  if (spelling.bracketed && source_.is_first("brackets"))
    source_.note(concat("numbers in brackets such as ", excerpt(text), " are read as negative"));
}

Value EntryReader::parse(std::string_view plain, Place place) const {
  try {
    return Value::parse(plain);
  } catch (const InputError& error) {
    source_.refuse(place, printable(error.what()));
  }
}

bool EntryReader::settle() {
  if (mark_ == 0) settle_by_habit();
  const bool misread = mark_ == ',' && (ambiguous_point_ || ambiguous_comma_);
  ambiguous_point_.reset();
  ambiguous_comma_.reset();
  return !misread;
}

void EntryReader::settle_by_habit() const {
  const auto refuse = [&](const Witness& witness) {
    source_.ask({excerpt(witness.text) + " is ambiguous: its mark may start decimals or group thousands",
                 {{"if a point starts decimals", "--decimal point"}, {"if a comma does", "--decimal comma"}},
                 witness.place});
  };
  if (ambiguous_comma_) {
    if (habit_ != DecimalHabit::kPoint) refuse(*ambiguous_comma_);
    source_.note(concat("the comma in ", excerpt(ambiguous_comma_->text),
                        " is read as grouping thousands (overrule with --decimal comma)"));
  }
  if (!ambiguous_point_ || habit_ == DecimalHabit::kPoint) return;
  if (habit_ == DecimalHabit::kUnknown || (habit_ == DecimalHabit::kEitherLocale && seen_whole_))
    refuse(*ambiguous_point_);
  source_.note(concat("the point in ", excerpt(ambiguous_point_->text),
                      " is read as a decimal point (overrule with --decimal comma)"));
}

std::optional<std::size_t> SeatsReader::read(std::string_view text, Place place, bool typed) {
  const std::string cause = concat("seats are a whole number, 0 or more, not ", excerpt(text));
  if (text.empty() && options_.seats) return std::nullopt;
  if (kind_of(text) != CellKind::kNumber) source_.refuse(place, cause, {{"to fill it in", "--seats N"}});
  const Value seats = cells_.read(text, place, typed).value;
  if (seats < 0 || seats.denominator() != 1) source_.refuse(place, cause);
  if (seats > options_.limits.side)
    source_.refuse(place, concat(excerpt(text), " seats is past the limit of ", options_.limits.side));
  return static_cast<std::size_t>(*seats.to_int64());
}

}  // namespace seriatim::reading
