#include "wire/symbolic.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "text/json.hpp"
#include "text/json_writer.hpp"
#include "wire/message.hpp"

namespace seriatim::wire {
namespace {

constexpr std::array<std::string_view, 3> kRelations = {">", ">=", "=="};

Value read_coefficient(const Json& number) {
  Value value = number.value();
  if (!value.to_int64() && value.to_string().size() > kLongestCoefficient) {
    number.refuse(concat("this number is longer than the limit of ", kLongestCoefficient, " characters"));
  }
  return value;
}

/// Only one spelling of each is allowed, so that no unknown can come twice.
std::uint32_t read_unknown(const Json& term) {
  const std::string_view key = term.key();
  std::uint32_t unknown = 0;
  std::from_chars(key.data(), key.data() + key.size(), unknown);
  if (key != concat(unknown)) term.refuse("expected the number of an unknown as the key, not " + excerpt(key));
  return unknown;
}

Comparison read_comparison(const Json& object) {
  Comparison comparison;
  for (const Json& term : object.at("terms").members()) {
    Linear::Part part{.unknown = read_unknown(term)};
    part.coefficient = read_coefficient(term);
    if (part.coefficient != 0) comparison.left.parts.push_back(std::move(part));
  }
  std::ranges::sort(comparison.left.parts, {}, &Linear::Part::unknown);
  if (const std::optional<Json> constant = object.find("constant")) {
    comparison.left.constant = read_coefficient(*constant);
  }
  const Json op = object.at("op");
  const auto* const relation = std::ranges::find(kRelations, op.string());
  if (relation == kRelations.end()) op.refuse("expected '>', '>=' or '==', not " + excerpt(op.string()));
  comparison.relation = static_cast<Comparison::Relation>(relation - kRelations.begin());
  return comparison;
}

Json parse_of_type(std::string_view type, std::string_view line, const std::string& file, std::size_t line_number) {
  Json object = Json::parse(line, file, line_number);
  const Json found = object.at("type");
  if (found.string() != type) found.refuse(concat("expected '", type, "', not ", excerpt(found.string())));
  return object;
}

}  // namespace

std::optional<SymbolicRequest> parse_symbolic(std::string_view line, const std::string& file, std::size_t line_number) {
  const Json object = Json::parse(line, file, line_number);
  const std::string type = object.at("type").string();
  if (type == "compare") return read_comparison(object);
  if (type == "unfollowable") return Unfollowable{object.at("operation").string()};
  if (type == "state") return IgnoredState{};
  return std::nullopt;
}

bool is_symbolic_start(std::string_view line, const std::string& file, std::size_t line_number) {
  // Any other content is ignored, as that of an unknown key is.
  const std::optional<Json> flag = parse_of_type("instance", line, file, line_number).find("symbolic");
  return flag && flag->kind() == JsonKind::kBoolean && flag->boolean();
}

SymbolicAnswer parse_symbolic_answer(std::string_view line, const std::string& file, std::size_t line_number) {
  const Json object = parse_of_type("answer", line, file, line_number);
  return {object.at("item").id<Item>(), static_cast<std::uint32_t>(object.at("unknown").natural(UINT32_MAX))};
}

bool parse_truth(std::string_view line, const std::string& file, std::size_t line_number) {
  return parse_of_type("truth", line, file, line_number).at("holds").boolean();
}

std::string symbolic_start_line(std::size_t agents, std::size_t items) {
  return to_object(Start{agents, items}).add("symbolic", true).line();
}

std::string symbolic_answer_line(Item item, std::uint32_t unknown) {
  return JsonObject().add("type", "answer").add("item", item).add("unknown", unknown).line();
}

std::string compare_line(const Comparison& comparison) {
  JsonObject terms;
  for (const auto& [unknown, coefficient] : comparison.left.parts) terms.add(concat(unknown), coefficient);
  JsonObject line;
  line.add("type", "compare").add("terms", terms).add("constant", comparison.left.constant);
  return line.add("op", kRelations.at(static_cast<std::size_t>(comparison.relation))).line();
}

std::string unfollowable_line(std::string_view operation) {
  return JsonObject().add("type", "unfollowable").add("operation", operation).line();
}

std::string truth_line(bool holds) { return JsonObject().add("type", "truth").add("holds", holds).line(); }

}  // namespace seriatim::wire
