#include <array>
#include <charconv>

#include "io/wire/message.hpp"
#include "model/text.hpp"

namespace seriatim::wire {
namespace {

std::string array_of(const auto& entries, const auto& text_of) {
  std::string text = "[";
  for (const auto& entry : entries) text += concat(text.size() > 1 ? "," : "", text_of(entry));
  return text + ']';
}

std::string line_of(const Start& start) {
  return concat(R"({"type":"instance","protocol":)", kProtocol, R"(,"agents":)", start.agents, R"(,"items":)",
                start.items, "}\n");
}

std::string line_of(const Query& query) { return query_line(query.agent, query.after); }

std::string line_of(const Answer& answer) {
  return concat(R"({"type":"answer","item":)", answer.item, R"(,"value":")", answer.value, "\"}\n");
}

std::string line_of(const Result& result) {
  std::string line = R"({"type":"result","sequence":)" + index_array(result.sequence);
  if (result.utilities) line += R"(,"utilities":)" + value_array(*result.utilities);
  if (result.prices) line += R"(,"prices":)" + value_array(*result.prices);
  return line + "}\n";
}

std::string line_of(const State& state) {
  return concat(
      R"({"type":"state","weights":)",
      array_of(state.weights.agents(), [&](Agent agent) { return value_array(state.weights.row(agent)); }),
      R"(,"rankings":)", array_of(state.rankings, [](const Ranking& row) { return index_array(row); }), R"(,"known":)",
      array_of(state.known, [](const auto& edge) { return concat('[', edge.first, ',', edge.second, ']'); }), "}\n");
}

std::string line_of(const End& /*end*/) { return "{\"type\":\"end\"}\n"; }

}  // namespace

std::string_view type_name(const Message& message) {
  static constexpr std::array kNames = {"instance", "query", "answer", "result", "state", "end"};
  return kNames.at(message.index());
}

std::string to_line(const Message& message) {
  return std::visit([](const auto& kind) { return line_of(kind); }, message);
}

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
