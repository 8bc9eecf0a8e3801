#include "write/trace_writer.hpp"

#include <ostream>

#include "text/json_writer.hpp"

namespace seriatim {
namespace {

JsonObject event(std::string_view type) { return JsonObject().add("type", type); }

JsonObject with_answer(JsonObject line, Agent agent, const Answer& answer) {
  return line.add("agent", agent).add("item", answer.item).add("value", answer.value);
}

JsonObject step(std::string_view type, const auction::Market& market) { return event(type).add("step", market.step); }

}  // namespace

TraceWriter::TraceWriter(std::ostream& out, std::string_view learner, const Oracle& oracle) : out_(out) {
  JsonObject line = event("trace").add("version", 1).add("learner", learner);
  line.add("agents", oracle.agent_count()).add("items", oracle.item_count());
  if (const Seats seats = seats_of(oracle); has_seats(seats)) line.add("capacities", seats);
  out_ << line.line();
}

void TraceWriter::answered(const Exchange& exchange) {
  out_ << with_answer(event("query"), exchange.agent, exchange.answer).add("after", exchange.after).line();
}

void TraceWriter::started(const paper::Proxy& proxy) {
  JsonObject line = event("state").add("weights", json_rows(proxy.weights)).add("rankings", proxy.rankings);
  out_ << line.add("known", proxy.known_edges()).line();
}

void TraceWriter::planned(const paper::Proxy& /*proxy*/, const paper::Plan& plan) {
  JsonObject line = event("round").add("round", plan.round).add("matching", plan.matching);
  out_ << line.add("sequence", plan.sequence).add("upper", plan.upper).add("lower", plan.lower).line();
}

void TraceWriter::updated(const paper::Proxy& proxy, const paper::Plan& plan, const paper::Update& update) {
  out_ << with_answer(event("update").add("round", plan.round).add("case", label(update.fired)), update.agent,
                      update.answer)
              .add("weights", proxy.weights.row(update.agent))
              .add("ranking", proxy.rankings[update.agent])
              .line();
}

void TraceWriter::finished(const Learned& learned) {
  JsonObject line = event("result").add("sequence", learned.sequence).add("welfare", learned.welfare);
  out_ << line.add("queries", learned.queries).line();
}

void TraceWriter::entered(const auction::Market& market, Agent root) {
  out_ << step("enter", market).add("agent", root).add("utility", market.utility_value(root)).line();
}

void TraceWriter::raised(const auction::Market& market, const Amount& amount) {
  out_ << step("raise", market).add("amount", market.unit.value(amount)).line();
}

void TraceWriter::grew(const auction::Market& market, Agent agent, Item item) {
  out_ << step("grow", market).add("agent", agent).add("item", item).line();
}

void TraceWriter::matched(const auction::Market& market, Agent root) {
  const JsonArray held = json_array(IdRange<Agent>(root.index() + 1), [&](Agent one) { return market.matching[one]; });
  const JsonArray prices =
      json_array(market.item_in_tree.ids(), [&](Item item) { return market.unit.value(market.price(item)); });
  out_ << step("match", market).add("agent", root).add("matching", held).add("prices", prices).line();
}

}  // namespace seriatim
