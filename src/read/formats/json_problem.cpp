#include "model/shape.hpp"
#include "read/cells/entry_reader.hpp"
#include "read/formats/formats.hpp"

namespace seriatim::reading {
namespace {

/// Fills the table as the tokens arrive, so that a file costs no more memory than its instance.
class ProblemListener final : public JsonListener {
 public:
  explicit ProblemListener(const Source& source)
      : source_(source), reader_(source, DecimalHabit::kFixedPoint), seats_reader_(source, DecimalHabit::kFixedPoint) {}

  void key(std::string_view name, Place place) override {
    if (depth_ != 1) return;
    key_ = name;
    part_ = name == "values" ? Part::kValues : Part::kOther;
    if (name == "rankings") part_ = Part::kRankings;
    if (name == "agents" || name == "items") part_ = Part::kNames;
    if (name == "capacities") part_ = Part::kSeats;
    if (name == "version") part_ = Part::kVersion;
    if (part_ != Part::kOther) {
      if (!places_.emplace(key_, place).second) source_.refuse(place, concat("the key \"", key_, "\" appears twice"));
    } else if (ignored_.size() < kLongestListOfKeys) {
      ignored_ += concat(ignored_.empty() ? "" : ", ", excerpt(name));
    }
  }

  void value(JsonKind kind, std::string_view text, Place place) override {
    if (depth_ == 0) {
      start(kind, place);
    } else if (part_ == Part::kVersion) {
      if (text != "1") source_.refuse(place, "this release reads only version 1 of the instance format");
    } else if (part_ != Part::kOther) {
      take(kind, text, place);
    }
    if (kind == JsonKind::kArray || kind == JsonKind::kObject) ++depth_;
  }

  /// Printing a value only to parse it again would take a fifth of the time.
  void integer(std::int64_t number, Place place) override {
    if (depth_ != 3 || part_ != Part::kValues || source_.options.scores) return JsonListener::integer(number, place);
    lengthen_row(place);
    table_.entries.push_back({number});
  }

  void close() override {
    if (--depth_ != 2 || part_ != Part::kValues) return;
    if (table_.agent_count == 1) table_.item_count = row_length_;
    if (row_length_ != table_.item_count) {
      source_.refuse(row_place_, concat("ragged rows: this one has ", counted(row_length_, "value"),
                                        ", but the first has ", table_.item_count));
    }
    source_.check_size(table_.agent_count, table_.item_count, row_place_);
  }

  Content finish() {
    if (!places_.contains("values")) source_.refuse({}, "the key \"values\" is missing");
    if (table_.entries.values.empty()) source_.refuse(places_["values"], "there are no values");
    check_count("agents", table_.agent_names.size(), table_.agent_count, "row");
    check_count("items", table_.item_names.size(), table_.item_count, "column");
    check_count("capacities", seats_.size(), table_.item_count, "column");
    if (!seats_.empty() && source_.options.capacities)
      source_.refuse(places_["capacities"], "--capacities does not apply, since the file has its own");
    check_count("rankings", table_.rankings.size(), table_.agent_count, "row");
    for (std::size_t agent = 0; agent < table_.rankings.size(); ++agent) complete_ranking(agent);
    if (!ignored_.empty()) source_.note("these keys are ignored: " + ignored_);
    return {.table = std::move(table_), .seats = std::move(seats_)};
  }

 private:
  enum class Part : std::uint8_t { kValues, kRankings, kNames, kSeats, kVersion, kOther };
  static constexpr std::size_t kLongestListOfKeys = 200;

  void start(JsonKind kind, Place place) {
    if (kind == JsonKind::kObject) return;
    if (kind != JsonKind::kArray) refuse_kind("an object with \"values\"", kind, place);
    depth_ = 1;
    key("values", place);
  }

  void take(JsonKind kind, std::string_view text, Place place) {
    if (depth_ == 1 && kind == JsonKind::kNull && part_ != Part::kValues) {
      places_.erase(key_);
    } else if (depth_ == 1 || (depth_ == 2 && part_ != Part::kNames && part_ != Part::kSeats)) {
      if (kind != JsonKind::kArray)
        refuse_kind(concat(depth_ == 1 ? "an array for \"" : "an array for each row of \"", key_, '"'), kind, place);
      if (depth_ == 2) start_row(place);
    } else if (part_ == Part::kNames) {
      take_name(kind, text, place);
    } else if (part_ == Part::kSeats) {
      seats_.push_back(seats_reader_.read(text, place));
      source_.check_size(1, seats_.size(), place);
    } else {
      lengthen_row(place);
      part_ == Part::kValues ? take_value(kind, text, place) : take_ranked_item(kind, text, place);
    }
  }

  void lengthen_row(Place place) {
    if (++row_length_ > source_.options.limits.side) source_.check_size(1, row_length_, place);
  }

  void start_row(Place place) {
    const std::size_t previous_length = std::exchange(row_length_, 0);
    row_place_ = place;
    if (part_ == Part::kValues) {
      ++table_.agent_count;
      return;
    }
    longest_ranking_ = std::max(longest_ranking_, table_.rankings.empty() ? 0 : previous_length);
    source_.check_size(table_.rankings.size() + 1, longest_ranking_, place);
    table_.rankings.emplace_back().reserve(longest_ranking_);
    ranking_places_.push_back(place);
  }

  void take_value(JsonKind kind, std::string_view text, Place place) {
    if (kind != JsonKind::kNumber && kind != JsonKind::kString && kind != JsonKind::kNull)
      refuse_kind("a number", kind, place);
    // With a decimal point fixed, "1,234" would pass for a thousand; JSON has no such habit.
    if (text.find(',') != std::string_view::npos) source_.refuse(place, concat(excerpt(text), " is not a number"));
    table_.entries.push_back(reader_.read(kind == JsonKind::kNull ? "" : trim(text), place, kind == JsonKind::kNumber));
  }

  void take_ranked_item(JsonKind kind, std::string_view text, Place place) {
    const auto index = whole_number(text);
    if (!index || *index >= source_.options.limits.side) {
      source_.refuse(place, concat("expected the index of an item, counted from 0, not ",
                                   text.empty() ? std::string(describe(kind)) : excerpt(text)));
    }
    table_.rankings.back().emplace_back(*index);
  }

  void take_name(JsonKind kind, std::string_view text, Place place) {
    if (kind != JsonKind::kString && kind != JsonKind::kNumber) refuse_kind("a name", kind, place);
    Texts& names = key_ == "agents" ? table_.agent_names : table_.item_names;
    names.push_back(clean_name(text));
    if (names.back().empty()) source_.refuse(place, "this name is empty");
    if (names.size() > source_.options.limits.side)
      source_.refuse(place, concat("more names than the limit of ", source_.options.limits.side));
  }

  void check_count(const std::string& key, std::size_t count, std::size_t wanted, std::string_view noun) const {
    const auto given = places_.find(key);
    if (given == places_.end() || count == wanted) return;
    source_.refuse(given->second, concat('"', key, "\" lists ", count, ", but \"values\" has ", counted(wanted, noun)));
  }

  /// Checks a ranking against her values, and adds the forbidden items that it leaves out.
  void complete_ranking(std::size_t agent) {
    Ranking& ranking = table_.rankings[agent];
    const auto refuse = [&](const auto&... parts) {
      source_.refuse(ranking_places_[agent], concat("the ranking of agent ", agent, ' ', parts...));
    };
    const std::set<Item> listed(ranking.begin(), ranking.size() < table_.item_count ? ranking.end() : ranking.begin());
    for (std::size_t item = 0; ranking.size() < table_.item_count; ++item) {
      if (listed.contains(Item(item))) continue;
      if (table_.allows(agent, item)) refuse("leaves out item ", item);
      ranking.emplace_back(item);
    }
    if (const auto fault = permutation_fault<Item>(ranking, table_.item_count, "item")) refuse(*fault);
    const bool minimize = source_.options.minimize;
    const auto described = [&](Item item) {
      if (!table_.allows(agent, item.index())) return concat("item ", item, " (forbidden)");
      return concat("item ", item, minimize ? " (cost " : " (value ", table_.value(agent, item.index()).to_decimal(),
                    ')');
    };
    if (const auto fault = table_.first_rise(agent, ranking, minimize); fault != ranking.end())
      refuse("disagrees with her values: it puts ", described(fault[0]), " above ", described(fault[1]));
  }

  [[noreturn]] void refuse_kind(const std::string& wanted, JsonKind kind, Place place) const {
    source_.refuse(place, concat("expected ", wanted, ", not ", describe(kind)));
  }

  const Source& source_;
  EntryReader reader_;
  SeatsReader seats_reader_;
  Preferences table_;
  GivenSeats seats_;
  std::size_t depth_ = 0;
  Part part_ = Part::kOther;
  std::string key_;
  std::map<std::string, Place> places_;
  std::string ignored_;
  Place row_place_;
  std::size_t row_length_ = 0;
  std::size_t longest_ranking_ = 0;
  std::vector<Place> ranking_places_;
};

}  // namespace

bool has_instance_keys(std::string_view text) {
  return std::ranges::any_of(std::array{"\"values\"", "\"agents\"", "\"rankings\"", "\"version\""},
                             [&](std::string_view key) { return text.find(key) != std::string_view::npos; });
}

Content read_json(const TextPieces& pieces, const Source& source) {
  ProblemListener listener(source);
  scan_json(pieces, listener, source.name);
  return listener.finish();
}

}  // namespace seriatim::reading
