#include "wire/wire_oracle.hpp"

#include <algorithm>
#include <ostream>

#include "model/text.hpp"

namespace seriatim::wire {

bool WireOracle::next_instance() {
  const std::optional<Message> message = read();
  if (!message || std::holds_alternative<End>(*message)) return false;
  const auto* const start = std::get_if<Start>(&*message);
  if (start == nullptr) refuse(concat("expected an instance or the end, not '", type_name(*message), "'"));
  if (const std::optional<std::string> fault = start->fault()) refuse(*fault);
  if (std::max(start->agents, start->items) > kLongestSide || start->agents * start->items > kMostCells) {
    refuse(concat(start->agents, " agents and ", start->items, " items are past the limit of ", kLongestSide,
                  " of either and ", kMostCells, " cells"));
  }
  size_ = *start;
  return true;
}

void WireOracle::send(const Message& message) { write(to_line(message)); }

Answer WireOracle::query(Agent agent, std::span<const Agent> after) {
  write(query_line(agent, after));
  const std::optional<Message> message = read();
  if (!message) refuse("the input ends here, but a query waits for its answer");
  const auto* const answer = std::get_if<Answer>(&*message);
  if (answer == nullptr) refuse(concat("expected an answer, not '", type_name(*message), "'"));
  if (answer->item.index() >= size_.items) {
    refuse(concat("item ", answer->item, " does not exist: the items are 0 to ", size_.items - 1));
  }
  if (answer->value < 0) refuse(concat("the value ", answer->value, " is below 0"));
  return *answer;
}

void WireOracle::write(const std::string& line) {
  if (!(out_ << line << std::flush)) throw InputError("cannot write to the oracle");
}

std::optional<Message> WireOracle::read() {
  const std::optional<std::string_view> line = lines_.next();
  if (!line) return std::nullopt;
  return parse(*line, lines_.name(), lines_.line_number());
}

void WireOracle::refuse(const std::string& cause) const {
  throw InputError(lines_.name(), lines_.line_number(), 0, cause);
}

}  // namespace seriatim::wire
