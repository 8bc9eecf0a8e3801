#include "read/table/seats.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "model/text.hpp"
#include "read/table/reading.hpp"
#include "read/table/selector.hpp"
#include "read/words/label.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

/// Finds an item by its name, by that name as it might be typed ("kiln", or "7" for "7.0"), or by its position.
class ItemFinder {
 public:
  explicit ItemFinder(const Content& content) {
    std::vector<std::string> names = content.table.item_names;
    if (content.ballots) {
      for (const Ballots::Item& item : content.ballots->items()) names.push_back(item.name);
    }
    for (std::size_t item = 0; item < names.size(); ++item) {
      exact_.emplace(names[item], item);
      add_loose(names[item], item);
    }
    for (const auto& [alias, item] : content.aliases) add_loose(alias, item);
    // Positions would be mistaken for names that are numbers.
    const auto is_number = [](const std::string& name) { return whole_number(name).has_value(); };
    if (!content.first_number || std::ranges::any_of(names, is_number)) return;
    const std::size_t first = *content.first_number;
    for (std::size_t item = 0; item < names.size(); ++item) add_loose(concat(first + item), item);
    hint_ = concat("; items may also be given by number, from ", first, " to ", first + names.size() - 1);
  }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view text) const {
    if (const auto named = exact_.find(clean_name(text)); named != exact_.end()) return named->second;
    const auto typed = loose_.find(typed_form(text));
    return typed == loose_.end() ? std::nullopt : typed->second;
  }

  [[nodiscard]] const std::string& hint() const { return hint_; }

 private:
  void add_loose(const std::string& name, std::size_t item) {
    std::optional<std::size_t>& found = loose_.emplace(typed_form(name), item).first->second;
    if (found != item) found.reset();
  }

  std::unordered_map<std::string, std::size_t> exact_;
  std::unordered_map<std::string, std::optional<std::size_t>> loose_;  // none where two items share a form
  std::string hint_;
};

struct KeptCell {
  std::string text;
  Place place;
  bool typed = false;
};

/// The filled cells of a column by their row or, where the items run across, of a row by their column.
using Field = std::map<std::size_t, KeptCell>;

class SeatList {
 public:
  SeatList(Rows& rows, Content& content, const Source& source)
      : frame_(find_frame(rows, source)),
        content_(content),
        source_(source),
        finder_(content),
        reader_(source, rows.traits().decimals) {
    std::vector<Field> by_row;
    rows.rewind(frame_.first_line);
    while (const Row* const row = rows.next_filled()) {
      const std::size_t offset = by_row.empty() && frame_.cornerless ? 1 : 0;
      source.check_size(1, by_row.size(), {row->line});
      Field& field = by_row.emplace_back();
      lines_.push_back(row->line);
      for (std::size_t at = 0; at < row->cells.size(); ++at) {
        const Cell& cell = row->cells[at];
        if (cell.text.empty()) continue;
        const auto column =
            static_cast<std::size_t>(std::ranges::lower_bound(frame_.columns, at + offset) - frame_.columns.begin());
        field[column] = {std::string(cell.text), row->place(at), cell.typed};
      }
    }
    fields_.resize(frame_.columns.size());
    for (std::size_t row = 0; row < by_row.size(); ++row) {
      for (const auto& [column, cell] : by_row[row]) fields_[column][row] = cell;
    }
    across_ = runs_across(by_row);
    record_count_ = across_ ? fields_.size() : by_row.size();
    if (across_) fields_ = std::move(by_row);
  }

  void read() {
    choose_fields();
    const std::size_t first = has_header() ? 1 : 0;
    if (first == record_count_) source_.refuse({frame_.first_line}, "there is a header, but no row below it");
    std::vector<std::string>& names = content_.table.item_names;
    std::vector<std::size_t> lines;
    do {
      if (content_.ballots) names.clear();
      lines.assign(names.size(), 0);
      content_.seats.assign(names.size(), 1);
      std::unordered_map<std::string, std::size_t> listed;
      for (std::size_t record = first; record < record_count_; ++record) {
        const KeptCell name = cell_at(items_, record);
        if (is_passed_over(name.text)) continue;
        const std::size_t item =
            content_.ballots ? listed.emplace(typed_form(name.text), names.size()).first->second : item_named(name);
        if (item == names.size()) {
          if (name.text.empty()) source_.refuse(name.place, "this row has no item");
          names.push_back(clean_name(name.text));
          lines.push_back(0);
          content_.seats.push_back(1);
        }
        if (lines[item] != 0)
          source_.refuse(name.place, concat(excerpt(name.text), " already has its seats, on line ", lines[item]));
        lines[item] = name.place.line;
        const KeptCell seats = cell_at(seats_, record);
        content_.seats[item] = reader_.read({.text = seats.text, .typed = seats.typed}, seats.place);
      }
    } while (!reader_.settle());
    if (names.empty()) source_.refuse({frame_.first_line}, "no item is listed");
    warn_of_minimum();
    std::vector<std::string> unlisted;
    for (std::size_t item = 0; item < lines.size(); ++item) {
      if (lines[item] == 0) unlisted.push_back(names[item]);
    }
    if (!unlisted.empty())
      source_.note(concat("an item that is not listed has one seat: ", first_names(unlisted), finder_.hint()));
  }

 private:
  [[nodiscard]] std::size_t matches_in(const Field& field) const {
    std::set<std::size_t> items;
    for (const auto& [record, cell] : field) {
      if (const auto item = finder_.find(cell.text)) items.insert(*item);
    }
    return items.size();
  }

  /// Whether the first row names more items than any column. Seats that are small numbers match items that are, so
  /// a list of two columns needs only its first.
  [[nodiscard]] bool runs_across(const std::vector<Field>& by_row) const {
    const std::size_t across = matches_in(by_row.front());
    if (by_row.size() < 2 || across < 2) return false;
    if (by_row.size() == 2) return fields_.size() > 2 || across > matches_in(fields_[0]);
    return fields_.size() > 2 &&
           std::ranges::all_of(fields_, [&](const Field& field) { return across > matches_in(field); });
  }

  /// The most telling heading first.
  [[nodiscard]] std::optional<std::size_t> labelled_seats() const {
    using Test = bool (*)(const Label&);
    const std::array<Test, 4> tests = {
        [](const Label& label) { return label.mentions(sense::kSeats) && label.mentions(sense::kMost); },
        [](const Label& label) { return label.mentions(sense::kSeats); },
        [](const Label& label) { return label.mentions(sense::kMost); },
        [](const Label& label) {
          return label.mentions(sense::kAmount | sense::kAgent) &&
                 (!label.mentions(sense::kId) || (label.mentions(sense::kAmount) && label.mentions(sense::kAgent)));
        }};
    for (const Test test : tests) {
      if (const auto field = only_field(test)) return field;
    }
    return std::nullopt;
  }

  [[nodiscard]] KeptCell cell_at(std::size_t field, std::size_t record) const {
    const auto found = fields_[field].find(record);
    if (found != fields_[field].end()) return found->second;
    return {"", across_ ? Place{lines_[field], frame_.columns[record] + 1}
                        : Place{lines_[record], frame_.columns[field] + 1}};
  }

  [[nodiscard]] std::string heading(std::size_t field) const { return cell_at(field, 0).text; }

  [[nodiscard]] bool counts(std::size_t field) const {
    return std::ranges::any_of(fields_[field],
                               [](const auto& entry) { return kind_of(entry.second.text) == CellKind::kNumber; });
  }

  /// The only field, other than the items', that has numbers and such a heading.
  [[nodiscard]] std::optional<std::size_t> only_field(bool (*fits)(const Label&)) const {
    std::optional<std::size_t> found;
    for (std::size_t field = 0; field < fields_.size(); ++field) {
      const Label label(heading(field));
      if (field == items_ || label.mentions(sense::kLeast) || !fits(label) || !counts(field)) continue;
      if (std::exchange(found, field)) return std::nullopt;
    }
    return found;
  }

  [[nodiscard]] std::optional<std::size_t> given_seats() const {
    const std::optional<std::string>& wanted = source_.options.seats_in;
    for (std::size_t field = 0; wanted && field < fields_.size(); ++field) {
      const Selector selector(*wanted);
      const Place place = cell_at(field, 0).place;
      if (selector.names(heading(field)) ||
          (across_ ? selector.has_line(place.line) : selector.has_column(frame_.columns[field])))
        return field;
    }
    if (wanted) source_.refuse({frame_.first_line}, concat("--seats-in ", excerpt(*wanted), " names no column here"));
    return std::nullopt;
  }

  void choose_fields() {
    const std::optional<std::size_t> given = given_seats();
    const auto merit = [&](std::size_t field) {
      const Label label(heading(field));
      const bool bound =
          field == given || label.of_seats() || (label.says(sense::kMost | sense::kLeast) && counts(field));
      // A data frame's index has no heading. Of two plain columns, the first is the items.
      const bool index = fields_.size() > 2 && heading(field).empty() && counts(field);
      const bool named = !index && (fields_.size() > 2 || !counts(field));
      return std::tuple(!bound, named ? matches_in(fields_[field]) : 0, !index, label.of_items());
    };
    auto best = merit(0);
    for (std::size_t field = 1; field < fields_.size() && !across_; ++field) {
      if (const auto other = merit(field); other > best) std::tie(best, items_) = std::pair(other, field);
    }
    std::optional<std::size_t> seats = given;
    if (!seats && fields_.size() == 2) seats = 1 - items_;
    if (!seats) seats = labelled_seats();
    const auto unlabelled = [](const Label& label) {
      return label.word_count() > 0 && !label.mentions(sense::kId | sense::kAttribute);
    };
    if (const auto guess = seats ? std::nullopt : only_field(unlabelled)) {
      seats = guess;
      source_.warn(concat("the seats are read from column ", cell_at(*seats, 0).place.column, ", ",
                          excerpt(heading(*seats)), " (overrule with --seats-in)"));
    }
    if (!seats || seats == items_) {
      source_.refuse({frame_.first_line}, concat("capacities have 2 columns (item, seats), not ", fields_.size(),
                                                 "; among more, head one 'seats' or name it with --seats-in"));
    }
    seats_ = *seats;
  }

  [[nodiscard]] bool has_header() const {
    const std::string corner = heading(items_);
    return frame_.cornerless || corner.empty() ||
           (kind_of(heading(seats_)) == CellKind::kText && (fields_.size() > 2 || !finder_.find(corner)));
  }

  [[nodiscard]] bool is_passed_over(const std::string& name) const {
    if (finder_.find(name)) return false;
    const Label label(name);
    return is_ignored(name, source_.options) || label.says(sense::kSum | sense::kRemark);
  }

  [[nodiscard]] std::size_t item_named(const KeptCell& name) const {
    if (const auto item = finder_.find(name.text)) return *item;
    const std::vector<std::string>& agents = content_.table.agent_names;
    const bool agent = std::ranges::find(agents, clean_name(name.text)) != agents.end();
    const bool numbered = !agent && whole_number(name.text).has_value();
    source_.refuse(
        name.place,
        concat("there is no item ", excerpt(name.text),
               agent ? ", but an agent of that name; an agent gets only one item, so if the "
                       "rows of the table are the items, say --layout transposed"
                     : finder_.hint(),
               numbered ? "; if the table's numbers are items in order of preference, say --layout choices" : ""));
  }

  void warn_of_minimum() const {
    for (std::size_t field = 0; field < fields_.size(); ++field) {
      const auto positive = [](const auto& entry) { return whole_number(entry.second.text).value_or(0) > 0; };
      if (field == items_ || !Label(heading(field)).mentions(sense::kLeast) ||
          std::ranges::none_of(fields_[field], positive))
        continue;
      source_.warn(
          concat("the minimum in ", excerpt(heading(field)), " is not kept: an item may get fewer agents, or none"));
    }
  }

  Frame frame_;
  Content& content_;
  const Source& source_;
  ItemFinder finder_;
  SeatsReader reader_;
  std::vector<std::size_t> lines_;
  std::vector<Field> fields_;
  std::size_t record_count_ = 0;
  bool across_ = false;
  std::size_t items_ = 0;
  std::size_t seats_ = 0;
};

}  // namespace

std::size_t SeatsReader::read(const Cell& cell, Place place) {
  const auto refuse = [&] {
    source_.refuse(place, concat("seats are a whole number, 0 or more, not ", excerpt(cell.text)));
  };
  if (kind_of(cell.text) != CellKind::kNumber) refuse();
  const Value seats = cells_.read(cell.text, place, cell.typed).value;
  if (seats < 0 || seats.denominator() != 1) refuse();
  if (seats > options_.limits.side)
    source_.refuse(place, concat(excerpt(cell.text), " seats is past the limit of ", options_.limits.side));
  return static_cast<std::size_t>(*seats.to_int64());
}

bool speaks_of_seats(Rows& rows) {
  constexpr int kRowsJudged = 3;
  if (rows.features() != nullptr && Label(rows.features()->name).says(sense::kSeats)) return true;
  rows.rewind(1);
  for (int judged = 0; judged < kRowsJudged; ++judged) {
    const Row* const row = rows.next_filled();
    if (row == nullptr) break;
    const auto says = [&](const auto& fits) {
      return std::ranges::any_of(row->cells, [&](const Cell& cell) { return fits(Label(cell.text)); });
    };
    if (says([](const Label& label) { return label.of_seats(); })) return true;
    if (says([](const Label& label) { return label.says(sense::kMost); }) &&
        says([](const Label& label) { return label.of_items(); }))
      return true;
  }
  return false;
}

void read_capacities(Rows& rows, Content& content, const Source& source) { SeatList(rows, content, source).read(); }

}  // namespace seriatim::reading
