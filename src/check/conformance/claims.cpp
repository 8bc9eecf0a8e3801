#include "check/conformance/claims.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "check/optimum/optimum.hpp"
#include "model/doubles.hpp"
#include "model/ranking.hpp"
#include "model/shape.hpp"
#include "model/text.hpp"

namespace seriatim::conformance {
namespace {

[[noreturn]] void malformed_result(const std::string& cause) { throw Foul(Verdict::kProtocolError, "result", cause); }

[[noreturn]] void wrong_result(const TableClaim& claim, Verdict verdict, std::string rule, std::string cause) {
  throw Foul(Finding{verdict, std::move(rule), std::move(cause), claim});
}

/// Why the items that a matching names are not there to be had.
std::optional<std::string> seat_fault(const WholeTable& table, const Seating& matching) {
  if (matching.size() != table.agent_count()) {
    return concat("it has ", counted(matching.size(), "item"), " for ", counted(table.agent_count(), "agent"));
  }
  ByItem<std::size_t> taken(table.item_count());
  for (const std::optional<Item>& item : matching) {
    if (!item) continue;
    if (item->index() >= table.item_count()) return concat("item ", *item, " does not exist");
    if (++taken[*item] <= table.capacities[*item]) continue;
    return concat("item ", *item, " is given ",
                  taken[*item] == 2 ? "twice" : concat("more than ", table.capacities[*item], " times"));
  }
  return std::nullopt;
}

std::size_t full_size(const WholeTable& table) { return std::min(table.agent_count(), usable_seats(table)); }

std::size_t seated_in(const Seating& matching) {
  return static_cast<std::size_t>(std::ranges::count_if(matching, [](const auto& item) { return item.has_value(); }));
}

/// Checked, so that nobody is accused on the optimiser's word alone.
std::optional<Seating> checked_best(const WholeTable& table) {
  std::optional<Seating> best = optimum::best_full_matching(table);
  if (best && (seat_fault(table, *best) || seated_in(*best) != full_size(table))) {
    throw InvariantViolation("the kit's best matching is not full: " + seating_array(*best));
  }
  return best;
}

/// The best full matching of the others, in which she has nothing.
std::optional<Seating> best_without(const WholeTable& table, Agent absent) {
  if (table.agent_count() == 1) return Seating(1);
  Sequence others;
  for (const Agent agent : table.agents()) {
    if (agent != absent) others.push_back(agent);
  }
  const std::optional<Seating> theirs = checked_best(part_of(table, others, item_order(table.item_count())));
  if (!theirs) return std::nullopt;
  Seating all(table.agent_count());
  for (const Agent place : theirs->ids()) all[others[place.index()]] = (*theirs)[place];
  return all;
}

std::string percent(const Value& share) {
  std::array<char, 32> text{};
  const double figure = nearest_double(share * 100);
  return {text.data(),
          std::to_chars(text.data(), text.data() + text.size(), figure, std::chars_format::general, 3).ptr};
}

}  // namespace

TableClaim with_matching(const WholeTable& table, TableClaim claim) {
  if (claim.infeasible) {
    if (claim.matching.empty() && claim.sequence.empty()) return {.infeasible = true};
    malformed_result("a result that says 'infeasible' has no matching and no sequence");
  }
  if (!claim.matching.empty()) {
    const std::optional<std::string> fault = seat_fault(table, claim.matching);
    if (fault) malformed_result("the matching must have a seat of her own for each agent, but " + *fault);
    if (claim.sequence.empty()) return claim;
  }
  if (const auto fault = permutation_fault<Agent>(claim.sequence, table.agent_count(), "agent")) {
    malformed_result("the result must list each agent once, but the sequence " + *fault);
  }
  const Seating stated = std::exchange(claim.matching, play(table, claim.sequence));
  if (stated.empty() || stated == claim.matching) return claim;
  wrong_result(claim, Verdict::kProtocolError, "disagreement",
               concat("the result has the matching ", seating_array(stated), ", but its sequence yields ",
                      seating_array(claim.matching)));
}

void require_valid(const WholeTable& table, const TableClaim& claim) {
  const auto invalid = [&](std::string rule, const std::string& cause) {
    const bool feasible = optimum::best_full_matching(table).has_value();
    // Files of expected failures list a gap in the matching of an instance under the older verdict.
    wrong_result(claim, is_instance(table) ? Verdict::kProtocolError : Verdict::kInvalidMatching, std::move(rule),
                 cause + (feasible ? "" : "; no full matching exists, so the result must say 'infeasible'"));
  };
  for (const Agent agent : table.agents()) {
    const std::optional<Item> item = claim.matching[agent];
    if (item && !table.values(agent, *item)) {
      invalid("forbidden", concat("agent ", agent, " gets item ", *item, ", which is forbidden to her"));
    }
  }
  if (const std::size_t seated = seated_in(claim.matching); seated < full_size(table)) {
    invalid("not full",
            concat("the matching seats ", counted(seated, "agent"), ", but a full one seats ", full_size(table)));
  }
}

void require_best(const WholeTable& table, const TableClaim& claim, const Rules& rules) {
  const std::optional<Seating> best = checked_best(table);
  if (claim.infeasible) {
    if (!best) return;
    wrong_result(claim, Verdict::kFalseInfeasible, "",
                 concat("the result says 'infeasible', but ", seating_array(*best), " is a full matching"));
  }
  require_valid(table, claim);
  const Value returned = total_of(table, claim.matching).value();
  const Value loss = best ? as_gain(table, total_of(table, *best).value() - returned) : -1;
  if (loss < 0) throw InvariantViolation("the kit's optimum is beaten by " + seating_array(claim.matching));
  if (loss == 0) return;
  const Value allowed = rules.allowed_loss(table, {claim.matching, *best});
  if (loss <= allowed) return;
  wrong_result(claim, Verdict::kSuboptimal, "",
               concat(claim.sequence.empty() ? "the matching has " : "the sequence has ",
                      shortfall(table, returned, returned + as_gain(table, loss)),
                      allowed == 0 ? "" : ", which is more than rounding explains"));
}

void require_clarke_payments(const WholeTable& table, const TableClaim& claim, const Rules& rules) {
  const ByAgent<Value>& payments = claim.payments.value();
  if (payments.size() != table.agent_count()) {
    malformed_result(
        concat("the result has ", counted(payments.size(), "payment"), " for ", counted(table.agent_count(), "agent")));
  }
  for (const Agent agent : table.agents()) {
    const std::optional<Seating> alternative = best_without(table, agent);
    if (!alternative) continue;
    Seating others = claim.matching;
    others[agent].reset();
    const Value with = total_of(table, others).value();
    const Value without = total_of(table, *alternative).value();
    const Value due = as_gain(table, without - with);
    const Value error = absolute(payments[agent] - due);
    // A double is printed with just enough digits to be read back, and no other exact sum lies that close.
    const Value printing = rules.numbers == Numbers::kDouble ? absolute(due) / (std::int64_t{1} << 53) : 0;
    if (error <= printing || error <= rules.allowed_loss(table, {claim.matching, *alternative})) continue;
    wrong_result(claim, Verdict::kWrongPayments, "",
                 concat("agent ", agent, " pays ", payments[agent], ", but her Clarke payment is ", due,
                        ": the others' total is ", with, ", and would be ", without, " without her"));
  }
}

std::string shortfall(const WholeTable& table, const Value& returned, const Value& best) {
  const Value loss = absolute(best - returned);
  const std::string share = best == 0 ? "0" : percent(loss / absolute(best));
  return concat(table.minimize ? "cost " : "welfare ", returned, ", but ", best, " is possible: a loss of ", loss,
                share == "0" || share == "inf" ? "" : concat(" (", share, "%)"));
}

}  // namespace seriatim::conformance
