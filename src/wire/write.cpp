#include <array>
#include <charconv>

#include "text/json_writer.hpp"
#include "wire/message.hpp"

namespace seriatim::wire {
namespace {

void fill(JsonObject& line, const Start& start) {
  line.add("protocol", start.capacities.empty() ? kProtocol : kProtocolWithSeats);
  line.add("agents", start.agents).add("items", start.items);
  if (!start.capacities.empty()) line.add("capacities", start.capacities);
  if (start.on_table) line.add("table", true);
}

void fill(JsonObject& line, const Query& query) { line.add("agent", query.agent).add("after", query.after); }

void fill(JsonObject& line, const Answer& answer) { line.add("item", answer.item).add("value", answer.value); }

void fill(JsonObject& line, const Result& result) {
  line.add("sequence", result.sequence);
  if (result.utilities) line.add("utilities", result.utilities);
  if (result.prices) line.add("prices", result.prices);
}

void fill(JsonObject& line, const State& state) {
  line.add("weights", json_rows(state.weights)).add("rankings", state.rankings).add("known", state.known);
}

void fill(JsonObject& /*line*/, const End& /*end*/) {}

}  // namespace

std::string_view type_name(const Message& message) {
  static constexpr std::array kNames = {"instance", "query", "answer", "result", "state", "end"};
  return kNames.at(message.index());
}

JsonObject to_object(const Message& message) {
  JsonObject line;
  line.add("type", type_name(message));
  std::visit([&](const auto& kind) { fill(line, kind); }, message);
  return line;
}

std::string to_line(const Message& message) { return to_object(message).line(); }

std::string query_line(Agent agent, std::span<const Agent> after) {
  // Prefixes are most of a certificate, so their digits go straight into place.
  constexpr std::size_t kWidestEntry = 11;
  std::string line = concat(R"({"type":"query","agent":)", agent, R"(,"after":[)");
  const std::size_t head = line.size();
  line.resize(head + (after.size() * kWidestEntry));
  char* cursor = line.data() + head;
  for (const Agent earlier : after) {
    cursor = std::to_chars(cursor, cursor + kWidestEntry, earlier.index()).ptr;
    *cursor++ = ',';
  }
  line.resize(static_cast<std::size_t>(cursor - line.data()) - (after.empty() ? 0 : 1));
  line += "]}\n";
  return line;
}

}  // namespace seriatim::wire
