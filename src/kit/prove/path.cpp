#include "kit/prove/path.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "check/conformance/claims.hpp"
#include "kit/prove/inconclusive.hpp"
#include "kit/prove/optimality.hpp"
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
      frame_(Table<WholeTable::Cell>(size.agents, size.items(), Value()), size.game.minimize, size.seats),
      above_(size.agents, size.items()),
      revealed_(size.agents * size.items(), size.game.table) {
  region_.reset();
  for (const Agent agent : slice.ids()) {
    ItemBits rest = all_items(size);
    for (const Item item : slice[agent]) prefer(agent, item, rest &= ~bit(item));
  }
  if (size.game.with.forbidden) fork_forbidden_pairs();
  frame_.rankings.clear();
  if (!size.game.rankings) return;
  frame_.rankings = settle_rankings();
  rerank(frame_);
}

/// A forbidden pair keeps its unknown, which then has no bearing on anything.
void Path::fork_forbidden_pairs() {
  for (const Agent agent : frame_.agents()) {
    for (const Item item : frame_.items()) {
      const Step* step = trail_.repeat(Barring{agent, item});
      if (step == nullptr) {
        trail_.postpone(1, witness_);
        step = &trail_.add(Barring{agent, item});
      }
      if (step->outcome == 1) frame_.values(agent, item).reset();
    }
  }
}

Constraint Path::constraint_of(Comparison comparison) const {
  if (size_.game.with.negative) {
    Value shift;
    for (const Linear::Part& part : comparison.left.parts) shift -= part.coefficient;
    if (shift != 0) comparison.left.parts.push_back({static_cast<std::uint32_t>(size_.unknowns() - 1), shift});
  }
  return Constraint::of(std::move(comparison));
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
  if (size_.game.table && (size_.game.with.negative || !is_instance(frame_))) {
    throw Foul(Verdict::kIllegalQuery, "shape", "there is no oracle for such a table");
  }
  wire::Query query{agent, {after.begin(), after.end()}};
  Sequence order = query.after;
  order.push_back(agent);
  if (const auto fault = fault_in(order, size_.agents)) throw Foul(Verdict::kIllegalQuery, "", *fault);
  if (conduct_.exchanges.size() == budget_) {
    throw Foul(Verdict::kOverBudget, "", concat("query ", budget_ + 1, " is past the budget of ", budget_));
  }
  take_step(query);
  const Item item = play(order)[agent].value();
  revealed_[unknown(agent, item)] = true;
  conduct_.exchanges.push_back({std::move(query), item});
  return item;
}

bool Path::holds(Comparison comparison) {
  count_request();
  Event event = constraint_of(std::move(comparison));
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
  step->forked() ? region_.narrow(outcome) : region_.note(outcome);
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

void Path::conclude(const wire::SymbolicClaim& result) {
  conduct_.returned = Returned(result.claim);
  take_step(conduct_.returned);
  const Seating matching = matching_of(result.claim);
  trail_.require_repeated();
  const std::vector<Linear> rivals = all_gains(frame_);
  if (result.claim.infeasible) {
    if (rivals.empty()) return;
    throw Foul(Verdict::kFalseInfeasible, "", "the result says 'infeasible', but there is a full matching");
  }
  conformance::require_valid(frame_, {.matching = matching});
  const Linear own = gain_of(frame_, matching);
  for (const Linear& rival : rivals) {
    if (anywhere_positive(std::array{rival.minus(own)})) {
      throw Foul(Verdict::kSuboptimal, "", concat("the result ", conduct_.returned.words, " is not optimal"));
    }
  }
  if (result.payments) require_clarke(matching, *result.payments);
}

/// A sequence is played on this path, which forks it further.
Seating Path::matching_of(const TableClaim& claim) {
  if (claim.sequence.empty() || claim.infeasible) return conformance::with_matching(frame_, claim).matching;
  if (claim.sequence.size() != size_.agents || fault_in(claim.sequence, size_.agents)) {
    throw Foul(Verdict::kProtocolError, "result", "the result must list each agent once");
  }
  Seating played = play(claim.sequence);
  if (claim.matching.empty() || claim.matching == played) return played;
  throw Foul(Verdict::kProtocolError, "disagreement", "the result's sequence does not yield its matching");
}

bool Path::anywhere_positive(std::span<const Linear> terms) {
  std::vector<Fact> facts;
  facts.reserve(terms.size());
  for (const Linear& term : terms)
    facts.push_back(region_.fact_of(constraint_of({term, Comparison::Relation::kAbove})));
  std::optional<Point> point = region_.point_with(facts, witness_);
  if (!point) return false;
  for (const Fact fact : facts) region_.narrow(fact);
  witness_ = *std::move(point);
  return true;
}

/// A payment plus the others' gain must be the greatest gain without her: below none, and not above all.
void Path::require_clarke(const Seating& matching, std::span<const Linear> payments) {
  if (payments.size() != size_.agents) {
    throw Foul(Verdict::kProtocolError, "result", "the result must have a payment for each agent");
  }
  for (const Agent agent : frame_.agents()) {
    require_revealed(payments[agent.index()]);
    Seating others = matching;
    others[agent].reset();
    const Linear claimed = payments[agent.index()].plus(gain_of(frame_, others));
    std::vector<Linear> excesses;
    bool too_little = false;
    for (const Linear& gain : all_gains(frame_, agent)) {
      too_little = too_little || anywhere_positive(std::array{gain.minus(claimed)});
      excesses.push_back(claimed.minus(gain));
    }
    if (too_little || (!excesses.empty() && anywhere_positive(excesses))) {
      throw Foul(Verdict::kWrongPayments, "", concat("agent ", agent, " does not always pay her Clarke payment"));
    }
  }
}

Seating Path::play(std::span<const Agent> sequence) {
  Seating matching(size_.agents);
  std::vector<std::size_t> seats = size_.seats;
  for (const Agent agent : sequence) {
    ItemBits open = 0;
    for (const Item item : frame_.items())
      open |= seats[item.index()] > 0 && frame_.values(agent, item) ? bit(item) : 0;
    if (open == 0) continue;
    matching[agent] = pick(agent, open);
    --seats[matching[agent]->index()];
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
    if ((others & bit(other)) == 0) continue;
    const auto [high, low] = size_.game.minimize ? std::pair(other, item) : std::pair(item, other);
    facts.push_back(region_.at_least(unknown(agent, high), unknown(agent, low)));
  }
  return facts;
}

std::optional<WholeTable> Path::small_example() const {
  const std::optional<Point> point = region_.small_point(witness_);
  return point ? std::optional(table_at(*point)) : std::nullopt;
}

WholeTable Path::table_at(const Point& point) const {
  WholeTable table = frame_;
  table.rankings.assign(size_.agents, {});
  for (const Agent agent : table.agents()) {
    Ranking& ties = table.rankings[agent.index()];
    for (ItemBits rest = all_items(size_); rest != 0; rest &= ~bit(ties.back())) {
      ties.push_back(first_item(unbeaten(agent, rest)));
    }
  }
  const Value shift = size_.game.with.negative ? point.back() : 0;
  return rewritten(std::move(table),
                   [&](Agent agent, Item item, const Value&) { return point[unknown(agent, item)] - shift; });
}

}  // namespace seriatim::kit::prove
