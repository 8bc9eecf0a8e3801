#include "kit/cases/samples.hpp"

#include <algorithm>
#include <array>

#include "kit/cases/doubles.hpp"
#include "kit/cases/edge_cases.hpp"
#include "kit/cases/shapes.hpp"
#include "model/doubles.hpp"
#include "model/ranking.hpp"
#include "model/text.hpp"

namespace seriatim::kit {
namespace {

using testing::Campaign;
using testing::Numbers;

WholeTable table_of(const Table<Value>& values, bool minimize, Random& random) {
  Table<WholeTable::Cell> cells(values.agent_count(), values.item_count());
  for (const Agent agent : values.agents()) std::ranges::copy(values.row(agent), cells.row(agent).begin());
  WholeTable table(std::move(cells), minimize);
  if (!random.one_in(3)) return table;
  table.rankings = draw_tie_orders(table.agent_count(), table.item_count(), random);
  rerank(table);
  return table;
}

/// Mostly independent values below 100, as people's own tests have them.
Table<Value> plain_levels(std::size_t agents, std::size_t items, Random& random) {
  const std::uint64_t range = random.pick(std::array{100U, 100U, 100U, 100U, 20U, 10U, 1000U, 1000U});
  std::vector<std::uint64_t> common(items);
  if (random.one_in(5)) std::ranges::generate(common, [&] { return random.below(range); });
  return mapped({agents, items},
                [&](Agent, Item item, const Value&) { return common[item.index()] + random.below(range); });
}

bool contested(const WholeTable& table) {
  ByItem<std::size_t> admirers(table.item_count());
  return std::ranges::any_of(table.rankings, [&](const Ranking& ranking) { return ++admirers[ranking.front()] > 1; });
}

/// What a varied case is made of. Its id names all of it, so that an id stands for one table.
struct Ingredients {
  Aim aim = Aim::kTies;
  const Rescaling* scale = nullptr;
  bool rounding = false;
  bool copies = false;
  bool seats = false;
  bool scarce = false;
  bool negative = false;
  bool stand_ins = false;
  bool forbidden = false;

  [[nodiscard]] std::string family() const {
    return concat(kAimNames.at(static_cast<std::size_t>(aim)), '+', scale->name, copies ? "+copies" : "",
                  seats ? "+seats" : "", scarce ? "+scarce" : "", negative ? "+negative" : "",
                  stand_ins ? "+stand-ins" : "", forbidden ? "+forbidden" : "");
  }
};

std::string_view draw_exact_scale(const Campaign& campaign, Random& random) {
  if (campaign.small_integers || !random.one_in(4)) return "small";
  if (campaign.numbers != Numbers::kExact) return conformance::name(campaign.numbers);
  return random.pick(std::array<std::string_view, 3>{"wide", "brink", "denominators"});
}

Ingredients draw_ingredients(const Campaign& campaign, std::size_t agents, std::size_t items, Random& random) {
  const Shapes& with = campaign.with;
  Ingredients parts;
  parts.aim = random.pick(std::array{Aim::kTies, Aim::kTies, Aim::kDistinct, Aim::kDistinct, Aim::kDistinct,
                                     Aim::kNearTies, Aim::kSharedOrder, Aim::kZeros});
  // A case with none of them would add nothing to the plain ones.
  for (int tries = 0; tries < 8 && !(parts.rounding || parts.seats || parts.negative || parts.forbidden); ++tries) {
    parts.rounding = rounds(campaign) && !random.one_in(3);
    parts.seats = with.seats && (random.one_in(3) || (agents > items && !with.more_agents));
    parts.negative = with.negative && random.one_in(3);
    parts.forbidden = with.forbidden && random.one_in(2);
  }
  parts.scarce = parts.seats && with.more_agents && agents > items + 1 && random.one_in(2);
  parts.copies = random.one_in(6);
  parts.stand_ins = parts.rounding && random.one_in(5);
  parts.scale =
      parts.rounding ? &random.pick(everyday_doubles()) : named(rescalings(), draw_exact_scale(campaign, random));
  return parts;
}

}  // namespace

Case plain_case(const Campaign& campaign, std::size_t agents, std::size_t items, std::uint64_t number) {
  Random random(campaign.seed, (2 * number) + 1);
  while (true) {
    WholeTable table = table_of(plain_levels(agents, items, random), campaign.minimize, random);
    if (agents == 1 || contested(table))
      return {case_id("plain+small", agents, items, campaign.seed, number), std::move(table)};
  }
}

bool rounds(const Campaign& campaign) { return campaign.numbers == Numbers::kDouble && !campaign.small_integers; }
bool varies(const Campaign& campaign) { return rounds(campaign) || campaign.with != Shapes(); }
bool crowds(const Campaign& campaign) { return campaign.with.more_agents || campaign.with.seats; }

Case varied_case(const Campaign& campaign, std::size_t agents, std::size_t items, std::uint64_t number) {
  Random choice(campaign.seed, 2 * number);
  const Ingredients parts = draw_ingredients(campaign, agents, items, choice);
  Random random(campaign.seed, (2 * number) + 1);
  const Table<Value> levels = draw_levels(parts.aim, agents, items, random);
  const Table<Value> values = parts.scale->apply(levels, random);
  WholeTable table = table_of(values, campaign.minimize, random);
  if (parts.copies) add_copies(table, random);
  if (parts.seats) add_seats(table, parts.scarce, random);
  if (parts.negative) add_negatives(table, random);
  if (parts.rounding && parts.negative) {
    table = rewritten(table, [](Agent, Item, const Value& difference) { return rounded_to_double(difference); });
  }
  if (parts.stand_ins) add_stand_ins(table, parts.negative, random);
  if (parts.forbidden) add_forbidden_pairs(table, random);
  return {.id = case_id(parts.family(), agents, items, campaign.seed, number),
          .table = std::move(table),
          .rounds = parts.rounding};
}

bool is_sample_word(std::string_view word) {
  constexpr std::array<std::string_view, 7> kWords = {"plain",    "copies",    "seats",    "scarce",
                                                      "negative", "stand-ins", "forbidden"};
  return std::ranges::find(kWords, word) != kWords.end() || named(everyday_doubles(), word) != nullptr;
}

}  // namespace seriatim::kit
