#include "kit/prove/path.hpp"

#include <algorithm>
#include <bit>

#include "kit/prove/inconclusive.hpp"
#include "model/ranking.hpp"
#include "model/text.hpp"

namespace seriatim::kit::prove {
namespace {

using conformance::Foul;

constexpr std::size_t kMostRequests = 100'000;

ItemBits bit(Item item) { return ItemBits{1} << item.index(); }

ItemBits all_items(const Size& size) { return bit(Item(size.items())) - 1; }

Item first_item(ItemBits items) { return Item(std::countr_zero(items)); }

/// What is wrong with a list of agents who are to act in turn.
std::optional<std::string> fault_in(const Sequence& order, std::size_t agents) {
  for (auto turn = order.begin(); turn != order.end(); ++turn) {
    if (turn->index() >= agents) return concat("agent ", *turn, " does not exist");
    if (std::find(order.begin(), turn, *turn) != turn) return concat("agent ", *turn, " acts twice");
  }
  return std::nullopt;
}

}  // namespace

Path::Path(const Size& size, const Slice& slice, std::uint64_t budget, const Haste& haste, Trail& trail, Region& region)
    : size_(size),
      budget_(budget),
      haste_(haste),
      trail_(trail),
      region_(region),
      witness_(trail.witness()),
      above_(size.agents, size.items()),
      revealed_(size.agents * size.items()) {
  region_.reset();
  for (const Agent agent : slice.ids()) {
    ItemBits rest = all_items(size);
    for (const Item item : slice[agent]) prefer(agent, item, rest &= ~bit(item));
  }
}

std::uint32_t Path::unknown(Agent agent, Item item) const {
  return static_cast<std::uint32_t>((agent.index() * size_.items()) + item.index());
}

void Path::require_revealed(const Linear& term) const {
  for (const Linear::Part& part : term.parts) {
    if (part.unknown < revealed_.size() && revealed_[part.unknown]) continue;
    throw Foul(Verdict::kProtocolError, "unknown",
               concat("no answer on this instance has named unknown ", part.unknown));
  }
}

bool Path::prefers(Agent agent, Item one, Item other) const { return (above_(agent, other) & bit(one)) != 0; }

void Path::count_request() {
  if (haste_.expired()) throw OutOfTime();
  if (++length_ > kMostRequests) {
    throw Inconclusive(Reason::kLongPath, concat("one path has more than ", kMostRequests, " comparisons and queries"));
  }
}

void Path::take_step(const Event& event) {
  if (trail_.repeat(event) == nullptr) trail_.add(event);
}

Item Path::query(Agent agent, std::span<const Agent> after) {
  count_request();
  wire::Query query{agent, {after.begin(), after.end()}};
  Sequence order = query.after;
  order.push_back(agent);
  if (const auto fault = fault_in(order, size_.agents)) throw Foul(Verdict::kIllegalQuery, "", *fault);
  if (conduct_.exchanges.size() == budget_) {
    throw Foul(Verdict::kOverBudget, "", concat("query ", budget_ + 1, " is past the budget of ", budget_));
  }
  take_step(query);
  const Item item = play(order)[agent];
  revealed_[unknown(agent, item)] = true;
  conduct_.exchanges.push_back({std::move(query), item});
  return item;
}

bool Path::holds(Comparison comparison) {
  count_request();
  Event event = Constraint::of(std::move(comparison));
  const Fact asked = region_.fact_of(std::get<Constraint>(event));
  if (const std::optional<bool> known = region_.recall(asked)) return *known;
  const Step* step = trail_.repeat(event);
  if (step == nullptr) {
    // The witness shows that one outcome is possible, so only the other is in question.
    const bool here = region_.holds_at({&asked, 1}, witness_);
    const Fact other = here ? asked.opposite() : asked;
    if (auto there = region_.point_with({&other, 1}, witness_)) trail_.postpone(here ? 0 : 1, *std::move(there));
    step = &trail_.add(std::move(event), here ? 1 : 0);
  }
  const Fact outcome = step->outcome == 1 ? asked : asked.opposite();
  step->forked ? region_.narrow(outcome) : region_.note(outcome);
  return step->outcome == 1;
}

std::vector<Ranking> Path::settle_rankings() {
  std::vector<Ranking> rankings(size_.agents);
  for (const Agent agent : above_.agents()) {
    Ranking& ranking = rankings[agent.index()];
    for (ItemBits rest = all_items(size_); rest != 0; rest &= ~bit(ranking.back())) {
      ranking.push_back(pick(agent, rest));
    }
  }
  return rankings;
}

void Path::conclude(const Sequence& sequence) {
  if (sequence.size() != size_.agents || fault_in(sequence, size_.agents)) {
    throw Foul(Verdict::kProtocolError, "result", "the result must list each agent once");
  }
  take_step(sequence);
  conduct_.returned = sequence;
  const Matching matching = play(sequence);
  trail_.require_repeated();
  std::vector<std::size_t> seats = size_.seats;
  require_optimal(matching, Agent(0), {}, seats);
}

/// Tries every way to give `agent` and those after her the seats that are left. Those before her have gained `gain`.
/// No value is below 0, so leaving an agent out cannot be better.
void Path::require_optimal(const Matching& matching, Agent agent, const Linear& gain, std::vector<std::size_t>& seats) {
  if (agent.index() == size_.agents) {
    const Fact better = region_.fact_of(Constraint::of({gain, Comparison::Relation::kAbove}));
    std::optional<Point> point = region_.point_with({&better, 1}, witness_);
    if (!point) return;
    region_.narrow(better);
    witness_ = *std::move(point);
    throw Foul(Verdict::kSuboptimal, "", concat("the sequence ", index_array(conduct_.returned), " is not optimal"));
  }
  const Linear without = gain.minus(Linear::of(unknown(agent, matching[agent])));
  for (const Item item : above_.items()) {
    if (seats[item.index()] == 0) continue;
    --seats[item.index()];
    require_optimal(matching, Agent(agent.index() + 1), without.plus(Linear::of(unknown(agent, item))), seats);
    ++seats[item.index()];
  }
}

Matching Path::play(std::span<const Agent> sequence) {
  Matching matching(size_.agents);
  std::vector<std::size_t> seats = size_.seats;
  ItemBits free = all_items(size_);
  for (const Agent agent : sequence) {
    const Item item = matching[agent] = pick(agent, free);
    if (--seats[item.index()] == 0) free &= ~bit(item);
  }
  return matching;
}

Item Path::pick(Agent agent, ItemBits among) {
  const ItemBits candidates = unbeaten(agent, among);
  // If only one is unbeaten, then by transitivity it is known to be above all the others.
  if (std::has_single_bit(candidates)) return first_item(candidates);
  const Choice choice{agent, among};
  const Step* const step = trail_.repeat(choice);
  const Item item = step != nullptr ? Item(step->outcome) : fork_pick(choice, candidates);
  prefer(agent, item, among & ~bit(item));
  return item;
}

/// An unbeaten item can be her pick just if it can be worth at least each other, since she may break ties in any way.
Item Path::fork_pick(const Choice& choice, ItemBits candidates) {
  std::optional<Item> here;
  for (; candidates != 0; candidates &= candidates - 1) {
    const Item item = first_item(candidates);
    const std::vector<Fact> best = at_least(choice.agent, item, choice.among & ~bit(item));
    const bool at_witness = region_.holds_at(best, witness_);
    if (at_witness && !here) {
      here = item;
    } else if (std::optional<Point> there = at_witness ? witness_ : region_.point_with(best, witness_)) {
      trail_.postpone(item.index(), *std::move(there));
    }
  }
  if (!here) throw InvariantViolation("the witness of a path has no best item");
  trail_.add(choice, here->index());
  return *here;
}

void Path::prefer(Agent agent, Item item, ItemBits others) {
  const ItemBits better = above_(agent, item) | bit(item);
  for (const Fact fact : at_least(agent, item, others)) region_.narrow(fact);
  for (const Item lower : above_.items()) {
    ItemBits& above = above_(agent, lower);
    if (((above | bit(lower)) & others) != 0) above |= better;
  }
}

ItemBits Path::unbeaten(Agent agent, ItemBits among) const {
  ItemBits found = 0;
  for (const Item item : above_.items()) found |= (above_(agent, item) & among) == 0 ? bit(item) : 0;
  return found & among;
}

std::vector<Fact> Path::at_least(Agent agent, Item item, ItemBits others) const {
  std::vector<Fact> facts;
  facts.reserve(size_.items());
  for (const Item other : above_.items()) {
    if ((others & bit(other)) != 0) facts.push_back(region_.at_least(unknown(agent, item), unknown(agent, other)));
  }
  return facts;
}

std::optional<Instance> Path::small_example() const {
  const std::optional<Point> point = region_.small_point(witness_);
  return point ? std::optional(instance_at(*point)) : std::nullopt;
}

Instance Path::instance_at(const Point& point) const {
  Table<Value> values(size_.agents, size_.items(), Point(point));
  std::vector<Ranking> rankings;
  for (const Agent agent : values.agents()) {
    Ranking ties;
    for (ItemBits rest = all_items(size_); rest != 0; rest &= ~bit(ties.back())) {
      ties.push_back(first_item(unbeaten(agent, rest)));
    }
    rankings.push_back(rank(values.row(agent), std::move(ties)));
  }
  return {std::move(values), std::move(rankings), size_.seats};
}

}  // namespace seriatim::kit::prove
