#include <algorithm>
#include <charconv>
#include <numeric>

#include "model/text.hpp"
#include "text/json.hpp"
#include "wire/message.hpp"

namespace seriatim::wire {
namespace {

/// Nearly all lines are queries and answers with their keys in the usual order. This reads those without building a
/// tree, and leaves every other line, and every error, to the JSON parser.
class UsualLine {
 public:
  explicit UsualLine(std::string_view line) : rest_(line) {}

  std::optional<Message> read() {
    if (!take("{") || !key(R"("type")")) return std::nullopt;
    if (take(R"("query")")) return query();
    if (take(R"("answer")")) return answer();
    return std::nullopt;
  }

 private:
  std::optional<Message> query() {
    Query query;
    if (!take(",") || !key(R"("agent")") || !id(query.agent)) return std::nullopt;
    if (!take(",") || !key(R"("after")") || !take("[")) return std::nullopt;
    while (!take("]")) {
      if (!query.after.empty() && !take(",")) return std::nullopt;
      if (!id(query.after.emplace_back())) return std::nullopt;
    }
    if (!finish()) return std::nullopt;
    return query;
  }

  std::optional<Message> answer() {
    Item item;
    std::uint64_t value = 0;
    if (!take(",") || !key(R"("item")") || !id(item) || !take(",") || !key(R"("value")")) return std::nullopt;
    if (!take("\"") || !digits(value) || !rest_.starts_with('"') || !take("\"") || !finish()) return std::nullopt;
    return Answer{item, value};
  }

  void skip_spaces() {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
  }

  bool take(std::string_view token) {
    skip_spaces();
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  bool key(std::string_view quoted) { return take(quoted) && take(":"); }
  bool finish() { return take("}") && (rest_.empty() || rest_ == "\n"); }

  bool digits(std::unsigned_integral auto& number) {
    const auto [stop, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), number);
    const auto length = static_cast<std::size_t>(stop - rest_.data());
    if (error != std::errc() || (length > 1 && rest_.front() == '0')) return false;
    rest_.remove_prefix(length);
    return true;
  }

  template <class Key>
  bool id(Key& target) {
    std::uint32_t index = 0;
    skip_spaces();
    if (!digits(index)) return false;
    target = Key(index);
    return true;
  }

  std::string_view rest_;
};

Start read_start(const Json& object) {
  const Json protocol = object.at("protocol");
  if (protocol.natural() != kProtocol && protocol.natural() != kProtocolWithSeats) {
    protocol.refuse(concat("this is protocol ", protocol.natural(), ", and only protocols ", kProtocol, " and ",
                           kProtocolWithSeats, " are known"));
  }
  Start start = {.agents = object.at("agents").natural(UINT32_MAX), .items = object.at("items").natural(UINT32_MAX)};
  const std::optional<Json> table = object.given("table");
  start.on_table = table && table->kind() == JsonKind::kBoolean && table->boolean();
  if (protocol.natural() == kProtocol) return start;
  const Json capacities = object.at("capacities");
  for (const Json& capacity : capacities.array()) {
    start.capacities.push_back(capacity.natural(kMostSeats));
    if (start.capacities.back() == 0) capacity.refuse("an item needs a seat");
  }
  if (start.capacities.size() != start.items) {
    capacities.refuse(concat("there are ", start.capacities.size(), " capacities for ", counted(start.items, "item")));
  }
  return start;
}

Agent read_queried_agent(const Json& number) {
  try {
    return number.id<Agent>();
  } catch (const InputError& error) {
    if (number.kind() != JsonKind::kNumber) throw;
    if (number.value() < 0 || number.value() > UINT32_MAX) throw ImpossibleAgent(error.what());
    throw;
  }
}

Query read_query(const Json& object) {
  Query query{.agent = read_queried_agent(object.at("agent"))};
  for (const Json& earlier : object.at("after").array()) query.after.push_back(read_queried_agent(earlier));
  return query;
}

Result read_result(const Json& object) {
  Result result{.sequence = object.at("sequence").ids<Agent>()};
  if (const std::optional<Json> utilities = object.given("utilities")) result.utilities.emplace(utilities->values());
  if (const std::optional<Json> prices = object.given("prices")) result.prices.emplace(prices->values());
  return result;
}

Table<Value> read_weights(const Json::Parts& rows) {
  const std::size_t width = rows.empty() ? 0 : (*rows).array().size();
  std::vector<Value> cells;
  for (const Json& row : rows) {
    if (row.array().size() != width) {
      row.refuse(concat("this row has ", row.array().size(), " weights, but the first has ", width));
    }
    for (const Json& cell : row.array()) cells.push_back(cell.value());
  }
  return {rows.size(), width, std::move(cells)};
}

State read_state(const Json& object) {
  State state{.weights = read_weights(object.at("weights").array())};
  for (const Json& ranking : object.at("rankings").array()) state.rankings.push_back(ranking.ids<Item>());
  for (const Json& edge : object.at("known").array()) {
    if (edge.array().size() != 2) edge.refuse("a known edge is a pair [agent, item]");
    state.known.emplace_back((*edge.array()).id<Agent>(), (*++edge.array()).id<Item>());
  }
  return state;
}

}  // namespace

std::optional<std::string> Start::fault(std::size_t longest_side, std::uint64_t most_cells, bool table) const {
  const std::size_t seats = capacities.empty() ? items : std::reduce(capacities.begin(), capacities.end());
  if (agents == 0 || seats < (table ? 1 : agents)) {
    return concat("an instance needs at least one agent, and ", capacities.empty() ? "an item" : "a seat",
                  " for each, but this has ", agents, " agents and ", seats, capacities.empty() ? " items" : " seats");
  }
  if (std::max(agents, items) <= longest_side && std::uint64_t{agents} * items <= most_cells) return std::nullopt;
  return concat(agents, " agents and ", items, " items are past the limit of ", longest_side, " of either and ",
                most_cells, " cells");
}

Message parse(std::string_view line, const std::string& file, std::size_t line_number) {
  if (std::optional<Message> usual = UsualLine(line).read()) return *std::move(usual);
  const Json object = Json::parse(line, file, line_number);
  const std::string type = object.at("type").string();
  if (type == "instance") return read_start(object);
  if (type == "query") return read_query(object);
  if (type == "answer") return Answer{object.at("item").id<Item>(), object.at("value").value()};
  if (type == "result") return read_result(object);
  if (type == "state") return read_state(object);
  if (type == "end") return End{};
  object.at("type").refuse("there is no message of type " + excerpt(type));
}

}  // namespace seriatim::wire
