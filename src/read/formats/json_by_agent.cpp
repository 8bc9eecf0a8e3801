// Dictionaries as programs print them: {"Ann": {"Kiln": 7}} and {"Ann": ["Kiln", "Loom"]}.
#include "read/cells/entry_reader.hpp"
#include "read/formats/formats.hpp"

namespace seriatim::reading {
namespace {

class AgentsListener final : public JsonListener {
 public:
  explicit AgentsListener(const Source& source) : source_(source), reader_(source, DecimalHabit::kFixedPoint) {}

  void key(std::string_view text, Place place) override {
    std::string name = clean_name(text);
    if (name.empty()) source_.refuse(place, "this name is empty");
    if (depth_ == 2) {
      item_ = list_.items.number_of(std::move(name));
    } else if (const std::size_t count = list_.agents.names.size(); list_.agents.number_of(std::move(name)) != count) {
      source_.refuse(place, concat("the key ", excerpt(text), " appears twice"));
    }
    source_.check_size(list_.agents.names.size(), list_.items.names.size(), place);
  }

  void value(JsonKind kind, std::string_view text, Place place) override {
    const bool opens = kind == JsonKind::kArray || kind == JsonKind::kObject;
    if (depth_ == 1 && list_.agents.names.size() == 1 && kind == JsonKind::kArray) content_.ballots.emplace();
    const bool fits = depth_ == 2 ? !opens && kind != JsonKind::kBoolean
                                  : kind == (content_.ballots ? JsonKind::kArray : JsonKind::kObject);
    if (!fits) refuse_shape(place);
    if (opens) {
      rank_ = 0;
      ++depth_;
    } else if (content_.ballots) {
      take_choice(kind, text, place);
    } else {
      if (text.find(',') != std::string_view::npos && !source_.options.scores)
        source_.refuse(place, concat(excerpt(text), " is not a number"));
      list_.pairs.push_back({list_.agents.names.size() - 1, item_,
                             reader_.read(kind == JsonKind::kNull ? "" : trim(text), place, kind == JsonKind::kNumber),
                             place.line});
    }
  }

  void close() override {
    if (--depth_ == 1 && content_.ballots && !content_.ballots->has_any_of(list_.agents.names.size() - 1))
      content_.unanswered.push_back({excerpt(list_.agents.names.back()), ""});
  }

  Content finish() {
    if (list_.agents.names.empty() || (!content_.ballots && list_.pairs.empty())) refuse_shape({});
    if (!content_.ballots && source_.options.layout == "choices")
      source_.refuse({}, "--layout choices needs an array of items for each agent");
    content_.table = {.agent_count = list_.agents.names.size(), .agent_names = list_.agents.names};
    if (!content_.ballots) std::move(list_).fill(content_, source_);
    return std::move(content_);
  }

 private:
  void take_choice(JsonKind kind, std::string_view text, Place place) {
    if (kind == JsonKind::kNumber && source_.options.layout != "choices") {
      source_.refuse(place, "the key \"values\" is missing",
                     {{"if these numbers are items in order of preference", "--layout choices"}});
    }
    if (kind != JsonKind::kNull && !trim(text).empty())
      content_.ballots->add(list_.agents.names.size() - 1, trim(text), rank_, place, source_);
    source_.check_size(1, ++rank_, place);
  }

  [[noreturn]] void refuse_shape(Place place) const {
    source_.refuse(place,
                   "the key \"values\" is missing, and the keys are not agents who each have an object of values, or "
                   "each an array of choices");
  }

  const Source& source_;
  EntryReader reader_;
  Content content_;
  NamedPairs list_;
  std::size_t depth_ = 0;
  std::size_t item_ = 0;
  std::size_t rank_ = 0;
};

}  // namespace

Content read_json_by_agent(std::string_view text, const Source& source) {
  AgentsListener listener(source);
  scan_json([&text] { return std::exchange(text, {}); }, listener, source.name);
  return listener.finish();
}

}  // namespace seriatim::reading
