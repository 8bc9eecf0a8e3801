#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "io/report/page_data.hpp"
#include "io/report/pool.hpp"

namespace seriatim::io::report {
namespace {

/// The range of a plot. Heights are worked out here, exactly, because the page's script has only doubles.
class Scale {
 public:
  static constexpr int kTop = 10000;

  explicit Scale(const Value& first = 0) : low_(first), high_(first) {}

  void cover(const Value& value) {
    if (value < low_) low_ = value;
    if (value > high_) high_ = value;
  }
  /// From 0 to kTop.
  [[nodiscard]] Value height(const Value& value) const {
    return low_ == high_ ? Value() : ((value - low_) * kTop / (high_ - low_)).floor();
  }
  [[nodiscard]] std::string json(Pool& pool) const {
    const std::size_t low = pool.value(low_);
    return concat('[', low, ',', pool.value(high_), ']');
  }

 private:
  Value low_;
  Value high_;
};

struct Scales {
  Scales(const std::vector<Step>& steps, const Value& optimum) : bounds(optimum) {
    for (const Value& measure : steps.front().measures) measures.emplace_back(measure);
    for (const Step& step : steps) {
      for (const Value& bound : step.bounds) bounds.cover(bound);
      for (const Value& price : step.price_profile) prices.cover(price);
      for (std::size_t index = 0; index < measures.size(); ++index) measures[index].cover(step.measures[index]);
    }
  }

  Scale bounds;
  std::vector<Scale> measures;
  Scale prices;
};

std::string numbers(const auto& list) {
  return json_array(list, [](auto number) { return std::size_t{number}; });
}

/// Writes steps as JSON objects whose texts and rows are indices into one pool. The members are added one statement
/// at a time, since the pool numbers its entries in order and arguments have none.
class StepWriter {
 public:
  StepWriter(const Problem& problem, const Scales& scales) : problem_(problem), scales_(scales) {}

  void write(const Step& step) {
    json_ += concat(json_.empty() ? "" : ",", R"({"number":)", step.number);
    member("queries", step.queries);
    write_event(step);
    write_plots(step);
    write_table(step);
    json_ += '}';
  }

  [[nodiscard]] std::size_t bytes() const { return json_.size() + pool_.bytes(); }

  std::string finish(const Value& optimum, std::uint64_t stride) {
    json_ = concat(R"({"steps":[)", json_, ']');
    member("stride", stride);
    member("agents", problem_.instance().agent_count());
    member("items", problem_.instance().item_count());
    member("optimum", point(optimum, scales_.bounds));
    member("boundScale", scales_.bounds.json(pool_));
    member("priceScale", scales_.prices.json(pool_));
    member("measureScales", json_array(scales_.measures, [&](const Scale& scale) { return scale.json(pool_); }));
    member("pool", pool_.json());
    return json_ + '}';
  }

 private:
  void member(std::string_view key, const auto& json) { json_ += concat(",\"", key, "\":", json); }

  std::size_t text(Agent agent) { return pool_.name(problem_.agent_names[agent]); }
  std::size_t text(Item item) { return pool_.name(problem_.item_names[item]); }
  std::size_t text(const Value& value) { return pool_.value(value); }
  std::string texts(const auto& list) {
    return json_array(list, [&](const auto& element) { return text(element); });
  }
  std::string point(const Value& value, const Scale& scale) {
    return concat('[', text(value), ',', scale.height(value), ']');
  }

  /// A table of `width` columns, as a pooled list of pooled rows.
  template <class Cell>
  std::size_t rows(const std::vector<Cell>& cells, std::size_t width, const auto& write_row) {
    std::vector<std::size_t> indices;
    for (std::size_t first = 0; first < cells.size(); first += width) {
      indices.push_back(pool_.add(write_row(std::span(cells).subspan(first, width))));
    }
    return pool_.add(numbers(indices));
  }

  void write_event(const Step& step) {
    member("kind", script_quote(step.kind));
    if (step.agent) member("agent", text(*step.agent));
    if (step.item) member("item", text(*step.item));
    if (step.planned) member("planned", text(*step.planned));
    member("amounts", texts(step.amounts));
    member("asked", json_array(step.asked, [&](const Query& query) {
             const std::vector<std::size_t> parts = {text(query.agent), query.earlier, pool_.add(texts(query.named)),
                                                     text(query.answer.item), text(query.answer.value)};
             return numbers(parts);
           }));
  }

  void write_plots(const Step& step) {
    member("bounds", json_array(step.bounds, [&](const Value& bound) { return point(bound, scales_.bounds); }));
    auto scale = scales_.measures.begin();
    member("measures", json_array(step.measures, [&](const Value& measure) { return point(measure, *scale++); }));
    if (!step.price_profile.empty()) {
      const auto height = [&](const Value& price) { return scales_.prices.height(price); };
      member("priceProfile", pool_.add(json_array(step.price_profile, height)));
    }
    if (!step.coverage.empty())
      member("coverage", rows(step.coverage, kMapSide, [](auto row) { return numbers(row); }));
  }

  void write_table(const Step& step) {
    const Instance& truth = problem_.instance();
    const auto& [agents, items] = step.window;
    const auto of_texts = [&](auto row) { return texts(row); };
    const auto of_numbers = [](auto row) { return numbers(row); };
    std::vector<Value> values;
    for (const Agent agent : agents) {
      for (const Item item : items) values.push_back(truth.value(agent, item));
    }
    member("top", agents.front());
    member("left", items.front());
    member("rows", pool_.add(texts(agents)));
    member("columns", pool_.add(texts(items)));
    member("values", rows(values, items.size(), of_texts));
    member("marks", rows(step.marks, items.size(), of_numbers));

    if (step.weights.empty()) {
      const auto margin = [&](const Margin& one) { return concat('[', text(one.dual), one.in_tree ? ",1]" : ",0]"); };
      member("utilities", pool_.add(json_array(step.utilities, margin)));
      member("prices", pool_.add(json_array(step.prices, margin)));
      return;
    }
    std::vector<std::size_t> true_ranks;
    for (const Agent agent : agents) {
      for (const std::size_t rank : ranks_of(items, truth.ranking(agent))) true_ranks.push_back(rank);
    }
    member("weights", rows(step.weights, items.size(), of_texts));
    member("ranks", rows(step.ranks, items.size(), of_numbers));
    member("trueRanks", rows(true_ranks, items.size(), of_numbers));
  }

  const Problem& problem_;
  const Scales& scales_;
  Pool pool_;
  std::string json_;
};

}  // namespace

std::string steps_json(const Problem& problem, const Recording& recording, const Value& optimum, std::size_t budget) {
  const std::vector<Step>& steps = recording.steps();
  const Scales scales(steps, optimum);
  for (std::uint64_t stride = recording.stride();; stride *= 2) {
    // Two steps always fit, since windows, names and values are all cut to size.
    const bool only_the_ends = stride >= steps.back().number;
    StepWriter writer(problem, scales);
    for (const Step& step : steps) {
      if (step.number % stride == 0 || &step == &steps.back()) writer.write(step);
      if (writer.bytes() > budget && !only_the_ends) break;
    }
    if (writer.bytes() <= budget || only_the_ends) return writer.finish(optimum, stride);
  }
}

}  // namespace seriatim::io::report
