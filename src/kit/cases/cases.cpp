#include "kit/cases/cases.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "kit/cases/edge_cases.hpp"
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
  return {id, instance_from_json(Json::parse(stored.json, id)), kind->name, kind->description};
}

bool suits(const Instance& instance, const testing::Campaign& campaign) {
  if (instance.agent_count() > campaign.sizes.max_agents) return false;
  for (const Agent agent : instance.agents()) {
    for (const Value& value : instance.values().row(agent)) {
      if (campaign.small_integers && (value.denominator() != 1 || value >= 1'000'000)) return false;
    }
  }
  return true;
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

std::string seeded_id(std::string_view family, std::size_t agents, std::size_t items, std::uint64_t seed,
                      std::uint64_t number) {
  return concat(family, '/', agents, 'x', items, '/', seed, '/', number);
}

Case seeded_case(const testing::Campaign& campaign, std::uint64_t number) {
  Random shape(campaign.seed, 2 * number);
  const Aim aim = draw_aim(campaign.small_integers, shape);
  const std::size_t agents = draw_agents(campaign.sizes.max_agents, shape);
  const std::size_t items = agents + shape.below(campaign.sizes.max_extra_items + 1);
  // A stream of its own, so that the instance depends on nothing but what its id says.
  Random content(campaign.seed, (2 * number) + 1);
  return {seeded_id(kAimNames[static_cast<std::size_t>(aim)], agents, items, campaign.seed, number),
          draw_edge_case(aim, agents, items, content)};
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
  return std::ranges::find(kAimNames, family) != kAimNames.end() &&
         id == seeded_id(family, agents, items, seed, number);
}

CaseList::CaseList(const testing::Campaign& campaign) : campaign_(campaign) {
  if (campaign.cases == 0 || campaign.cases > kMostCases) {
    throw InputError(concat("a campaign has 1 to ", kMostCases, " cases"));
  }
  const auto [agents, extra_items] = campaign.sizes;
  if (agents == 0 || agents > kMostAgents || extra_items > kMostAgents) {
    throw InputError(concat("a campaign has 1 to ", kMostAgents, " agents, and up to as many extra items"));
  }
  for (const Case& stored : corpus()) {
    if (suits(stored.instance, campaign)) fixed_.push_back(stored);
  }
}

CaseList::CaseList(Case only) : campaign_{.cases = 1}, fixed_{std::move(only)} {}

Case CaseList::at(std::size_t index) const {
  return index < fixed_.size() ? fixed_[index] : seeded_case(campaign_, index - fixed_.size());
}

}  // namespace seriatim::kit
