#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "model/text.hpp"
#include "read/cells/entry_reader.hpp"
#include "read/formats/formats.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

/// One line of the text, with a cursor.
class Line {
 public:
  Line(std::string_view text, std::size_t number, const Source& source)
      : text_(text), rest_(trim(text)), number_(number), source_(source) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] std::size_t number() const { return number_; }

  bool take(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_ = trim(rest_.substr(1));
    return true;
  }

  void expect(char wanted) {
    if (!take(wanted)) refuse(concat("expected '", wanted, "', not ", found()));
  }

  /// The number at the cursor, which stays there for a message about it.
  [[nodiscard]] std::size_t peek_number(std::string_view what, std::size_t most) const {
    const std::size_t number = whole_number(digits()).value_or(0);
    if (number >= 1 && number <= most) return number;
    refuse(concat("expected ", what, " from 1 to ", most, ", not ", digits().empty() ? found() : excerpt(digits())));
  }
  void skip_number() { rest_ = trim(rest_.substr(digits().size())); }

  [[noreturn]] void refuse(const std::string& cause) const {
    source_.refuse({number_, static_cast<std::size_t>(rest_.data() - text_.data()) + 1}, cause);
  }

 private:
  [[nodiscard]] std::string_view digits() const { return {rest_.begin(), std::ranges::find_if_not(rest_, is_digit)}; }
  [[nodiscard]] std::string found() const { return rest_.empty() ? "the end of the line" : excerpt(rest_, 12); }

  std::string_view text_;
  std::string_view rest_;
  std::size_t number_;
  const Source& source_;
};

void for_each_line(std::string_view text, const Source& source, const auto& visit) {
  for (std::size_t number = 1; !text.empty(); ++number) {
    Line line(take_until(text, '\n'), number, source);
    if (!line.rest().empty()) visit(line);
  }
}

class PreflibReader {
 public:
  PreflibReader(std::string_view text, const Source& source) : text_(text), source_(source) {}

  Preferences read() {
    const std::size_t most = source_.options.limits.side;
    for_each_line(text_, source_, [&](Line& line) {
      if (line.take('#')) return take_header(line);
      table_.agent_count += line.peek_number("a number of voters", most);
      source_.check_size(table_.agent_count, 1, {line.number()});
    });
    read_sizes();
    choose_scores();
    // A short line can stand for a million rows, so every line is checked before any is multiplied.
    for (const bool builds : {false, true}) {
      for_each_line(text_, source_, [&](Line& line) {
        if (!line.take('#')) read_order(line, builds);
      });
    }
    for (std::size_t voter = 1; voter <= table_.agent_count; ++voter)
      table_.agent_names.push_back(concat("voter ", voter));
    for (std::size_t item = 1; item <= table_.item_count; ++item) {
      const std::string name = clean_name(header(concat("alternative name ", item)).text);
      table_.item_names.push_back(name.empty() ? concat("alternative ", item) : name);
    }
    return std::move(table_);
  }

 private:
  struct Header {
    std::string_view text;
    std::size_t line = 0;
  };

  void take_header(const Line& line) {
    std::string_view rest = line.rest();
    const std::string key = lower_case(clean_name(take_until(rest, ':')));
    if (!key.starts_with("number ") && !key.starts_with("alternative name ") && key != "data type") return;
    const auto [earlier, is_new] = headers_.emplace(key, Header{trim(rest), line.number()});
    if (!is_new && earlier->second.text != trim(rest))
      line.refuse(concat("this header contradicts line ", earlier->second.line));
  }

  [[nodiscard]] Header header(const std::string& key) const {
    const auto found = headers_.find(key);
    return found == headers_.end() ? Header{} : found->second;
  }

  [[nodiscard]] std::size_t number_of(std::string_view things) const {
    const Header given = header("number " + lower_case(things));
    if (given.line == 0) source_.refuse({}, concat("the header '# NUMBER ", things, ": ...' is missing"));
    const std::size_t number = whole_number(given.text).value_or(0);
    if (number == 0 || number > source_.options.limits.side) {
      source_.refuse({given.line}, concat("expected a number from 1 to the limit of ", source_.options.limits.side,
                                          ", not ", excerpt(given.text)));
    }
    return number;
  }

  void read_sizes() {
    const Header type = header("data type");
    if (type.line != 0 && !is_among(lower_case(type.text), "soc soi toc toi cat")) {
      source_.refuse({type.line},
                     concat("PrefLib's soc, soi, toc, toi and cat can be read, but not ", excerpt(type.text)));
    }
    table_.item_count = number_of("ALTERNATIVES");
    const bool categorical = lower_case(type.text) == "cat" || header("number categories").line != 0;
    class_count_ = categorical ? number_of("CATEGORIES") : table_.item_count;
    complete_ = is_among(lower_case(type.text), "soc toc");
    if (table_.agent_count == 0) source_.refuse({}, "there are no voters");
    if (const Header voters = header("number voters"); voters.line != 0 && number_of("VOTERS") != table_.agent_count) {
      source_.refuse({voters.line},
                     concat("the header announces ", voters.text, " voters, but the lines hold ", table_.agent_count));
    }
    // The model has an item for each voter at least, so refuse that before the table is built.
    source_.check_size(table_.agent_count, std::max(table_.agent_count, table_.item_count));
  }

  void choose_scores() {
    const ReadingOptions& options = source_.options;
    const std::optional<Entry> missing = missing_entry(options);
    if (options.scores) {
      read_scores(*options.scores);
      if (missing || !options.minimize) unlisted_ = missing.value_or(Entry{});
      return;
    }
    for (std::size_t place = 0; place < class_count_; ++place) {
      scores_.emplace_back(options.minimize ? place + 1 : class_count_ - place);
    }
    unlisted_ = missing.value_or(Entry{options.minimize ? class_count_ + 1 : 0});
    source_.note(concat("a first choice ", options.minimize ? "costs " : "is worth ", scores_.front(),
                        ", each later one 1 ", options.minimize ? "more" : "less", ", and an unlisted one ",
                        unlisted_->forbidden ? "is forbidden" : unlisted_->value.to_decimal(),
                        " (overrule with --scores, --missing)"));
  }

  void read_scores(std::string_view list) {
    do {
      try {
        scores_.push_back(Value::parse(trim(take_until(list, ','))));
      } catch (const InputError& error) {
        throw InputError(concat("--scores takes numbers with commas between them: ", printable(error.what())));
      }
    } while (!list.empty());
    const bool minimize = source_.options.minimize;
    if (minimize ? !std::ranges::is_sorted(scores_) : !std::ranges::is_sorted(scores_, std::greater())) {
      throw InputError(concat("--scores must not ", minimize ? "fall" : "rise", ": a later choice is never better"));
    }
  }

  /// "3: 1,{4,3},2". A choice beyond the scores counts as unlisted.
  void read_order(Line& line, bool builds) {
    const std::size_t voters = line.peek_number("a number of voters", table_.agent_count);
    line.skip_number();
    line.expect(':');
    std::vector<std::optional<std::size_t>> places(table_.item_count);
    const auto take_alternative = [&](std::size_t place) {
      const std::size_t number = line.peek_number("an alternative", table_.item_count);
      if (std::exchange(places[number - 1], place)) line.refuse(concat("alternative ", number, " is listed twice"));
      line.skip_number();
    };
    for (std::size_t place = 0; !line.rest().empty(); ++place) {
      if (place > 0) line.expect(',');
      if (place == class_count_) line.refuse(concat("more choices than the ", class_count_, " that the header allows"));
      if (!line.take('{')) {
        take_alternative(place);
      } else if (!line.take('}')) {
        do {
          take_alternative(place);
        } while (line.take(','));
        line.expect('}');
      }
    }
    std::vector<Entry> row;
    for (std::size_t item = 0; item < places.size(); ++item) row.push_back(entry_for(places[item], item, line));
    for (std::size_t voter = 0; builds && voter < voters; ++voter) {
      for (const Entry& entry : row) table_.entries.push_back(entry);
    }
  }

  [[nodiscard]] Entry entry_for(std::optional<std::size_t> place, std::size_t item, const Line& line) const {
    if (place && *place < scores_.size()) return {scores_[*place]};
    if (!place && complete_)
      line.refuse(concat("alternative ", item + 1, " is missing, though the data type promises complete orders"));
    if (!unlisted_)
      line.refuse(concat("--scores gives alternative ", item + 1, " no cost; add --missing VALUE or --missing forbid"));
    return *unlisted_;
  }

  std::string_view text_;
  const Source& source_;
  std::map<std::string, Header> headers_;
  Preferences table_;
  std::size_t class_count_ = 0;
  bool complete_ = false;
  std::vector<Value> scores_;
  std::optional<Entry> unlisted_;
};

}  // namespace

bool looks_like_preflib(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = trim(take_until(text, '\n'));
    if (line.empty()) continue;
    if (!line.starts_with('#')) break;
    if (lower_case(clean_name(line.substr(1))).starts_with("number alternatives")) return true;
  }
  return false;
}

Preferences read_preflib(std::string_view text, const Source& source) { return PreflibReader(text, source).read(); }

}  // namespace seriatim::reading
