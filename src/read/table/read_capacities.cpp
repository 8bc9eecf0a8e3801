#include <algorithm>
#include <unordered_map>
#include <utility>

#include "model/text.hpp"
#include "read/table/labels.hpp"
#include "read/table/read_rows.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

/// Finds an item by its name, by a name that is the same number ("7" for "7.0"), or by its position.
class ItemFinder {
 public:
  ItemFinder(const std::vector<std::string>& names, std::optional<std::size_t> first_number) {
    for (std::size_t item = 0; item < names.size(); ++item) {
      by_name_.emplace(names[item], item);
      if (const auto number = whole_number(names[item])) by_number_.emplace(*number, item);
    }
    // Positions would be mistaken for names that are numbers.
    if (!first_number || !by_number_.empty()) return;
    for (std::size_t item = 0; item < names.size(); ++item) by_number_.emplace(*first_number + item, item);
    hint_ =
        concat("; items may also be given by number, from ", *first_number, " to ", *first_number + names.size() - 1);
  }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view text) const {
    if (const auto named = by_name_.find(clean_name(text)); named != by_name_.end()) return named->second;
    const auto number = whole_number(text);
    if (!number || by_number_.count(*number) != 1) return std::nullopt;
    return by_number_.find(*number)->second;
  }

  [[nodiscard]] const std::string& hint() const { return hint_; }

 private:
  std::unordered_map<std::string, std::size_t> by_name_;
  std::unordered_multimap<std::uint64_t, std::size_t> by_number_;
  std::string hint_;
};

std::size_t seats_in(const Row& row, std::size_t column, EntryReader& reader, const Source& source) {
  const Cell cell = row.at(column);
  const std::string cause = concat("seats are a whole number, 0 or more, not ", excerpt(cell.text));
  if (kind_of(cell.text) != CellKind::kNumber) source.refuse(row.place(column), cause);
  const Value seats = reader.read(cell.text, row.place(column), cell.typed).value;
  if (seats < 0 || seats.denominator() != 1) source.refuse(row.place(column), cause);
  if (seats > source.options.limits.side) {
    source.refuse(row.place(column),
                  concat(excerpt(cell.text), " seats is past the limit of ", source.options.limits.side));
  }
  return static_cast<std::size_t>(*seats.to_int64());
}

/// The columns of the item and of its seats: the two that there are, or those that a header points out.
std::pair<std::size_t, std::size_t> find_columns(const Row& top, const Frame& frame, const Source& source) {
  std::vector<std::size_t> columns = frame.columns;
  const auto heading = [&](std::size_t column) { return top.at(column - (frame.cornerless ? 1 : 0)).text; };
  if (columns.size() > 2 && heading(columns.front()).empty()) columns.erase(columns.begin());  // an index
  const bool headed =
      std::ranges::none_of(top.cells, [](const Cell& cell) { return kind_of(cell.text) == CellKind::kNumber; });
  if (headed && columns.size() >= 2 && std::ranges::count_if(columns, is_seats_label, heading) == 1) {
    const std::size_t seats = *std::ranges::find_if(columns, is_seats_label, heading);
    std::erase(columns, seats);
    const auto items = std::ranges::find_if(columns, is_item_label, heading);
    return {items == columns.end() ? columns.front() : *items, seats};
  }
  if (columns.size() != 2) {
    source.refuse({frame.first_line}, concat("capacities have 2 columns (item, seats), not ", columns.size(),
                                             "; among more, head them 'item' and 'seats'"));
  }
  return {columns[0], columns[1]};
}

}  // namespace

Capacities read_capacities(Rows& rows, const std::vector<std::string>& item_names,
                           std::optional<std::size_t> first_number, const Source& source) {
  const Frame frame = find_frame(rows, source);
  rows.rewind(frame.first_line);
  const Row& top = *rows.next();
  const auto [item_column, seats_column] = find_columns(top, frame, source);
  const ItemFinder finder(item_names, first_number);
  const std::string_view corner = top.at(item_column).text;
  const bool header = frame.columns.size() > 2 || frame.cornerless || corner.empty() ||
                      (kind_of(top.at(seats_column).text) == CellKind::kText && !finder.find(corner));

  Capacities seats(item_names.size(), 1);
  std::vector<std::size_t> lines;
  EntryReader reader(source, rows.traits().decimals);
  do {
    lines.assign(item_names.size(), 0);
    rows.rewind(frame.first_line);
    if (header) rows.next();
    while (const Row* const row = rows.next_filled()) {
      const std::string_view name = row->at(item_column).text;
      const auto item = finder.find(name);
      if (!item) source.refuse(row->place(item_column), concat("there is no item ", excerpt(name), finder.hint()));
      if (lines[*item] != 0) {
        source.refuse(row->place(item_column), concat(excerpt(name), " already has its seats, on line ", lines[*item]));
      }
      lines[*item] = row->line;
      seats[*item] = seats_in(*row, seats_column, reader, source);
    }
  } while (!reader.settle());

  const auto unlisted = static_cast<std::size_t>(std::ranges::count(lines, 0));
  if (unlisted == lines.size()) source.refuse({frame.first_line}, "there is a header, but no row below it");
  if (unlisted > 0) {
    const std::string& example = item_names[static_cast<std::size_t>(std::ranges::find(lines, 0) - lines.begin())];
    source.note(concat("an item that is not listed has one seat: ", excerpt(example),
                       unlisted > 1 ? concat(" and ", unlisted - 1, " more") : "", finder.hint()));
  }
  return seats;
}

}  // namespace seriatim::reading
