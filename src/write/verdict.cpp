#include "write/verdict.hpp"

#include <ostream>

#include "text/json_writer.hpp"

namespace seriatim {

void write_verdict_text(std::ostream& out, const VerifiedAllocation& verified, const std::string& file, bool costs) {
  const auto& [verification, shares] = verified;
  if (!verification.accepted) {
    out << concat("Rejected (", name(verification.reason), "): ", printable(file), ':', verification.line, ": ",
                  verification.explanation, '\n');
    if (verification.on_table && verification.reason == Verification::Reason::kUnproved) {
      out << "Give its file with --instance.\n";
    } else if (verification.on_table || verification.reason == Verification::Reason::kOtherInstance) {
      out << "If this is the file that was solved, give the same reading options, such as --minimize.\n";
    }
    return;
  }
  out << "Accepted: the sequence is optimal in "
      << (verification.on_table ? "this instance.\n" : "every instance that gives these answers.\n");
  if (shares && !verification.on_table) out << "The instance gives every one of them.\n";
  out << concat(costs ? "Total cost: " : "Welfare: ", (shares ? shares->welfare : verification.welfare).to_decimal(),
                "\nAgents: ", verification.agents, "\nItems: ", verification.items, "\nQueries: ", verification.queries,
                "\nDuals: ", verification.computed_duals ? "computed" : "given", '\n');
  if (!shares && verification.underived_queries > 0) {
    out << concat("Queries whose prefix does not follow from earlier answers: ", verification.underived_queries,
                  ". A contradiction among these can go unnoticed; --instance rules that out.\n");
  }
}

void write_verdict_json(std::ostream& out, const VerifiedAllocation& verified) {
  const auto& [verification, shares] = verified;
  JsonObject verdict;
  if (!verification.accepted) {
    verdict.add("verdict", "reject").add("reason", name(verification.reason)).add("line", verification.line);
    out << verdict.add("explanation", verification.explanation).line();
    return;
  }
  verdict.add("verdict", "accept").add("sequence", verification.sequence);
  if (shares) {
    verdict.add("matching", shares->matching).add("welfare", shares->welfare);
  } else {
    verdict.add("matching", verification.matching).add("welfare", verification.welfare);
  }
  verdict.add("queries", verification.queries).add("underived_queries", verification.underived_queries);
  verdict.add("duals", verification.computed_duals ? "computed" : "given").add("instance_checked", shares.has_value());
  out << verdict.line();
}

}  // namespace seriatim
