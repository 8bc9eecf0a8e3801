#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "write/page/page_data.hpp"
#include "write/page/pool.hpp"

namespace seriatim::page {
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
  [[nodiscard]] std::int64_t height(const Value& value) const {
    return low_ == high_ ? 0 : *((value - low_) * kTop / (high_ - low_)).floor().to_int64();
  }
  [[nodiscard]] JsonArray json(Pool& pool) const { return JsonArray().add(pool.value(low_)).add(pool.value(high_)); }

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

JsonArray numbers(const auto& list) {
  return json_array(list, [](auto number) { return std::size_t{number}; });
}

/// Writes steps as JSON objects whose texts and rows are indices into one pool. The members are added one statement
/// at a time, since the pool numbers its entries in order and arguments have none.
class StepWriter {
 public:
  StepWriter(const Reduction& problem, const Scales& scales, std::size_t map_width)
      : problem_(problem), scales_(scales), map_width_(map_width) {}

  void write(const Step& step) {
    member("number", step.number);
    member("queries", step.queries);
    write_event(step);
    write_plots(step);
    write_table(step);
    steps_.add(std::exchange(object_, JsonObject()));
  }

  [[nodiscard]] std::size_t bytes() const { return steps_.bytes() + pool_.bytes(); }

  JsonObject finish(const Value& optimum, std::uint64_t stride) {
    member("steps", steps_);
    member("stride", stride);
    member("agents", problem_.instance().agent_count());
    member("items", problem_.instance().item_count());
    member("optimum", point(optimum, scales_.bounds));
    member("boundScale", scales_.bounds.json(pool_));
    member("priceScale", scales_.prices.json(pool_));
    member("measureScales", json_array(scales_.measures, [&](const Scale& scale) { return scale.json(pool_); }));
    member("pool", pool_.entries());
    return object_;
  }

 private:
  void member(std::string_view key, const auto& part) { object_.add(key, part); }

  std::size_t text(Agent agent) { return pool_.name(problem_.agent_names[agent]); }
  std::size_t text(Item item) { return pool_.name(problem_.model_names[item]); }
  std::size_t text(const Value& value) { return pool_.value(value); }
  JsonArray texts(const auto& list) {
    return json_array(list, [&](const auto& element) { return text(element); });
  }
  JsonArray point(const Value& value, const Scale& scale) {
    return JsonArray().add(text(value)).add(scale.height(value));
  }

  /// A table of `width` columns, as a pooled list of pooled rows.
  template <class Cell>
  std::size_t rows(const std::vector<Cell>& cells, std::size_t width, const auto& write_row) {
    std::vector<std::size_t> indices;
    for (std::size_t first = 0; first < cells.size(); first += width) {
      indices.push_back(pool_.list(write_row(std::span(cells).subspan(first, width))));
    }
    return pool_.list(numbers(indices));
  }

  void write_event(const Step& step) {
    member("kind", step.kind);
    if (step.agent) member("agent", text(*step.agent));
    if (step.item) member("item", text(*step.item));
    if (step.planned) member("planned", text(*step.planned));
    member("amounts", texts(step.amounts));
    member("asked", json_array(step.asked, [&](const Query& query) {
             const std::vector<std::size_t> parts = {text(query.agent), query.earlier, pool_.list(texts(query.named)),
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
      member("priceProfile", pool_.list(json_array(step.price_profile, height)));
    }
    if (!step.coverage.empty())
      member("coverage", rows(step.coverage, map_width_, [](auto row) { return numbers(row); }));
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
    member("rows", pool_.list(texts(agents)));
    member("columns", pool_.list(texts(items)));
    member("values", rows(values, items.size(), of_texts));
    member("marks", rows(step.marks, items.size(), of_numbers));

    if (truth.has_seats()) {
      member("seats", pool_.list(json_array(items, [&](Item item) { return truth.item_capacity(item); })));
    }
    if (step.weights.empty()) {
      const auto margin = [&](const Margin& one) { return JsonArray().add(text(one.dual)).add(one.in_tree ? 1 : 0); };
      member("utilities", pool_.list(json_array(step.utilities, margin)));
      member("prices", pool_.list(json_array(step.prices, margin)));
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

  const Reduction& problem_;
  const Scales& scales_;
  std::size_t map_width_;
  Pool pool_;
  JsonArray steps_;
  JsonObject object_;
};

}  // namespace

JsonObject steps_json(const Reduction& problem, const Recording& recording, const Value& optimum, std::size_t budget) {
  const std::vector<Step>& steps = recording.steps();
  const Scales scales(steps, optimum);
  for (std::uint64_t stride = recording.stride();; stride *= 2) {
    // Two steps always fit, since windows, names and values are all cut to size.
    const bool only_the_ends = stride >= steps.back().number;
    StepWriter writer(problem, scales, recording.map_width());
    for (const Step& step : steps) {
      if (step.number % stride == 0 || &step == &steps.back()) writer.write(step);
      if (writer.bytes() > budget && !only_the_ends) break;
    }
    if (writer.bytes() <= budget || only_the_ends) return writer.finish(optimum, stride);
  }
}

}  // namespace seriatim::page
