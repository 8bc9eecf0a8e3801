// Usage: worst_shape search FILE N STEPS SEED [START]
//        worst_shape print FILE N
// The first climbs towards the shape on which the auction's queries for each cell are many and growing, from N / 2
// agents to N. It starts from the shape in START or else from random ones, and writes FILE only to beat the shape that
// is there. The second prints a shape's instance of N agents as JSON.
#include <filesystem>
#include <iostream>
#include <string>
#include <vector>

#include "learn/auction/learner.hpp"
#include "learn/auction/shape.hpp"
#include "system/input_file.hpp"
#include "system/output_file.hpp"

namespace seriatim::auction {
namespace {

Shape load(const std::string& path) {
  InputFile file(path);
  Shape shape;
  if (!(file.stream() >> shape)) throw InputError(path + " is no shape");
  return shape;
}

double queries_a_cell(const Shape& shape, std::size_t agents) {
  const Instance instance = shape.instance(agents);
  TableOracle oracle(instance);
  return static_cast<double>(learn(oracle).queries) / static_cast<double>(agents * instance.item_count());
}

struct Trial {
  Trial(const Shape& tried, std::size_t agents)
      : shape(tried), half(queries_a_cell(tried, agents / 2)), whole(queries_a_cell(tried, agents)) {}

  /// The queries a cell at twice the size, if they grow in step with it, as they do for a cubic learner.
  [[nodiscard]] double forecast() const { return whole + (2 * (whole - half)); }

  Shape shape;
  double half;
  double whole;
};

class Climb {
 public:
  Climb(std::size_t agents, std::uint64_t seed) : agents_(agents), random_(seed) {}

  /// The best of several in which all share one order of each block, and differ in how they like the blocks.
  Trial random_start() {
    constexpr int kTries = 20;
    Trial best(random_shape(), agents_);
    for (int tries = 1; tries < kTries; ++tries) keep_better(best, random_shape());
    return best;
  }

  Trial climb(Trial best, std::uint64_t steps) {
    for (std::uint64_t step = 0; step < steps; ++step) {
      Shape next = best.shape;
      do {
        mutate(next);
      } while (!random_.one_in(3));
      keep_better(best, next);
    }
    return best;
  }

 private:
  void keep_better(Trial& best, const Shape& shape) const {
    if (const Trial trial(shape, agents_); trial.forecast() >= best.forecast()) best = trial;
  }

  int up_to(int most) { return static_cast<int>(random_.below(most + 1)); }

  Shape random_shape() {
    Shape shape;
    shape.seed = up_to(999);
    shape.dropped_bits = random_.one_in(3) ? up_to(22) : 0;
    shape.ties = up_to(Shape::kAsBefore);
    for (int& share : shape.block_shares) share = up_to(16);
    for (Shape::Group& group : shape.groups) {
      group.share = up_to(16);
      group.enters_from = up_to(8);
      group.enters_until = up_to(8);
      for (std::size_t block = 0; block < Shape::kParts; ++block) {
        group.first[block] = group.last[block] = {.level = up_to(40), .first_trait = 8};
        if (random_.one_in(3)) group.last[block].level = up_to(40);
      }
    }
    return shape;
  }

  void mutate(Shape& shape) {
    const auto lines = shape.knobs();
    const std::vector<Shape::Knob>& line = random_.pick(lines);
    const auto [value, most] = random_.pick(line);
    Shape::Group& group = shape.groups[random_.below(Shape::kParts)];
    const std::size_t block = random_.below(Shape::kParts);
    switch (random_.below(8)) {
      case 0:
        group.last[block] = group.first[block];
        break;
      case 1:
        group.first[block].level = group.last[block].level = up_to(64);
        break;
      case 2:
        group.enters_from = up_to(8);
        group.enters_until = up_to(8);
        break;
      case 3:
        group.share = up_to(32);
        break;
      case 4:
      case 5:
        *value = up_to(most);
        break;
      default:
        *value = std::clamp(*value + up_to(4) - 2, 0, most);
    }
  }

  std::size_t agents_;
  kit::Random random_;
};

void search(const std::vector<std::string>& words) {
  const std::string& record = words[1];
  const std::size_t agents = std::stoul(words[2]);
  Climb climb(agents, std::stoull(words[4]));
  const Trial start = words.size() == 6 ? Trial(load(words[5]), agents) : climb.random_start();
  const Trial found = climb.climb(start, std::stoull(words[3]));
  const double before = std::filesystem::exists(record) ? Trial(load(record), agents).forecast() : 0;
  std::cout << record << ": " << found.half << " and then " << found.whole << " queries a cell, a forecast of "
            << found.forecast() << "; had " << before << '\n';
  if (found.forecast() <= before) return;
  OutputFile file((Destination(record)));
  file << found.shape;
  file.commit();
}

}  // namespace
}  // namespace seriatim::auction

int main(int argc, char** argv) try {
  using namespace seriatim;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() == 3 && words[0] == "print") {
    std::cout << auction::load(words[1]).instance(std::stoul(words[2])) << '\n';
  } else if ((words.size() == 5 || words.size() == 6) && words[0] == "search") {
    auction::search(words);
  } else {
    throw InputError("usage: worst_shape search FILE N STEPS SEED [START], or worst_shape print FILE N");
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
