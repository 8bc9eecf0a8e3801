// The fast structures against plain ones, on rows of several words.
#include <gtest/gtest.h>

#include <map>
#include <optional>
#include <set>

#include "check/auction/ledger.hpp"
#include "learn/auction/audited.hpp"
#include "learn/auction/knowledge.hpp"

namespace seriatim::auction {
namespace {

Item best_free(const Ranking& ranking, const ItemSet& taken) {
  return *std::ranges::find_if(ranking, [&](Item item) { return !taken.contains(item); });
}

TEST(TableOracle, AgreesWithPlainPlayOnDeepAndShallowPicks) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const Instance instance = (seed % 2 == 0 ? mixed_instance : seated_instance)(seed, 200);
    const std::vector<Ranking> rankings = rankings_of(instance);
    TableOracle oracle(instance);
    kit::Random random(seed);
    Sequence order;
    for (const Agent agent : instance.agents()) order.push_back(agent);
    for (int query = 0; query < 40; ++query) {
      std::swap(order[random.below(order.size())], order.back());
      std::swap(order[random.below(order.size())], order[random.below(order.size())]);
      if (random.one_in(9)) random.shuffle(order);
      if (order.size() > 2 && random.one_in(3)) {
        // A fault anywhere in an order that it has mostly played before, which must leave no trace.
        Sequence faulty = order;
        const std::size_t at = random.below(order.size());
        faulty[at] =
            random.one_in(3) ? Agent(UINT32_MAX) : order[(at + 1 + random.below(order.size() - 1)) % order.size()];
        ASSERT_THROW(oracle.query(faulty.back(), std::span(faulty).first(order.size() - 1)), IllegalQuery);
      }
      const std::size_t turn = random.one_in(5) ? 0 : random.below(order.size());
      ItemSet taken(instance.item_count());
      Seats left = seats_of(instance);
      for (const Agent agent : std::span(order).first(turn)) {
        if (const Item item = best_free(rankings[agent.index()], taken); --left[item] == 0) taken.insert(item);
      }
      const Item pick = best_free(rankings[order[turn].index()], taken);
      ASSERT_EQ(oracle.query(order[turn], std::span(order).first(turn)),
                (Answer{pick, instance.value(order[turn], pick)}))
          << "seed " << seed;
    }
  }
}

/// The certificate rules for one agent, word for word.
struct PlainKnowledge {
  explicit PlainKnowledge(std::size_t items) : bounds(items) {}

  void record(const Answer& answer, const ItemSet& taken) {
    for (const Item item : bounds.ids()) {
      if (taken.contains(item)) continue;
      over[answer.item].insert(item);
      bounds[item] = std::min(bounds[item].value_or(answer.value), answer.value);
    }
  }
  [[nodiscard]] bool is_rival(Item seen, Item other) const {
    return !over.at(seen).contains(other) && *bounds[other] >= *bounds[seen];
  }

  ByItem<std::optional<Value>> bounds;
  std::map<Item, std::set<Item>> over;
};

void expect_same(const Knowledge& fast, const PlainKnowledge& plain) {
  ASSERT_EQ(fast.seen().size(), plain.over.size());
  const Value floor = **std::ranges::min_element(plain.bounds);
  ASSERT_EQ(fast.floor(), Amount(floor));
  std::size_t stored = 0;
  std::size_t seen_at_floor = 0;
  for (const Item item : plain.bounds.ids()) {
    ASSERT_EQ(fast.bound(item), Amount(*plain.bounds[item]));
    const Edge* edge = fast.find(item);
    ASSERT_EQ(edge != nullptr, plain.over.contains(item));
    if (edge != nullptr || plain.bounds[item] != floor) ++stored;
    if (edge == nullptr) continue;
    if (edge->value == Amount(floor)) ++seen_at_floor;
    for (const Item other : plain.bounds.ids()) ASSERT_EQ(edge->rivals.contains(other), plain.is_rival(item, other));
  }
  ASSERT_EQ(fast.bounds().size(), stored);
  ASSERT_EQ(fast.tied_at_floor(), seen_at_floor > 1);
}

TEST(Knowledge, FollowsTheCertificateRulesExactly) {
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    const Instance instance = mixed_instance(seed, seed % 8 == 0 ? 140 : 12);
    const std::size_t items = instance.item_count();
    const Ranking ranking = instance.ranking(Agent(0));
    kit::Random random(seed);
    Knowledge fast(Agent(0), items);
    PlainKnowledge plain(items);
    ItemSet taken(items);
    for (int answers = 0; answers < 14; ++answers) {
      const Item pick = best_free(ranking, taken);
      const Edge* sure = fast.sure_pick(taken);
      bool derivable = plain.over.contains(pick);
      for (const Item item : instance.items())
        derivable = derivable && (taken.contains(item) || !plain.is_rival(pick, item));
      ASSERT_EQ(sure, derivable ? fast.find(pick) : nullptr) << "seed " << seed;

      const Answer answer = {pick, instance.value(Agent(0), pick)};
      ASSERT_EQ(fast.record(pick, Amount(answer.value), taken).item, pick);
      plain.record(answer, taken);
      ASSERT_NO_FATAL_FAILURE(expect_same(fast, plain)) << "seed " << seed;

      // Some of her best items go, and a sprinkling of others, but never her worst.
      taken.clear();
      const std::size_t depth = random.below(std::min<std::size_t>(items, 9));
      const std::uint64_t odds = 2 + random.below(items);
      for (std::size_t rank = 0; rank + 1 < items; ++rank) {
        if (rank < depth || random.one_in(odds)) taken.insert(ranking[rank]);
      }
    }
  }
}

TEST(Ledger, KeepsOnlyTheBoundsAboveTheLeast) {
  Ledger ledger(3, Seats(4, 1));
  const auto enter = [&](int agent, const Sequence& after, int item, int value) {
    EXPECT_EQ(ledger.replay(after).size(), after.size());
    const std::span<const Cell> lowered = ledger.enter(Agent(agent), {value, Item(item)});
    return std::vector(lowered.begin(), lowered.end());
  };
  const auto higher = [&] {
    std::vector<Cell> cells;
    ledger.for_each_higher_bound(Agent(2),
                                 [&](Item item, const Amount& bound, std::int64_t) { cells.push_back({bound, item}); });
    return cells;
  };
  enter(0, {}, 0, 1);
  enter(1, {}, 1, 1);
  enter(2, {}, 0, 9);
  enter(2, {Agent(0), Agent(1)}, 2, 3);
  EXPECT_EQ(higher(), (std::vector<Cell>{{9, Item(0)}, {9, Item(1)}}));
  EXPECT_EQ(ledger.bound(Agent(2), Item(3)), 3);
  ledger.replay(Sequence{Agent(0)});
  EXPECT_EQ(ledger.sure_pick(Agent(2)), std::nullopt);
  EXPECT_EQ(enter(2, {Agent(0)}, 2, 3), (std::vector<Cell>{{9, Item(1)}}));
  EXPECT_EQ(higher(), (std::vector<Cell>{{9, Item(0)}}));
  EXPECT_EQ(ledger.sure_pick(Agent(2)), Item(2));
}

}  // namespace
}  // namespace seriatim::auction
