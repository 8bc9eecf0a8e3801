#include <ostream>

#include "io/common/printable.hpp"
#include "io/problem/result.hpp"
#include "model/text.hpp"

namespace seriatim::io {
namespace {

std::string array_of(const auto& elements, const auto& spell) {
  std::string text;
  for (const auto& element : elements) text += concat(text.empty() ? "" : ", ", spell(element));
  return '[' + text + ']';
}

/// Spelled here, so that printing a result does not link Z3.
std::string verdict_word(const std::optional<CrossCheck>& check) {
  if (!check) return "null";
  switch (check->verdict) {
    case CrossCheck::Verdict::kOptimal:
      return R"("optimal")";
    case CrossCheck::Verdict::kBeaten:
      return R"("beaten")";
    case CrossCheck::Verdict::kTooLarge:
      return R"("too-large")";
    case CrossCheck::Verdict::kUnknown:
      break;
  }
  return R"("unknown")";
}

const auto kIndex = [](const auto& index) { return concat(index); };
const auto kQuoted = [](const auto& part) { return json_quote(concat(part)); };

}  // namespace

void write_result_json(std::ostream& out, const Problem& problem, const Solution& solution, const Remarks& remarks) {
  const Outcome outcome = outcome_of(problem, solution.matching, solution.payments);
  const auto member = [&](std::string_view key, const auto& value) { out << ", \"" << key << "\": " << value; };
  const auto column = [](const Outcome::Share& share) { return share.column ? concat(*share.column) : "null"; };
  out << "{\"learner\": " << kQuoted(name(solution.learner));
  member("sequence", array_of(solution.sequence, kIndex));
  member("matching", array_of(outcome.shares, column));
  member("welfare", kQuoted(outcome.welfare));
  member("queries", solution.queries);
  member("query_bound", kQuoted(solution.query_bound));
  if (!outcome.payments.empty()) {
    member("payments", array_of(outcome.payments, kQuoted));
    member("payment_queries", solution.payment_queries);
  }
  member("checks", array_of(solution.checks, kQuoted));
  if (remarks.z3_sequences || remarks.z3_matchings) {
    member("z3", concat("{\"sequences\": ", verdict_word(remarks.z3_sequences),
                        ", \"matchings\": ", verdict_word(remarks.z3_matchings), '}'));
  }
  member("agents", array_of(problem.agent_names, kQuoted));
  member("items", array_of(problem.column_names, kQuoted));
  if (remarks.seconds) member("seconds", std::to_string(*remarks.seconds));
  out << "}\n";
}

void write_infeasibility_json(std::ostream& out, const Infeasibility& infeasibility) {
  out << R"({"infeasible": {"agents": )" << array_of(infeasibility.agents, kIndex) << R"(, "items": )"
      << array_of(infeasibility.items, kIndex) << R"(, "reason": )" << kQuoted(infeasibility.explanation) << "}}\n";
}

}  // namespace seriatim::io
