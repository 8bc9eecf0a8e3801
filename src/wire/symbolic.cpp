#include "wire/symbolic.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "text/json.hpp"
#include "text/json_writer.hpp"
#include "wire/claim.hpp"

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

Linear read_term(const Json& object) {
  Linear linear;
  for (const Json& term : object.at("terms").members()) {
    Linear::Part part{.unknown = read_unknown(term)};
    part.coefficient = read_coefficient(term);
    if (part.coefficient != 0) linear.parts.push_back(std::move(part));
  }
  std::ranges::sort(linear.parts, {}, &Linear::Part::unknown);
  if (const std::optional<Json> constant = object.find("constant")) linear.constant = read_coefficient(*constant);
  return linear;
}

Comparison read_comparison(const Json& object) {
  Comparison comparison{read_term(object)};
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

std::optional<SymbolicClaim> parse_symbolic_claim(std::string_view line, const std::string& file,
                                                  std::size_t line_number, bool table) {
  const Json object = Json::parse(line, file, line_number);
  if (object.at("type").string() != "result") return std::nullopt;
  SymbolicClaim result{read_claim(object, table)};
  if (const std::optional<Json> payments = payments_in(object, table)) {
    result.payments.emplace();
    for (const Json& paid : payments->array()) {
      result.payments->push_back(paid.kind() == JsonKind::kObject ? read_term(paid)
                                                                  : Linear{.constant = read_coefficient(paid)});
    }
  }
  return result;
}

WholeTable with_unknowns(WholeTable frame, const std::shared_ptr<Arbiter>& arbiter) {
  std::uint32_t unknown = 0;
  for (const Agent agent : frame.agents()) {
    for (WholeTable::Cell& cell : frame.values.row(agent)) {
      if (cell) cell = unknown_value(unknown, arbiter);
      ++unknown;
    }
  }
  return frame;
}

WholeTable parse_frame(std::string_view line, const std::string& file, std::size_t line_number) {
  const Json object = parse_of_type("instance", line, file, line_number);
  if (!object.given("table")) object.refuse("a solver of tables needs `seriatim prove --table`");
  const Start start = std::get<Start>(parse(line, file, line_number));
  Table<WholeTable::Cell> cells(start.agents, start.items, Value());
  if (const std::optional<Json> pairs = object.given("forbidden")) {
    for (const Json& pair : pairs->array()) {
      if (pair.array().size() != 2) pair.refuse("a forbidden pair is [agent, item]");
      cells(Agent((*pair.array()).natural(start.agents - 1)), Item((*++pair.array()).natural(start.items - 1))).reset();
    }
  }
  const std::optional<Json> minimize = object.given("minimize");
  const std::optional<Json> given = object.given("rankings");
  std::vector<Ranking> rankings;
  if (given) {
    for (const Json& row : given->array()) rankings.push_back(row.ids<Item>());
  }
  WholeTable frame(std::move(cells), minimize && minimize->boolean(), start.capacities, std::move(rankings));
  if (!given) frame.rankings.clear();
  return frame;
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

std::string symbolic_start_line(const WholeTable& frame, bool table) {
  JsonObject line = to_object(start_of(frame)).add("symbolic", true);
  if (!table) return line.line();
  std::vector<std::pair<Agent, Item>> forbidden;
  for (const Agent agent : frame.agents()) {
    for (const Item item : frame.items()) {
      if (!frame.values(agent, item)) forbidden.emplace_back(agent, item);
    }
  }
  line.add("table", true);
  if (frame.minimize) line.add("minimize", true);
  if (!forbidden.empty()) line.add("forbidden", forbidden);
  if (!frame.rankings.empty()) line.add("rankings", frame.rankings);
  return line.line();
}

std::string symbolic_answer_line(Item item, std::uint32_t unknown) {
  return JsonObject().add("type", "answer").add("item", item).add("unknown", unknown).line();
}

JsonObject& add_term(JsonObject& object, const Linear& term) {
  JsonObject terms;
  for (const auto& [unknown, coefficient] : term.parts) terms.add(concat(unknown), coefficient);
  return object.add("terms", terms).add("constant", term.constant);
}

std::string compare_line(const Comparison& comparison) {
  JsonObject line;
  add_term(line.add("type", "compare"), comparison.left);
  return line.add("op", kRelations.at(static_cast<std::size_t>(comparison.relation))).line();
}

std::string unfollowable_line(std::string_view operation) {
  return JsonObject().add("type", "unfollowable").add("operation", operation).line();
}

std::string truth_line(bool holds) { return JsonObject().add("type", "truth").add("holds", holds).line(); }

}  // namespace seriatim::wire
