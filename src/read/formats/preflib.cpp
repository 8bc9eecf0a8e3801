// PrefLib's orders and categories.
#include "read/cells/scores.hpp"
#include "read/formats/formats.hpp"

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
  [[nodiscard]] std::size_t peek_number(std::string_view what, std::size_t most, std::size_t least = 1) const {
    const auto number = whole_number(digits());
    if (number >= least && number <= most) return *number;
    refuse(concat("expected ", what, " from ", least, " to ", most, ", not ",
                  digits().empty() ? found() : excerpt(digits())));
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

struct Header {
  std::string_view text;
  std::size_t line = 0;
};
using Headers = std::map<std::string, Header>;

/// Before 2022: the number of alternatives, a line "1,name" for each, and then "voters,votes,orders". None if the text
/// starts otherwise.
Headers old_headers(std::string_view text) {
  const std::string_view count = trim(take_until(text, '\n'));
  Headers headers = {{"number alternatives", {count, 1}}};
  std::uint64_t first = 0;
  for (std::uint64_t at = 0; at < whole_number(count).value_or(0); ++at) {
    std::string_view line = take_until(text, '\n');
    const bool has_name = line.find(',') != std::string_view::npos;
    const auto number = whole_number(trim(take_until(line, ',')));
    if (at == 0) first = number.value_or(0);
    if (!has_name || first > 1 || number != first + at) return {};
    headers.emplace(concat("alternative name ", *number), Header{trim(line), at + 2});
  }
  std::string_view sizes = take_until(text, '\n');
  if (headers.size() == 1 || std::ranges::count(sizes, ',') != 2 ||
      sizes.find_first_not_of("0123456789, ") != std::string_view::npos)
    return {};
  headers.emplace("number voters", Header{trim(take_until(sizes, ',')), headers.size() + 1});
  return headers;
}

class PreflibReader {
 public:
  PreflibReader(std::string_view text, const Source& source)
      : text_(text), source_(source), headers_(old_headers(text)), scores_(source.options) {}

  Content read() {
    const std::size_t most = source_.options.limits.side;
    for_each_line(text_, source_, [&](Line& line) {
      if (line.number() <= last_old_header_) return;
      if (line.take('#')) return take_header(line);
      table_.agent_count += line.peek_number("a number of voters", most);
      source_.check_size(table_.agent_count, 1, {line.number()});
    });
    read_sizes();
    choose_scores();
    last_line_of_.resize(table_.item_count);
    for_each_line(text_, source_, [&](Line& line) {
      if (line.number() > last_old_header_ && !line.take('#')) read_order(line);
    });
    for (std::size_t voter = 1; voter <= table_.agent_count; ++voter)
      table_.agent_names.push_back(concat("voter ", voter));
    for (std::size_t item = first_; item < first_ + table_.item_count; ++item) {
      const std::string name = clean_name(header(concat("alternative name ", item)).text);
      table_.item_names.push_back(name.empty() ? concat("alternative ", item) : name);
    }
    Content content{std::move(table_)};
    content.make_entries = [orders = std::move(orders_), unlisted = scores_.unlisted.value_or(Entry{}),
                            agents = content.table.agent_count, width = content.table.item_count](Entries& entries) {
      entries.assign(agents * width, unlisted);
      std::size_t row = 0;
      for (const Order& order : orders) {
        for (const std::size_t end = row + order.voters; row < end; ++row) {
          for (const auto& [item, entry] : order.scored) entries.set((row * width) + item, entry);
        }
      }
    };
    content.first_number = first_;
    content.place_scores = std::move(scores_.by_place);
    // Categories may be listed in any order.
    std::ranges::sort(content.place_scores);
    if (!source_.options.minimize) std::ranges::reverse(content.place_scores);
    return content;
  }

 private:
  struct Order {
    std::size_t voters;
    std::vector<std::pair<std::size_t, Entry>> scored;
  };

  void take_header(const Line& line) {
    std::string_view rest = line.rest();
    const std::string key = lower_case(clean_name(take_until(rest, ':')));
    if (!key.starts_with("number ") && !key.starts_with("alternative name ") && !key.starts_with("category name ") &&
        key != "data type")
      return;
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
    if (header("alternative name 0").line != 0) first_ = 0;
    categorical_ = lower_case(type.text) == "cat" || header("number categories").line != 0;
    class_count_ = categorical_ ? number_of("CATEGORIES") : table_.item_count;
    complete_ = is_among(lower_case(type.text), "soc toc");
    if (table_.agent_count == 0) source_.refuse({}, "there are no voters");
    if (const Header voters = header("number voters"); voters.line != 0 && number_of("VOTERS") != table_.agent_count) {
      source_.refuse({voters.line},
                     concat("the header announces ", voters.text, " voters, but the lines hold ", table_.agent_count));
    }
    source_.check_size(table_.agent_count, table_.item_count);
  }

  void choose_scores() {
    Texts names;
    for (std::size_t place = 0; categorical_ && place < class_count_; ++place) {
      const std::string name = clean_name(header(concat("category name ", place + 1)).text);
      names.push_back(name.empty() ? concat("category ", place + 1) : name);
    }
    if (!categorical_ || !source_.options.scores) scores_ = Scores::of_rankings(class_count_, source_);
    for (const Value& score : scores_.by_place) by_class_.push_back({score});
    for (const std::string& name : scores_.by_word.empty() ? Texts() : names) {
      const Entry* const score = scores_.of_word(name);
      if (score == nullptr) source_.refuse({}, concat("--scores does not list the category ", excerpt(name)));
      by_class_.push_back(*score);
    }
    if (!categorical_) return;
    Texts shown;
    for (std::size_t place = 0; place < std::min(names.size(), by_class_.size()); ++place) {
      shown.push_back(concat(excerpt(names[place]), " is ",
                             by_class_[place].forbidden ? "forbidden" : by_class_[place].value.to_decimal()));
    }
    const std::string text = concat("of the categories, ", first_few(shown, 12), " (overrule with --scores)");
    const bool rises = !source_.options.scores && sounds_bad(names.front()) && !sounds_bad(names.back());
    rises ? source_.warn({"the worst may be listed first: " + text}) : source_.note(text);
  }

  static bool sounds_bad(const std::string& category) {
    const std::string name = lower_case(category);
    return is_among(name.substr(0, name.find(' ')),
                    "no not disapproved disapprove disliked dislike bad poor worst low reject rejected conflict "
                    "against negative") ||
           name.starts_with('-');
  }

  /// "3: 1,{4,3},2". A choice beyond the scores counts as unlisted.
  void read_order(Line& line) {
    Order& order = orders_.emplace_back(Order{line.peek_number("a number of voters", table_.agent_count), {}});
    line.skip_number();
    line.expect(last_old_header_ > 0 ? ',' : ':');
    std::size_t listed = 0;
    const auto take_alternative = [&](std::size_t place) {
      const std::size_t number = line.peek_number("an alternative", first_ + table_.item_count - 1, first_);
      if (std::exchange(last_line_of_[number - first_], line.number()) == line.number())
        line.refuse(concat("alternative ", number, " is listed twice"));
      ++listed;
      if (place < by_class_.size()) order.scored.emplace_back(number - first_, by_class_[place]);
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
    if (complete_ && listed < table_.item_count) {
      const auto missing = std::ranges::find_if(last_line_of_, [&](std::size_t last) { return last != line.number(); });
      line.refuse(concat("alternative ", first_ + static_cast<std::size_t>(missing - last_line_of_.begin()),
                         " is missing, though the data type promises complete orders"));
    }
    if (order.scored.size() == table_.item_count) return;
    if (!scores_.unlisted) source_.ask(doubt_blanks("--scores gives an unlisted alternative no cost", {line.number()}));
    if (!scores_.unlisted->forbidden) source_.account.filler = scores_.unlisted->value;
  }

  std::string_view text_;
  const Source& source_;
  Headers headers_;
  std::size_t last_old_header_ = headers_.size();
  std::size_t first_ = 1;
  Preferences table_;
  std::size_t class_count_ = 0;
  bool complete_ = false;
  bool categorical_ = false;
  Scores scores_;
  std::vector<Entry> by_class_;
  std::vector<Order> orders_;
  Indices last_line_of_;  // for each alternative
};

}  // namespace

bool looks_like_preflib(std::string_view text) {
  if (!old_headers(text).empty()) return true;
  while (!text.empty()) {
    const std::string_view line = trim(take_until(text, '\n'));
    if (line.empty()) continue;
    if (!line.starts_with('#')) break;
    if (lower_case(clean_name(line.substr(1))).starts_with("number alternatives")) return true;
  }
  return false;
}

Content read_preflib(std::string_view text, const Source& source) { return PreflibReader(text, source).read(); }

}  // namespace seriatim::reading
