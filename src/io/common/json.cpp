#include "io/common/json.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "model/text.hpp"
#include "seriatim/errors.hpp"

namespace seriatim::io {

class Json::Builder final : public JsonListener {
 public:
  explicit Builder(const std::string& file) : file_(std::make_shared<const std::string>(file)) {}

  void value(JsonKind kind, std::string_view text, Place place) override {
    Json& part = open_.empty() ? root_ : open_.back()->children_.emplace_back();
    part.kind_ = kind;
    part.place_ = place;
    part.file_ = file_;
    part.key_ = std::exchange(key_, {});
    part.text_ = text;
    if (kind == JsonKind::kArray || kind == JsonKind::kObject) open_.push_back(&part);
  }
  void key(std::string_view name, Place /*place*/) override { key_ = name; }
  void close() override {
    if (open_.back()->kind_ == JsonKind::kObject) refuse_repeated_key(*open_.back());
    open_.pop_back();
  }

  Json take() { return std::move(root_); }

 private:
  void refuse_repeated_key(const Json& object) {
    sorted_.clear();
    for (const Json& member : object.children_) sorted_.emplace_back(member.key_, &member);
    std::ranges::sort(sorted_);
    const auto twice = std::ranges::adjacent_find(sorted_, {}, &Member::first);
    if (twice != sorted_.end()) twice[1].second->refuse(concat("the key ", excerpt(twice->first), " appears twice"));
  }

  using Member = std::pair<std::string_view, const Json*>;

  std::shared_ptr<const std::string> file_;
  Json root_;
  std::vector<Json*> open_;
  std::string key_;
  std::vector<Member> sorted_;
};

Json Json::parse(std::string_view text, const std::string& file, std::size_t first_line) {
  Builder builder(file);
  scan_json([&text] { return std::exchange(text, {}); }, builder, file, first_line);
  return builder.take();
}

const Json* Json::find(std::string_view key) const {
  const auto found = std::ranges::find(members(), key, &Json::key_);
  return found == children_.end() ? nullptr : &*found;
}

const Json& Json::at(std::string_view key) const {
  const Json* const member = find(key);
  if (member == nullptr) refuse(concat("the key \"", key, "\" is missing"));
  return *member;
}

const std::vector<Json>& Json::members() const {
  expect(JsonKind::kObject);
  return children_;
}

const std::vector<Json>& Json::array() const {
  expect(JsonKind::kArray);
  return children_;
}

const std::string& Json::string() const {
  expect(JsonKind::kString);
  return text_;
}

bool Json::boolean() const {
  expect(JsonKind::kBoolean);
  return text_ == "true";
}

Value Json::value() const {
  if (kind_ != JsonKind::kString) expect(JsonKind::kNumber);
  try {
    return Value::parse(text_);
  } catch (const InputError& error) {
    refuse(printable(error.what()));
  }
}

std::uint64_t Json::natural(std::uint64_t most) const {
  std::uint64_t number = 0;
  const char* const end = text_.data() + text_.size();
  const auto [stop, error] = std::from_chars(text_.data(), end, number);
  if (kind_ != JsonKind::kNumber || error != std::errc() || stop != end || number > most) {
    refuse_instead_of(concat("a whole number from 0 to ", most));
  }
  return number;
}

std::vector<Value> Json::values() const {
  std::vector<Value> numbers;
  numbers.reserve(array().size());
  for (const Json& element : children_) numbers.push_back(element.value());
  return numbers;
}

void Json::refuse(const std::string& cause) const {
  throw InputError(file_ ? *file_ : "JSON", place_.line, place_.column, cause);
}

void Json::expect(JsonKind kind) const {
  if (kind_ != kind) refuse_instead_of(describe(kind));
}

void Json::refuse_instead_of(std::string_view wanted) const {
  const std::string found = kind_ == JsonKind::kNumber ? excerpt(text_) : std::string(describe(kind_));
  refuse(concat("expected ", wanted, key_.empty() ? "" : " for " + excerpt(key_), ", not ", found));
}

}  // namespace seriatim::io
