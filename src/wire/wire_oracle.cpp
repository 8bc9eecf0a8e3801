#include "wire/wire_oracle.hpp"

#include <ostream>
#include <unordered_map>

#include "model/text.hpp"
#include "text/instance_json.hpp"
#include "wire/symbolic.hpp"

namespace seriatim::wire {

auto WireOracle::ask(const std::string& line, const auto& reader) {
  write(line);
  const std::optional<std::string_view> reply = lines_.next();
  if (!reply) refuse("the input ends here, but a query waits for its answer");
  return reader(*reply, lines_.name(), lines_.line_number());
}

class WireOracle::RemoteArbiter final : public Arbiter {
 public:
  explicit RemoteArbiter(std::weak_ptr<WireOracle*> oracle) : oracle_(std::move(oracle)) {}

  bool holds(Comparison comparison) override {
    const std::shared_ptr<WireOracle*> oracle = oracle_.lock();
    if (!oracle || (*oracle)->arbiter_.get() != this) std::rethrow_exception(refusal(kKeptValue));
    std::string line = compare_line(comparison);
    if (const auto known = truths_.find(line); known != truths_.end()) return known->second;
    const bool truth = (*oracle)->ask(line, parse_truth);
    truths_.emplace(std::move(line), truth);
    return truth;
  }

  /// The prover hears first, so that catching the exception does not hide it.
  std::exception_ptr refusal(std::string_view operation) override {
    if (const std::shared_ptr<WireOracle*> oracle = oracle_.lock()) (*oracle)->write(unfollowable_line(operation));
    return std::make_exception_ptr(InputError(concat("a proof cannot follow ", operation)));
  }

 private:
  std::weak_ptr<WireOracle*> oracle_;
  std::unordered_map<std::string, bool> truths_;
};

bool WireOracle::next_instance(bool table) {
  arbiter_.reset();
  const std::optional<std::string_view> line = lines_.next();
  if (!line) return false;
  const Message message = parse(*line, lines_.name(), lines_.line_number());
  if (std::holds_alternative<End>(message)) return false;
  const auto* const start = std::get_if<Start>(&message);
  if (start == nullptr) refuse(concat("expected an instance or the end, not '", type_name(message), "'"));
  if (const std::optional<std::string> fault = start->fault(kLongestSide, kMostCells, table)) refuse(*fault);
  size_ = *start;
  instance_line_ = *line;
  if (is_symbolic_start(*line, lines_.name(), lines_.line_number())) arbiter_ = std::make_shared<RemoteArbiter>(self_);
  return true;
}

WholeTable WireOracle::table() const {
  if (symbolic()) return with_unknowns(parse_frame(instance_line_, lines_.name(), lines_.line_number()), arbiter_);
  return table_from_json(Json::parse(instance_line_, lines_.name(), lines_.line_number()));
}

void WireOracle::send(const Message& message) {
  if (!symbolic() || !std::holds_alternative<State>(message)) write(to_line(message));
}

Answer WireOracle::query(Agent agent, std::span<const Agent> after) {
  const std::string line = query_line(agent, after);
  Answer answer = symbolic() ? symbolic_answer(line) : numeric_answer(line);
  if (answer.item.index() >= size_.items) {
    refuse(concat("item ", answer.item, " does not exist: the items are 0 to ", size_.items - 1));
  }
  return answer;
}

Answer WireOracle::numeric_answer(const std::string& query) {
  const Message message = ask(query, parse);
  const auto* const answer = std::get_if<Answer>(&message);
  if (answer == nullptr) refuse(concat("expected an answer, not '", type_name(message), "'"));
  if (answer->value < 0) refuse(concat("the value ", answer->value, " is below 0"));
  return *answer;
}

Answer WireOracle::symbolic_answer(const std::string& query) {
  const SymbolicAnswer answer = ask(query, parse_symbolic_answer);
  return {answer.item, unknown_value(answer.unknown, arbiter_)};
}

void WireOracle::write(const std::string& line) {
  if (!(out_ << line << std::flush)) throw InputError("cannot write to the oracle");
}

void WireOracle::refuse(const std::string& cause) const {
  throw InputError(lines_.name(), lines_.line_number(), 0, cause);
}

}  // namespace seriatim::wire
