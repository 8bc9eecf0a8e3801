#include "wire/claim.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "model/doubles.hpp"
#include "wire/symbolic.hpp"

namespace seriatim::wire {
namespace {

/// A run sends millions of cells, nearly all small integers, so these go straight into the line.
void write_integer(std::string& line, std::int64_t integer) {
  std::array<char, 20> digits{};
  line.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), integer).ptr);
}

void write_exact(std::string& line, const Value& value) {
  if (const std::optional<std::int64_t> integer = value.to_int64()) return write_integer(line, *integer);
  line += value.to_string();
}

/// It always has a point or an exponent, so that no JSON reader makes an integer of it.
void write_double(std::string& line, const Value& value) {
  const std::string text = double_text(value);
  line += text;
  if (std::ranges::none_of(text, [](char letter) { return letter == '.' || letter == 'e'; })) line += ".0";
}

/// The array of rows in which `write(line, agent, place)` fills each cell.
RawJson rows_json(const WholeTable& table, const auto& write) {
  std::string line;
  for (const Agent agent : table.agents()) {
    line += line.empty() ? "[[" : "],[";
    for (const Item place : table.items()) {
      if (place != Item(0)) line += ',';
      write(line, agent, place);
    }
  }
  return {std::move(line) + "]]"};
}

RawJson cells_json(const WholeTable& table, void (*write)(std::string&, const Value&), bool quoted) {
  return rows_json(table, [&](std::string& line, Agent agent, Item item) {
    const WholeTable::Cell& cell = table.values(agent, item);
    if (!cell) {
      line += "null";
      return;
    }
    if (quoted) line += '"';
    write(line, *cell);
    if (quoted) line += '"';
  });
}

Seating read_matching(const Json& items) {
  std::vector<std::optional<Item>> matching;
  for (const Json& item : items.array()) {
    if (item.kind() == JsonKind::kNumber && item.value() < 0) {
      item.refuse(concat("there is no item ", item.value(), "; an agent who gets nothing has null"));
    }
    matching.push_back(item.kind() == JsonKind::kNull ? std::nullopt : std::optional(item.id<Item>()));
  }
  return Seating(std::move(matching));
}

}  // namespace

Start start_of(const WholeTable& table) {
  return {table.agent_count(), table.item_count(), stated_capacities(table.capacities)};
}

std::string table_line(const WholeTable& table, testing::Numbers numbers) {
  JsonObject line = to_object(start_of(table));
  if (table.minimize) line.add("minimize", true);
  line.add("values", cells_json(table, write_exact, true));
  if (numbers != testing::Numbers::kExact) {
    line.add("numbers", cells_json(table, numbers == testing::Numbers::kDouble ? write_double : write_exact, false));
  }
  const auto write_item = [&](std::string& text, Agent agent, Item place) {
    write_integer(text, static_cast<std::int64_t>(table.rankings[agent.index()][place.index()].index()));
  };
  return line.add("rankings", rows_json(table, write_item)).line();
}

TableClaim read_claim(const Json& result, bool table) {
  const std::optional<Json> matching = result.given("matching");
  const bool has_sequence = result.given("sequence").has_value();
  if (!table && matching && !has_sequence) {
    result.refuse("a result needs a 'sequence'; a 'matching' will do only with --table");
  }
  TableClaim claim;
  // Older learners may use this key and "payments" for things of their own, so only the right kind of value counts.
  const std::optional<Json> infeasible = result.given("infeasible");
  claim.infeasible = table && infeasible && infeasible->kind() == JsonKind::kBoolean && infeasible->boolean();
  if (table && matching) claim.matching = read_matching(*matching);
  if (has_sequence || (!matching && !claim.infeasible)) claim.sequence = result.at("sequence").ids<Agent>();
  return claim;
}

std::optional<Json> payments_in(const Json& result, bool table) {
  std::optional<Json> payments = result.given("payments");
  return payments && (table || payments->kind() == JsonKind::kArray) ? payments : std::nullopt;
}

std::optional<TableClaim> parse_claim(std::string_view line, const std::string& file, std::size_t line_number,
                                      bool table) {
  const Json object = Json::parse(line, file, line_number);
  if (object.at("type").string() != "result") return std::nullopt;
  TableClaim claim = read_claim(object, table);
  if (const std::optional<Json> payments = payments_in(object, table)) claim.payments.emplace(payments->values());
  return claim;
}

std::string claim_line(const TableClaim& claim) {
  JsonObject line;
  line.add("type", "result");
  if (claim.infeasible) line.add("infeasible", true);
  if (!claim.sequence.empty() || (claim.matching.empty() && !claim.infeasible)) line.add("sequence", claim.sequence);
  if (!claim.matching.empty()) line.add("matching", claim.matching);
  const auto spelled = [](const Value& paid) -> RawJson {
    const std::optional<HeldTerm> held = term_in(paid);
    JsonObject term;
    return {held ? add_term(term, held->term).text() : concat('"', paid, '"')};
  };
  if (claim.payments) line.add("payments", json_array(*claim.payments, spelled));
  return line.line();
}

}  // namespace seriatim::wire
