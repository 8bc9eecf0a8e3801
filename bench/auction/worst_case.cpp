// Usage: worst_case FILE N STEPS SEED [START]
// Anneals a table of N agents and items towards the most queries of the auction learner. It starts from the instance in
// START (padded if it is smaller) or else from a random one, and writes FILE only to beat the instance that is there.
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iostream>
#include <string>
#include <vector>

#include "kit/cases/random.hpp"
#include "learn/auction/learner.hpp"
#include "model/ranking.hpp"
#include "system/input_file.hpp"
#include "system/output_file.hpp"
#include "text/instance_json.hpp"

namespace seriatim {
namespace {

std::uint64_t queries_on(const Instance& instance) {
  TableOracle oracle(instance);
  return auction::learn(oracle).queries;
}

Instance load(const std::string& path) {
  InputFile file(path);
  const std::string text(std::istreambuf_iterator<char>(file.stream()), {});
  return instance_from_json(Json::parse(text, file.name()));
}

class Search {
 public:
  Search(std::size_t size, std::uint64_t seed) : size_(size), random_(seed), range_(2 + random_.below(size * size)) {}

  Instance random_start() {
    Table<Value> values(size_, size_);
    for (const Agent agent : values.agents()) {
      for (Value& value : values.row(agent)) value = random_.below(range_);
    }
    return Instance(std::move(values));
  }

  /// New agents and items copy the last ones.
  [[nodiscard]] Instance padded(const Instance& start) const {
    Table<Value> values(size_, size_);
    std::vector<Ranking> orders;
    for (const Agent agent : values.agents()) {
      const Agent model(std::min(agent.index(), start.agent_count() - 1));
      orders.push_back(start.ranking(model));
      for (const Item item : values.items()) {
        values(agent, item) = start.value(model, Item(std::min(item.index(), start.item_count() - 1)));
        if (item.index() >= start.item_count()) orders.back().push_back(item);
      }
    }
    return with_tie_orders(std::move(values), std::move(orders));
  }

  Instance anneal(Instance current, std::uint64_t steps) {
    Instance worst = current;
    std::uint64_t queries = queries_on(current);
    std::uint64_t most = queries;
    for (std::uint64_t left = steps; left > 0; --left) {
      Instance next = neighbour(current);
      const std::uint64_t asked = queries_on(next);
      const double heat = 0.1 + (0.06 * static_cast<double>(size_ * left) / static_cast<double>(steps));
      const double chance = std::exp((static_cast<double>(asked) - static_cast<double>(queries)) / heat);
      if (static_cast<double>(random_.below(1'000'000)) >= chance * 1e6) continue;
      current = std::move(next);
      queries = asked;
      if (queries > most) std::tie(worst, most) = std::tie(current, queries);
    }
    return worst;
  }

 private:
  Instance neighbour(const Instance& instance) {
    Table<Value> values = instance.values();
    std::vector<Ranking> orders = rankings_of(instance);
    do {
      mutate(values, orders);
    } while (random_.one_in(3));
    return with_tie_orders(std::move(values), std::move(orders));
  }

  void mutate(Table<Value>& values, std::vector<Ranking>& orders) {
    const Agent agent(random_.below(size_));
    const Agent other_agent(random_.below(size_));
    const Item item(random_.below(size_));
    const Item other_item(random_.below(size_));
    const Value step = Value(random_.below(5)) - 2;
    const auto nudge = [&](Value& value) { value = std::max(Value(), value + step); };
    Value& cell = values(agent, item);
    switch (random_.below(8)) {
      case 0:
        cell = random_.below(range_);
        break;
      case 1:
        cell = values(agent, other_item);
        break;
      case 2:
        random_.shuffle(orders[agent.index()]);
        break;
      case 3:
        for (const Agent each : values.agents()) nudge(values(each, item));
        break;
      case 4:
        for (Value& value : values.row(agent)) {
          if (&value != &cell && value >= cell) nudge(value);
        }
        break;
      case 5:
        for (const Item each : values.items()) std::swap(values(agent, each), values(other_agent, each));
        std::swap(orders[agent.index()], orders[other_agent.index()]);
        break;
      default:
        nudge(cell);
    }
  }

  std::size_t size_;
  kit::Random random_;
  std::uint64_t range_;
};

}  // namespace
}  // namespace seriatim

int main(int argc, char** argv) try {
  using namespace seriatim;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() != 4 && words.size() != 5) throw InputError("usage: worst_case FILE N STEPS SEED [START]");
  Search search(std::stoul(words[1]), std::stoull(words[3]));
  const Instance start = words.size() == 5 ? search.padded(load(words[4])) : search.random_start();
  const Instance found = search.anneal(start, std::stoull(words[2]));
  const std::uint64_t before = std::filesystem::exists(words[0]) ? queries_on(load(words[0])) : 0;
  std::cout << "n = " << words[1] << ": found " << queries_on(found) << " queries, had " << before << '\n';
  if (queries_on(found) <= before) return 0;
  OutputFile file((Destination(words[0])));
  write_instance_json(file, found);
  file.commit();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
