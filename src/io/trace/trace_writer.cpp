#include "io/trace/trace_writer.hpp"

#include "model/text.hpp"

namespace seriatim {
namespace {

/// A line of the trace. Its strings are numbers and fixed words, so nothing needs escaping.
class Line {
 public:
  explicit Line(std::string_view type) : text_(concat(R"({"type":")", type, '"')) {}

  Line& raw(std::string_view key, const auto& json) {
    text_ += concat(",\"", key, "\":", json);
    return *this;
  }
  Line& quoted(std::string_view key, const auto& word) { return raw(key, concat('"', word, '"')); }
  Line& answer(Agent agent, const Answer& answer) {
    return raw("agent", agent).raw("item", answer.item).quoted("value", answer.value);
  }
  void write(std::ostream& out) const { out << text_ << "}\n"; }

 private:
  std::string text_;
};

void append_element(std::string& list, const std::string& json) { list += list.empty() ? json : ',' + json; }

}  // namespace

TraceWriter::TraceWriter(std::ostream& out, std::string_view learner, const Oracle& oracle) : out_(out) {
  Line line("trace");
  line.raw("version", 1).quoted("learner", learner);
  line.raw("agents", oracle.agent_count()).raw("items", oracle.item_count()).write(out_);
}

void TraceWriter::answered(const Exchange& exchange) {
  Line("query").answer(exchange.agent, exchange.answer).raw("after", index_array(exchange.after)).write(out_);
}

void TraceWriter::started(const paper::Proxy& proxy) {
  std::string weights;
  std::string rankings;
  std::string known;
  for (const Agent agent : proxy.weights.agents()) {
    append_element(weights, value_array(proxy.weights.row(agent)));
    append_element(rankings, index_array(proxy.rankings[agent]));
    for (const Item item : proxy.weights.items()) {
      if (proxy.known(agent, item) != 0) append_element(known, concat('[', agent, ',', item, ']'));
    }
  }
  Line line("state");
  line.raw("weights", '[' + weights + ']').raw("rankings", '[' + rankings + ']');
  line.raw("known", '[' + known + ']').write(out_);
}

void TraceWriter::planned(const paper::Proxy& /*proxy*/, const paper::Plan& plan) {
  Line line("round");
  line.raw("round", plan.round).raw("matching", index_array(plan.matching));
  line.raw("sequence", index_array(plan.sequence)).quoted("upper", plan.upper).quoted("lower", plan.lower).write(out_);
}

void TraceWriter::updated(const paper::Proxy& proxy, const paper::Plan& plan, const paper::Update& update) {
  Line line("update");
  line.raw("round", plan.round).quoted("case", label(update.fired)).answer(update.agent, update.answer);
  line.raw("weights", value_array(proxy.weights.row(update.agent)));
  line.raw("ranking", index_array(proxy.rankings[update.agent])).write(out_);
}

void TraceWriter::finished(const Learned& learned) {
  Line line("result");
  line.raw("sequence", index_array(learned.sequence)).quoted("welfare", learned.welfare);
  line.raw("queries", learned.queries).write(out_);
}

void TraceWriter::entered(const auction::Market& market, Agent root) {
  Line("enter").raw("step", market.step).raw("agent", root).quoted("utility", market.utility(root)).write(out_);
}

void TraceWriter::raised(const auction::Market& market, const Value& amount) {
  Line("raise").raw("step", market.step).quoted("amount", amount).write(out_);
}

void TraceWriter::grew(const auction::Market& market, Agent agent, Item item) {
  Line("grow").raw("step", market.step).raw("agent", agent).raw("item", item).write(out_);
}

void TraceWriter::matched(const auction::Market& market, Agent root) {
  std::vector<Item> held;
  for (const Agent agent : IdRange<Agent>(root.index() + 1)) held.push_back(*market.matching[agent]);
  std::vector<Value> prices;
  for (const Item item : market.item_in_tree.ids()) prices.push_back(market.price(item));
  Line line("match");
  line.raw("step", market.step).raw("agent", root).raw("matching", index_array(held));
  line.raw("prices", value_array(prices)).write(out_);
}

}  // namespace seriatim
