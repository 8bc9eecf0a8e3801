#include "read/capacities.hpp"

#include <ranges>
#include <tuple>

#include "read/table/reading.hpp"
#include "read/words/label.hpp"

namespace seriatim::reading {
namespace {

/// Finds an item by its name, by that name as it might be typed ("kiln", or "7" for "7.0"), or by its position.
class ItemFinder {
 public:
  explicit ItemFinder(const Content& content) {
    const Texts names =
        content.ballots ? texts_from(content.ballots->items, &Ballots::Item::name) : content.table.item_names;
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
    hint = concat("; items may also be given by number, from ", first, " to ", first + names.size() - 1);
  }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view text) const {
    if (const auto named = exact_.find(clean_name(text)); named != exact_.end()) return named->second;
    const auto typed = loose_.find(typed_form(text));
    return typed == loose_.end() ? std::nullopt : typed->second;
  }

  std::string hint;

 private:
  void add_loose(const std::string& name, std::size_t item) {
    std::optional<std::size_t>& found = loose_.emplace(typed_form(name), item).first->second;
    if (found != item) found.reset();
  }

  std::unordered_map<std::string, std::size_t> exact_;
  std::unordered_map<std::string, std::optional<std::size_t>> loose_;  // none where two items share a form
};

struct KeptCell {
  std::string text;
  Place place;
  bool typed = false;
};

/// The items and their seats, as they are listed. The content gets them only at the end, since a sheet that nobody
/// asked for may prove unfit.
class Listing {
 public:
  Listing(const Content& content, const ItemFinder& finder, const Source& source)
      : content_(content), finder_(finder), source_(source) {}

  /// Totals, remarks and what the user has ignored are passed over.
  void add(const KeptCell& name, const auto& read_seats) {
    if (!finder_.find(name.text)) {
      if (is_ignored(name.text, source_)) return;
      if (Label(name.text).says(kSum | kRemark))
        return source_.note(concat(excerpt(name.text), " is read as a total or a remark, and not as an item"));
    }
    const std::size_t item = content_.ballots ? chosen_.number_of(typed_form(name.text)) : item_named(name);
    if (item == names_.size() && name.text.empty()) source_.refuse(name.place, "this row has no item");
    if (item == names_.size()) names_.push_back(clean_name(name.text));
    if (const auto [first, is_new] = lines_.emplace(item, name.place.line); !is_new) {
      source_.refuse(name.place,
                     excerpt(name.text) + (first->second == 0 ? " is listed twice"
                                                              : concat(" is already listed, on line ", first->second)));
    }
    seats_.resize(names_.size());
    seats_[item] = read_seats();
  }

  void hand_to(Content& content, Place start) && {
    if (lines_.empty()) source_.refuse(start, "no item is listed");
    Texts unlisted;
    for (std::size_t item = 0; item < names_.size(); ++item) {
      if (!lines_.contains(item)) unlisted.push_back(names_[item]);
    }
    if (!unlisted.empty() && !source_.options.seats)
      source_.note(concat("an item that is not listed has one seat: ", first_names(unlisted), finder_.hint));
    std::tie(content.has_list_of_items, content.table.item_names, content.seats) = std::tuple(true, names_, seats_);
  }

 private:
  [[nodiscard]] std::size_t item_named(const KeptCell& name) const {
    if (const auto item = finder_.find(name.text)) return *item;
    const bool is_agent = std::ranges::count(content_.table.agent_names, clean_name(name.text)) > 0;
    source_.refuse(
        name.place,
        concat("there is no item ", excerpt(name.text), is_agent ? ", but an agent of that name" : finder_.hint),
        {{"if the table's rows are the items", "--layout transposed"},
         {"if the table's numbers are items in order of preference", "--layout choices"},
         {"to pass over it", is_agent ? "" : "--ignore " + shell_word(name.text)}});
  }

  const Content& content_;
  const ItemFinder& finder_;
  const Source& source_;
  Texts names_ = content_.table.item_names;
  GivenSeats seats_;
  Register chosen_;
  std::map<std::size_t, std::size_t> lines_;
};

/// A column or, where the items run across, a row.
struct Field {
  Place start;
  bool is_row = false;
  /// Those that are filled, by their record. The first may be a heading.
  std::map<std::size_t, KeptCell> cells = {};

  [[nodiscard]] std::string heading() const { return cells.contains(0) ? cells.at(0).text : ""; }
  /// A position would be one in the main file too, so --ignore cannot select a field without a heading.
  [[nodiscard]] Part part() const {
    const std::string noun = is_row ? "row " : "column ";
    if (kind_of(heading()) != CellKind::kText) return {concat(noun, is_row ? start.line : start.column)};
    return {concat("the ", noun, excerpt(heading())), shell_word(heading())};
  }
  [[nodiscard]] std::string as_seats() const {
    const std::string position = is_row ? concat("@line", start.line) : concat('@', start.column);
    return "--seats-in " + selector_for(part().selector.empty() ? "" : heading(), position);
  }
  [[nodiscard]] bool is_named_by(const Selector& word) const {
    return word.names(heading()) || (is_row ? word.has_line(start.line) : word.has_column(start.column - 1));
  }
  [[nodiscard]] bool has_numbers() const {
    return std::ranges::any_of(cells, [](const auto& each) { return kind_of(each.second.text) == CellKind::kNumber; });
  }
  /// 0, 1, 2 or 1, 2, 3 and so on, for three records or more below the first.
  [[nodiscard]] bool counts_records() const {
    const std::uint64_t second = cells.contains(1) ? whole_number(cells.at(1).text).value_or(0) : 0;
    const auto in_step = [&](const auto& entry) {
      return entry.first == 0 || whole_number(entry.second.text) == second + entry.first - 1;
    };
    return second <= 2 && cells.size() > 3 && std::ranges::all_of(cells, in_step);
  }
};

/// How plainly a heading speaks of seats.
enum class Telling : std::uint8_t { kNotAtAll, kNumber, kUnknown, kAmount, kMost, kSeats, kMostSeats };

Telling telling_of(const Label& label) {
  if (label.mentions(kSeats)) return label.mentions(kMost) ? Telling::kMostSeats : Telling::kSeats;
  if (label.mentions(kMost)) return Telling::kMost;
  if (label.mentions(kId) && label.mentions(kAmount) && label.word_count() == 1) return Telling::kNumber;
  if (label.mentions(kId) && !(label.mentions(kAmount) && label.mentions(kAgent))) return Telling::kNotAtAll;
  if (label.mentions(kAmount | kAgent)) return Telling::kAmount;
  return label.mentions(kAttribute) || label.word_count() == 0 ? Telling::kNotAtAll : Telling::kUnknown;
}

/// Capacities as records, one for each item, of which one field is the item and perhaps another its seats.
class SeatList {
 public:
  SeatList(Rows& rows, Content& content, const Source& source)
      : frame_(find_frame(rows, source)), content_(content), source_(source), reader_(source, rows.traits().decimals) {
    for (const std::size_t column : frame_.columns) fields_.push_back({{frame_.first_line, column + 1}});
    rows.rewind(frame_.first_line);
    while (const Row* const row = rows.next_filled()) {
      const std::size_t offset = records_.empty() && frame_.cornerless ? 1 : 0;
      source.check_size(1, records_.size(), {row->line});
      Field& record = records_.emplace_back(Field{{row->line, frame_.columns[0] + 1}, true});
      for (std::size_t at = 0; at < row->cells.size(); ++at) {
        const auto& [text, quoted, typed] = row->cells[at];
        if (text.empty()) continue;
        const std::size_t field = std::ranges::lower_bound(frame_.columns, at + offset) - frame_.columns.begin();
        record.cells[field] = fields_[field].cells[records_.size() - 1] = {std::string(text), row->place(at), typed};
      }
    }
    if (runs_across()) std::swap(fields_, records_);
  }

  void read() {
    items_ = fields_[0].is_row
                 ? &fields_[0]
                 : &*std::ranges::max_element(fields_, {}, [&](const Field& each) { return claim_to_items(each); });
    seats_ = choose_seats();
    headed_ = has_header();
    if (headed_ && records_.size() == 1) source_.refuse({frame_.first_line}, "there is a header, but no row below it");
    read_records();
    content_.guessed_seats = guessed_;
    for (const Field& field : fields_) {
      if (&field == items_ || &field == seats_ || is_ignored(field.heading(), source_) || is_harmless(field)) continue;
      content_.beside_seats.push_back(field.part());
    }
  }

 private:
  [[nodiscard]] KeptCell cell_at(const Field& field, std::size_t record) const {
    if (field.cells.contains(record)) return field.cells.at(record);
    const Place other = records_[record].start;
    return {"", {std::max(field.start.line, other.line), std::max(field.start.column, other.column)}};
  }

  [[nodiscard]] std::size_t matches_in(const Field& field) const {
    std::set<std::optional<std::size_t>> items = {std::nullopt};
    for (const auto& [record, cell] : field.cells) items.insert(finder_.find(cell.text));
    return items.size() - 1;
  }

  /// Whether the first row names more items than any column, and has no heading of seats among them.
  [[nodiscard]] bool runs_across() const {
    const auto heads_seats = [&](const Field& field) {
      const bool of_seats = field.is_named_by(wanted_) || Label(field.heading()).says(kSeats | kMost);
      return of_seats && !finder_.find(field.heading());
    };
    const std::size_t across = matches_in(records_[0]);
    if (across < 2 || (matches_in(fields_[0]) > 0 && std::any_of(fields_.begin() + 1, fields_.end(), heads_seats)))
      return false;
    if (records_.size() == 1) return fields_.size() > 2 || !fields_[1].has_numbers();
    // Seats that are small numbers match items that are, so of two columns only the first counts.
    if (records_.size() == 2) return fields_.size() > 2 || across > matches_in(fields_[0]);
    return fields_.size() > 2 && std::ranges::all_of(fields_, [&](auto& each) { return across > matches_in(each); });
  }

  [[nodiscard]] std::tuple<bool, std::size_t, bool, bool> claim_to_items(const Field& field) const {
    const Label label(field.heading());
    const bool numeric = field.has_numbers();
    const bool bounds = field.is_named_by(wanted_) || label.of_seats() || (numeric && label.says(kMost | kLeast));
    // A data frame's index has no heading. Of two plain columns, the first is the items.
    const bool is_index = fields_.size() > 2 && field.heading().empty() && numeric;
    const bool may_match =
        !is_index && (fields_.size() > 2 || !numeric || (&field == &fields_[0] && field.counts_records()));
    return {!bounds, may_match ? matches_in(field) : 0, !is_index, label.of_items()};
  }

  /// The field that is named for them, or else the field of numbers with the most telling heading, if there is one.
  const Field* choose_seats() {
    constexpr std::size_t kMostOffered = 4;
    std::multimap<Telling, const Field*, std::greater<>> candidates;
    for (const Field& field : fields_) {
      const Label label(field.heading());
      if (&field == items_) continue;
      if (field.is_named_by(wanted_)) return &field;
      // Of two fields, the other one is the seats whatever its heading, unless it numbers the items.
      const bool is_out = telling_of(label) == Telling::kNotAtAll && (fields_.size() > 2 || field.counts_records());
      if (is_out || label.mentions(kLeast) || is_ignored(field.heading(), source_)) continue;
      if (field.has_numbers() || label.of_seats()) candidates.emplace(telling_of(label), &field);
    }
    std::vector<Remedy> remedies;
    for (const auto& [telling, field] : candidates | std::views::take(kMostOffered))
      remedies.push_back({"if they are in " + field->part().title, field->as_seats()});
    if (const std::optional<std::string>& word = source_.options.seats_in)
      source_.refuse({frame_.first_line}, concat("--seats-in ", excerpt(*word), " names no seats here"), remedies);
    if (candidates.empty()) return nullptr;
    const auto [telling, best] = *candidates.begin();
    if (candidates.count(telling) > 1) source_.ask({"no heading singles out the seats", remedies, {frame_.first_line}});
    // "Supervisor limit" beside "Supervisor" is no limit of the item's.
    const auto is_bounded = [&, bound = typed_form(best->heading())](const Field& other) {
      return &other != items_ && !other.has_numbers() && !other.heading().empty() &&
             bound.find(typed_form(other.heading())) != std::string::npos;
    };
    const bool is_unsure = telling <= Telling::kUnknown && (fields_.size() > 2 || best->counts_records());
    if (is_unsure || telling == Telling::kNotAtAll || std::ranges::any_of(fields_, is_bounded))
      guessed_ = {best->part(), best->as_seats()};
    return best;
  }

  [[nodiscard]] bool has_header() const {
    const std::string corner = items_->heading();
    if (frame_.cornerless || corner.empty()) return true;
    if (seats_ != nullptr)
      return kind_of(seats_->heading()) == CellKind::kText && (fields_.size() > 2 || !finder_.find(corner));
    // Above bare items, a heading is no item that anybody named, and is not numbered as "Lab 1" is.
    if (finder_.find(corner) || Label(corner).number()) return false;
    if (content_.ballots && !Label(corner).says(kItem | kId))
      source_.note(concat(excerpt(corner), " is read as a heading; if it is an item, put a heading above it"));
    return true;
  }

  void read_records() {
    Listing listing(content_, finder_, source_);
    // Above bare items, a line that stands apart is a title, and the heading comes next.
    const bool titled = headed_ && fields_.size() == 1 && records_[1].start.line > records_[0].start.line + 1 &&
                        !finder_.find(cell_at(*items_, 1).text);
    for (std::size_t record = titled ? 2 : (headed_ ? 1 : 0); record < records_.size(); ++record) {
      listing.add(cell_at(*items_, record), [&] {
        const KeptCell seats = cell_at(seats_ == nullptr ? *items_ : *seats_, record);
        return seats_ == nullptr ? std::nullopt : reader_.read(seats.text, seats.place, seats.typed);
      });
    }
    reader_.settle() ? std::move(listing).hand_to(content_, {frame_.first_line}) : read_records();
  }

  [[nodiscard]] bool is_harmless(const Field& field) const {
    const Label label(headed_ ? field.heading() : "");
    std::set<std::string_view> texts;
    for (const auto& [record, cell] : field.cells) {
      if ((record > 0 || !headed_) && !(cell.text == "0" && label.mentions(kLeast))) texts.insert(cell.text);
    }
    const bool is_unique = texts.size() + 1 == records_.size() && !label.mentions(kAmount);
    return texts.empty() || label.only_describes(is_unique) ||
           is_among(lower_case(field.heading()), "title titel titre url") ||
           (field.counts_records() && telling_of(label) <= Telling::kNumber);
  }

  Frame frame_;
  Content& content_;
  const Source& source_;
  ItemFinder finder_{content_};
  SeatsReader reader_;
  Selector wanted_{source_.options.seats_in.value_or("")};
  std::vector<Field> fields_;
  std::vector<Field> records_;
  const Field* items_ = nullptr;
  const Field* seats_ = nullptr;
  bool headed_ = false;
  std::pair<Part, std::string> guessed_;
};

}  // namespace

bool speaks_of_seats(Rows& rows) {
  constexpr std::size_t kRowsJudged = 3;
  bool speaks = rows.features() != nullptr && Label(rows.features()->name).says(kSeats);
  rows.for_each(1, kRowsJudged, [&](const Row& row) {
    const auto has = [&](auto fits) {
      return std::ranges::any_of(row.cells, fits, [](const Cell& cell) { return Label(cell.text); });
    };
    speaks |=
        has(&Label::of_seats) || (has([](const Label& label) { return label.says(kMost); }) && has(&Label::of_items));
  });
  return speaks;
}

void read_capacities(Rows& rows, Content& content, const Source& source) { SeatList(rows, content, source).read(); }

void read_capacities(const NamedSeats& named, Content& content, const Source& source) {
  const ItemFinder finder(content);
  Listing listing(content, finder, source);
  for (const auto& item : named) {
    if (item.second > source.options.limits.side)
      source.refuse({}, concat("the seats of ", excerpt(item.first), " are past the limit"));
    listing.add({item.first}, [&] { return item.second; });
  }
  std::move(listing).hand_to(content, {});
}

void read_capacities(std::string_view text, Content& content, const Source& source) {
  // Where whole lines are items, their spaces and commas separate nothing.
  ReadingOptions options = source.options;
  const ItemFinder finder(content);
  for (std::string_view rest = text; !rest.empty() && options.separator == "auto";) {
    const std::string_view line = trim(take_until(rest, '\n'));
    if (line.find_first_of(" ,;|") != std::string_view::npos && !line.ends_with(',') && finder.find(line))
      options.separator = "tab";
  }
  const Source split{source.name, options, source.account};
  read_capacities(*delimited_rows(text, split), content, split);
}

}  // namespace seriatim::reading
