#include "write/page/recording.hpp"

#include <algorithm>
#include <utility>

namespace seriatim::page {
namespace {

/// `size` neighbours among `count` that include `centre`. They come in tiles, so that the view seldom jumps.
template <class Key>
std::vector<Key> tile(Key centre, std::size_t count, std::size_t size) {
  size = std::min(size, count);
  const std::size_t first = std::min(centre.index() / size * size, count - size);
  std::vector<Key> keys;
  keys.reserve(size);
  for (std::size_t index = first; index < first + size; ++index) keys.emplace_back(index);
  return keys;
}

/// The side of the map of known cells, in blocks.
constexpr std::size_t kMapSide = 24;

std::size_t blocks(std::size_t count) { return std::min(count, kMapSide); }

}  // namespace

Query query_of(const Exchange& exchange) {
  const auto named = exchange.after.last(std::min(exchange.after.size(), Query::kMostNamed));
  return {exchange.agent, exchange.after.size(), Sequence(named.begin(), named.end()), exchange.answer};
}

std::vector<std::size_t> ranks_of(const std::vector<Item>& items, const Ranking& ranking) {
  std::vector<std::size_t> ranks(items.size());
  for (std::size_t place = 0; place < ranking.size(); ++place) {
    const Item item = ranking[place];
    if (item >= items.front() && item <= items.back()) ranks[item.index() - items.front().index()] = place + 1;
  }
  return ranks;
}

Recording::Recording(const Instance& truth)
    : truth_(truth),
      whole_(std::max(truth.agent_count(), truth.item_count()) <= Window::kLargestWhole),
      known_(truth.agent_count() * truth.item_count()),
      coverage_(whole_ ? 0 : blocks(truth.agent_count()) * map_width()) {}

std::size_t Recording::map_width() const { return blocks(truth_.item_count()); }

bool Recording::learn(Agent agent, Item item) {
  if (known(agent, item)) return false;
  known_[cell(agent, item)] = true;
  ++known_count_;
  if (!whole_) {
    const std::size_t row = agent.index() * blocks(truth_.agent_count()) / truth_.agent_count();
    ++coverage_[(row * map_width()) + (item.index() * map_width() / truth_.item_count())];
  }
  return true;
}

Step* Recording::sample(Agent agent, Item item) {
  if (steps_.size() == kMostSteps && step_count_ % stride_ == 0) {
    stride_ *= 2;
    std::erase_if(steps_, [this](const Step& step) { return step.number % stride_ != 0; });
  }
  if (step_count_ % stride_ != 0) {
    ++step_count_;
    return nullptr;
  }
  const std::size_t size = whole_ ? Window::kLargestWhole : Window::kTile;
  return &add({tile(agent, truth_.agent_count(), size), tile(item, truth_.item_count(), size)});
}

Step& Recording::last() { return add(steps_.back().window); }

Step& Recording::add(Window window) {
  return steps_.emplace_back(
      Step{.number = step_count_++, .queries = queries_, .window = std::move(window), .coverage = coverage_});
}

}  // namespace seriatim::page
