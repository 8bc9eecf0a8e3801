#include "kit/cases/cases.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "kit/cases/edge_cases.hpp"
#include "kit/cases/further.hpp"
#include "kit/cases/samples.hpp"
#include "kit/cases/scales.hpp"
#include "kit/cases/shapes.hpp"
#include "model/text.hpp"
#include "text/instance_json.hpp"

namespace seriatim::kit {
namespace {

struct BugKind {
  std::string_view name;
  std::string_view description;
};

struct StoredCase {
  std::string_view id;
  std::string_view json;
};

constexpr BugKind kBugKinds[] = {
#include "kit/cases/bug_kinds.inc"
};

constexpr StoredCase kStoredCases[] = {
#include "kit/cases/corpus.inc"
};

Case unpack(const StoredCase& stored) {
  const std::string_view finds = stored.id.substr(0, stored.id.rfind('-'));
  const auto* const kind = std::ranges::find(kBugKinds, finds, &BugKind::name);
  if (kind == std::end(kBugKinds)) throw InvariantViolation(concat("the case ", stored.id, " names no kind of bug"));
  const std::string id(stored.id);
  return {id, table_from_json(Json::parse(stored.json, id)), kind->name, kind->description};
}

Aim draw_aim(bool small_integers, Random& random) {
  constexpr std::array kMix = {Aim::kTies,        Aim::kTies,  Aim::kTies,     Aim::kNearTies,  Aim::kNearTies,
                               Aim::kSharedOrder, Aim::kZeros, Aim::kDistinct, Aim::kFractions, Aim::kHuge};
  return kMix[random.below(kMix.size() - (small_integers ? 2 : 0))];
}

/// Mostly 3 to 5, where most bugs show and a case costs little. A cap above 6 gives a quarter to the larger sizes.
std::size_t draw_agents(std::size_t most, Random& random) {
  constexpr std::array<std::size_t, 6> kRunningPercent = {1, 6, 32, 70, 92, 100};
  if (most > kRunningPercent.size() && random.one_in(4)) {
    return kRunningPercent.size() + 1 + random.below(most - kRunningPercent.size());
  }
  const std::uint64_t draw = random.below(kRunningPercent[std::min(most, kRunningPercent.size()) - 1]);
  return 1 + static_cast<std::size_t>(std::ranges::upper_bound(kRunningPercent, draw) - kRunningPercent.begin());
}

Case seeded_case(const testing::Campaign& campaign, std::uint64_t number) {
  Random shape(campaign.seed, 2 * number);
  const Aim aim = draw_aim(campaign.small_integers, shape);
  const std::size_t agents = draw_agents(campaign.sizes.max_agents, shape);
  const std::size_t items = agents + shape.below(campaign.sizes.max_extra_items + 1);
  const auto drawn = [&](Aim family) -> Case {
    // A stream of its own, so that the instance depends on nothing but what its id says.
    Random content(campaign.seed, (2 * number) + 1);
    return {case_id(kAimNames[static_cast<std::size_t>(family)], agents, items, campaign.seed, number),
            draw_edge_case(family, agents, items, content)};
  };
  Case sample = drawn(aim);
  if (conformance::sums_exactly(campaign.numbers, sample.table)) return sample;
  if (campaign.small_integers) return drawn(Aim::kTies);
  // The hardest numbers of the learner's own type take the place of those that it cannot hold.
  const Step typed{Step::Role::kSmall,
                   agents <= 6 && shape.one_in(2) ? "near-ties" : "ties",
                   conformance::name(campaign.numbers),
                   agents,
                   items,
                   0,
                   kMostCases + number};
  return typed.draw({.seed = campaign.seed});
}

Case facing(const testing::Campaign& campaign, Case sample) {
  if (campaign.minimize) sample.table = as_costs(std::move(sample.table));
  return sample;
}

Case seeded_varied_case(const testing::Campaign& campaign, std::uint64_t turn) {
  // Clear of the numbers of all other cases.
  const std::uint64_t number = (2 * kMostCases) + turn;
  Random shape(campaign.seed, 2 * (number + kMostCases));
  const std::size_t agents = draw_agents(campaign.sizes.max_agents, shape);
  const bool crowded = crowds(campaign) && agents > 1 && shape.one_in(3);
  const std::size_t items =
      crowded ? 1 + shape.below(agents - 1) : agents + shape.below(campaign.sizes.max_extra_items + 1);
  return varied_case(campaign, agents, items, number);
}

}  // namespace

const std::vector<Case>& corpus() {
  static const std::vector<Case> cases = [] {
    std::vector<Case> unpacked;
    for (const StoredCase& stored : kStoredCases) unpacked.push_back(unpack(stored));
    return unpacked;
  }();
  return cases;
}

std::string case_id(std::string_view family, std::size_t agents, std::size_t items, std::uint64_t seed,
                    std::uint64_t number) {
  return concat(family, '/', agents, 'x', items, '/', seed, '/', number);
}

bool is_case_id(std::string_view id) {
  if (std::ranges::find(kStoredCases, id, &StoredCase::id) != std::end(kStoredCases)) return true;
  std::istringstream text{std::string(id)};
  std::string family;
  std::size_t agents = 0;
  std::size_t items = 0;
  std::uint64_t seed = 0;
  std::uint64_t number = 0;
  char separator = 0;
  std::getline(text, family, '/') >> agents >> separator >> items >> separator >> seed >> separator >> number;
  return (std::ranges::find(kAimNames, family) != kAimNames.end() || is_further_family(family)) &&
         id == case_id(family, agents, items, seed, number);
}

Case random_case(const testing::Campaign& campaign, std::uint64_t number) {
  return varies(campaign) && number % 2 == 1 ? seeded_varied_case(campaign, number)
                                             : facing(campaign, seeded_case(campaign, number));
}

CaseList::CaseList(const testing::Campaign& campaign, bool rounding) : campaign_(campaign), variety_(campaign) {
  if (!rounding && rounds(campaign)) variety_.small_integers = true;  // their sums never round
  if (campaign.cases == 0 || campaign.cases > kMostCases) {
    throw InputError(concat("a campaign has 1 to ", kMostCases, " cases"));
  }
  const auto [agents, extra_items] = campaign.sizes;
  if (agents == 0 || agents > kMostAgents || extra_items > kMostAgents) {
    throw InputError(concat("a campaign has 1 to ", kMostAgents, " agents, and up to as many extra items"));
  }
  if (campaign.climb > kMostAgents) throw InputError(concat("a campaign climbs to at most ", kMostAgents, " agents"));
  for (const Case& stored : corpus()) {
    if (stored.table.agent_count() <= agents && suits(stored.table, campaign))
      fixed_.push_back(facing(campaign, stored));
  }
}

CaseList::CaseList(Case only) : campaign_{.cases = 1}, fixed_{std::move(only)} {}

Case CaseList::at(std::size_t index) const {
  // Varied cases take every second place, so that a short run has some too.
  if (varies(variety_) && index % 2 == 1) return seeded_varied_case(variety_, index / 2);
  if (varies(variety_)) index /= 2;
  return index < fixed_.size() ? fixed_[index] : facing(campaign_, seeded_case(campaign_, index - fixed_.size()));
}

}  // namespace seriatim::kit
