// Shortest augmenting paths (Tomizawa 1971; Edmonds and Karp 1972). The agents come in one by one. Dijkstra's search
// finds the cheapest chain of moves that makes room for the newcomer, and prices rise just enough to make those moves
// free. Prices start at 0 and never rise further than they must, so they end as the least ones.
//
// With cells up to R, a price lies in [0, R] and a loss in [-2R, 2R]. No sum here is beyond 8R either way.
#include "direct/integer_solver.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

#include "direct/holders.hpp"
#include "direct/rounding.hpp"

namespace seriatim::direct {
namespace {

template <class Number>
class IntegerMarket {
 public:
  IntegerMarket(const Table<Number>& cells, const Seats& seats, Sweep<Number> sweep)
      : cells_(cells),
        seats_(seats),
        sweep_(sweep),
        found_{Matching(cells.agent_count()), ByItem<Number>(seats.size())} {
    for (const Item item : seats.ids()) holders_.emplace_back(cells, item);
    labels_.losses = labels_.steps = labels_.tolls = std::vector<Number>(seats.size());
  }

  void seat(Agent newcomer) {
    const Item open = search(newcomer);
    for (const Item item : passed_) found_.prices[item] = loss(open) - loss(item);
    make_room(newcomer, open);
    for (const Item item : passed_) set_toll(item);
    set_toll(open);
  }

  Equilibrium<Number> result() && { return std::move(found_); }

 private:
  /// It puts an item behind every open one.
  static constexpr Number kOutOfTheQueue = (4 * kGreatestCell<Number>)+2;

  [[nodiscard]] Number loss(Item item) const { return labels_.losses[item.index()]; }
  [[nodiscard]] bool full(Item item) const { return holders_[item.index()].size() == seats_[item]; }
  /// Among equals, an open item comes first. That ends a search at once where there are many ties.
  void set_toll(Item item) { labels_.tolls[item.index()] = (2 * found_.prices[item]) + (full(item) ? 1 : 0); }

  /// Passes through the full items in the order of loss plus price, up to the first open one. Step 0 is the newcomer's
  /// choice, and step k is a move out of the kth item passed.
  Item search(Agent newcomer) {
    passed_.clear();
    std::ranges::fill(labels_.losses, std::numeric_limits<Number>::max());
    Item next(sweep_(labels_, cells_.row(newcomer).data(), 0, 0));
    while (full(next)) {
      passed_.push_back(next);
      labels_.tolls[next.index()] = kOutOfTheQueue;
      const Number* const gains = holders_[next.index()].gains();
      next = Item(sweep_(labels_, gains, loss(next) + gains[next.index()], static_cast<Number>(passed_.size())));
    }
    return next;
  }

  /// Makes the moves of the path, from its end.
  void make_room(Agent newcomer, Item item) {
    std::size_t seat = holders_[item.index()].size();
    const auto give = [&](Agent agent) {
      holders_[item.index()].put(seat, agent);
      found_.matching[agent] = item;
    };
    while (const Number step = labels_.steps[item.index()]) {
      const Item left = passed_[step - 1];
      const std::size_t vacated = holders_[left.index()].keenest_on(item);
      give(holders_[left.index()].in(vacated));
      item = left;
      seat = vacated;
    }
    give(newcomer);
  }

  const Table<Number>& cells_;
  const Seats& seats_;
  Sweep<Number> sweep_;
  Equilibrium<Number> found_;
  std::vector<Holders<Number>> holders_;
  Labels<Number> labels_;
  std::vector<Item> passed_;
};

}  // namespace

template <class Number>
Equilibrium<Number> solve_in_integers(const Table<Number>& cells, const Seats& seats, Sweep<Number> sweep,
                                      const Seated& seated) {
  const std::size_t agents = cells.agent_count();
  const std::size_t stride = mixing_stride(agents);
  IntegerMarket<Number> market(cells, seats, sweep);
  for (std::size_t count = 0; count < agents; ++count) {
    market.seat(Agent(count * stride % agents));
    seated(count + 1);
  }
  return std::move(market).result();
}

template Equilibrium<std::int32_t> solve_in_integers(const Table<std::int32_t>&, const Seats&, Sweep<std::int32_t>,
                                                     const Seated&);
template Equilibrium<std::int64_t> solve_in_integers(const Table<std::int64_t>&, const Seats&, Sweep<std::int64_t>,
                                                     const Seated&);

}  // namespace seriatim::direct
