#include "text/json.hpp"

#include <algorithm>
#include <charconv>
#include <deque>

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "text/words.hpp"

namespace seriatim {

/// The parts in the order of the text, each key just before its member.
class Json::Tree final : public JsonListener {
 public:
  Tree(std::string file, std::size_t first_line) : file_(std::move(file)), first_line_(first_line) {}

  void value(JsonKind kind, std::string_view text, Place place) override {
    if (kind == JsonKind::kArray || kind == JsonKind::kObject) open_.push_back(nodes_.size());
    add(kind, false, text, place);
  }
  void key(std::string_view name, Place place) override { add(JsonKind::kString, true, name, place); }
  void close() override {
    nodes_[open_.back()].after = nodes_.size() & kIndexMask;
    if (kind(open_.back()) == JsonKind::kObject) refuse_repeated_key(open_.back());
    open_.pop_back();
  }

  [[nodiscard]] JsonKind kind(std::size_t node) const { return static_cast<JsonKind>(nodes_[node].kind); }
  [[nodiscard]] bool is_key(std::size_t node) const { return nodes_[node].is_key != 0; }
  /// The first node that is neither this one nor inside it.
  [[nodiscard]] std::size_t after(std::size_t node) const { return nodes_[node].after; }
  [[nodiscard]] std::string_view text(std::size_t node) const {
    const std::size_t begin = node == 0 ? 0 : nodes_[node - 1].text_end;
    return std::string_view(texts_).substr(begin, nodes_[node].text_end - begin);
  }

  [[noreturn]] void refuse(std::size_t node, const std::string& cause) const {
    throw InputError(file_, first_line_ + nodes_[node].lines_down, nodes_[node].column, cause);
  }

  /// 1e1000 is short to write and long to hold, so a text may have only so many such numbers.
  void count_exponent(std::size_t node) {
    constexpr std::size_t kMostImpliedDigits = 100'000'000;
    const std::size_t mark = text(node).find_first_of("eE");
    if (mark == std::string_view::npos) return;
    const std::string_view exponent = text(node).substr(mark + 1);
    implied_digits_ +=
        whole_number(exponent.substr(std::min(exponent.size(), exponent.find_first_not_of("+-0")))).value_or(0);
    if (implied_digits_ > kMostImpliedDigits) {
      refuse(node, concat("the exponents up to here add up to more than the limit of ", kMostImpliedDigits));
    }
  }

 private:
  static constexpr std::uint32_t kIndexMask = (1U << 28) - 1;

  struct Node {
    std::uint32_t text_end;
    std::uint32_t lines_down;
    std::uint32_t column;
    std::uint32_t after : 28;
    std::uint32_t kind : 3;
    std::uint32_t is_key : 1;
  };

  void add(JsonKind kind, bool is_key, std::string_view text, Place place) {
    if (nodes_.size() == kMostParts) {
      throw InputError(file_, place.line, place.column, concat("more parts than the limit of ", kMostParts));
    }
    texts_ += text;
    nodes_.push_back({static_cast<std::uint32_t>(texts_.size()), static_cast<std::uint32_t>(place.line - first_line_),
                      static_cast<std::uint32_t>(place.column),
                      static_cast<std::uint32_t>(nodes_.size() + 1) & kIndexMask, static_cast<std::uint32_t>(kind) & 7U,
                      is_key});
  }

  void refuse_repeated_key(std::size_t object) {
    const auto name = [this](std::size_t key) { return text(key); };
    keys_.clear();
    for (std::size_t key = object + 1; key < after(object); key = after(key + 1)) keys_.push_back(key);
    std::ranges::sort(keys_, {}, [&](std::size_t key) { return std::pair(name(key), key); });
    const auto twice = std::ranges::adjacent_find(keys_, {}, name);
    if (twice != keys_.end()) refuse(twice[1] + 1, concat("the key ", excerpt(name(*twice)), " appears twice"));
  }

  std::string file_;
  std::size_t first_line_;
  std::deque<Node> nodes_;
  std::string texts_;
  std::vector<std::size_t> open_;
  std::vector<std::size_t> keys_;
  std::size_t implied_digits_ = 0;
};

Json::Parts::Parts(const Json& whole) : first_(whole.tree_, whole.node_ + 1), end_(whole.tree_->after(whole.node_)) {
  pass_key();
}

Json::Parts& Json::Parts::operator++() {
  first_.node_ = first_.tree_->after(first_.node_);
  pass_key();
  return *this;
}

void Json::Parts::pass_key() {
  if (!empty() && first_.tree_->is_key(first_.node_)) ++first_.node_;
}

std::size_t Json::Parts::size() const {
  std::size_t count = 0;
  for (Parts rest = *this; !rest.empty(); ++rest) ++count;
  return count;
}

Json Json::parse(std::string_view text, const std::string& file, std::size_t first_line) {
  if (text.size() > UINT32_MAX) throw InputError(file, first_line, 0, "the text is larger than the limit of 4 GiB");
  auto tree = std::make_shared<Tree>(file, first_line);
  scan_json([&text] { return std::exchange(text, {}); }, *tree, file, first_line);
  return {std::move(tree), 0};
}

JsonKind Json::kind() const { return tree_->kind(node_); }

std::string_view Json::key() const { return node_ > 0 && tree_->is_key(node_ - 1) ? tree_->text(node_ - 1) : ""; }

std::optional<Json> Json::find(std::string_view key) const {
  for (const Json& member : members()) {
    if (member.key() == key) return member;
  }
  return std::nullopt;
}

std::optional<Json> Json::given(std::string_view key) const {
  std::optional<Json> member = find(key);
  if (member && member->kind() == JsonKind::kNull) member.reset();
  return member;
}

Json Json::at(std::string_view key) const {
  std::optional<Json> member = find(key);
  if (!member) refuse(concat("the key \"", key, "\" is missing"));
  return *std::move(member);
}

Json::Parts Json::members() const {
  expect(JsonKind::kObject);
  return Parts(*this);
}

Json::Parts Json::array() const {
  expect(JsonKind::kArray);
  return Parts(*this);
}

std::string Json::string() const {
  expect(JsonKind::kString);
  return std::string(tree_->text(node_));
}

bool Json::boolean() const {
  expect(JsonKind::kBoolean);
  return tree_->text(node_) == "true";
}

Value Json::value() const {
  if (kind() != JsonKind::kString) expect(JsonKind::kNumber);
  Value number;
  try {
    number = parse_number(tree_->text(node_), kLongestNumber);
  } catch (const InputError& error) {
    refuse(printable(error.what()));
  }
  tree_->count_exponent(node_);
  return number;
}

std::uint64_t Json::natural(std::uint64_t most) const {
  std::uint64_t number = 0;
  const std::string_view text = tree_->text(node_);
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (kind() != JsonKind::kNumber || error != std::errc() || stop != text.data() + text.size() || number > most) {
    refuse_instead_of(concat("a whole number from 0 to ", most));
  }
  return number;
}

std::vector<Value> Json::values() const {
  std::vector<Value> numbers;
  numbers.reserve(array().size());
  for (const Json& element : array()) numbers.push_back(element.value());
  return numbers;
}

void Json::refuse(const std::string& cause) const { tree_->refuse(node_, cause); }

void Json::expect(JsonKind wanted) const {
  if (kind() != wanted) refuse_instead_of(describe(wanted));
}

void Json::refuse_instead_of(std::string_view wanted) const {
  const std::string found = kind() == JsonKind::kNumber ? excerpt(tree_->text(node_)) : std::string(describe(kind()));
  refuse(concat("expected ", wanted, key().empty() ? "" : " for " + excerpt(key()), ", not ", found));
}

}  // namespace seriatim
