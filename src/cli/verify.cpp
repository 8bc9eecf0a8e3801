#include "seriatim/verify.hpp"

#include <iostream>
#include <memory>
#include <optional>

#include "cli/command.hpp"
#include "cli/reading_options.hpp"
#include "io/common/input_file.hpp"
#include "io/common/printable.hpp"
#include "io/problem/problem.hpp"
#include "model/text.hpp"

namespace seriatim::cli {
namespace {

struct Arguments {
  std::string certificate;
  std::optional<std::string> instance;
  bool json = false;
  io::ReadingOptions reading;
};

/// An accepted result in the items and units of the instance's file, or of the certificate if there is none.
struct Shown {
  std::string matching;
  Value welfare;
};

Shown shown(const Verification& verification, const std::optional<io::Problem>& problem) {
  if (!problem) return {index_array(verification.matching), verification.welfare};
  const io::Outcome outcome = io::outcome_of(*problem, verification.matching);
  std::string columns;
  for (const io::Outcome::Share& share : outcome.shares) {
    columns += concat(columns.empty() ? "" : ",", share.column ? concat(*share.column) : "null");
  }
  return {concat('[', columns, ']'), outcome.welfare};
}

void print_json(const Verification& verification, const std::optional<io::Problem>& problem) {
  if (!verification.accepted) {
    std::cout << concat(R"({"verdict":"reject","reason":")", name(verification.reason), R"(","line":)",
                        verification.line, R"(,"explanation":)", io::json_quote(verification.explanation), "}\n");
    return;
  }
  const auto [matching, welfare] = shown(verification, problem);
  std::cout << concat(R"({"verdict":"accept","sequence":)", index_array(verification.sequence), R"(,"matching":)",
                      matching, R"(,"welfare":")", welfare, R"(","queries":)", verification.queries,
                      R"(,"underived_queries":)", verification.underived_queries, R"(,"duals":")",
                      verification.computed_duals ? "computed" : "given", R"(","instance_checked":)",
                      problem ? "true" : "false", "}\n");
}

void print_rejection(const Verification& verification, const std::string& file) {
  std::cout << concat("Rejected (", name(verification.reason), "): ", io::printable(file), ':', verification.line, ": ",
                      verification.explanation, '\n');
  if (verification.reason == Verification::Reason::kOtherInstance) {
    std::cout << "If this is the file that was solved, give the same reading options, such as --minimize.\n";
  }
}

void print_acceptance(const Verification& verification, const std::optional<io::Problem>& problem) {
  std::cout << "Accepted: the sequence is optimal in every instance that gives these answers.\n";
  if (problem) std::cout << "The instance gives every one of them.\n";
  std::cout << concat(
      problem && problem->minimize ? "Total cost: " : "Welfare: ", shown(verification, problem).welfare.to_decimal(),
      "\nAgents: ", verification.agents, "\nItems: ", verification.items, "\nQueries: ", verification.queries,
      "\nDuals: ", verification.computed_duals ? "computed" : "given", '\n');
  if (!problem && verification.underived_queries > 0) {
    std::cout << concat("Queries whose prefix does not follow from earlier answers: ", verification.underived_queries,
                        ". A contradiction among these can go unnoticed; --instance rules that out.\n");
  }
}

std::optional<io::Problem> read_instance(const Arguments& arguments) {
  if (!arguments.instance) {
    // Whoever gives one of these expects a result in the file's units, which the certificate does not know.
    const io::ReadingOptions& reading = arguments.reading;
    if (reading.minimize || reading.capacities || reading.missing || reading.scores) {
      throw InputError("--minimize, --capacities, --missing and --scores need --instance FILE");
    }
    return std::nullopt;
  }
  if (arguments.certificate == "-" && (arguments.instance == "-" || arguments.reading.capacities == "-")) {
    throw InputError("only one file can come from standard input");
  }
  io::Problem problem = io::read_problem(*arguments.instance, arguments.reading);
  for (const std::string& note : problem.notes) std::cerr << "note: " << note << '\n';
  if (problem.infeasibility) {
    throw InputError(*arguments.instance, 0, 0,
                     "no feasible assignment, so no certificate: " + problem.infeasibility->explanation);
  }
  return problem;
}

Exit verify_file(const Arguments& arguments) {
  io::InputFile file(arguments.certificate);
  const std::optional<io::Problem> problem = read_instance(arguments);
  const Verification verification =
      verify(file.stream(), {.name = file.name(), .instance = problem ? &problem->instance() : nullptr});
  if (arguments.json) {
    print_json(verification, problem);
  } else if (verification.accepted) {
    print_acceptance(verification, problem);
  } else {
    print_rejection(verification, file.name());
  }
  return verification.accepted ? Exit::kSuccess : Exit::kNegativeVerdict;
}

}  // namespace

void add_verify(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  Command command = program.subcommand("verify", "Check that a certificate proves its sequence optimal");
  command.positional("FILE", arguments->certificate, "The certificate, or - for standard input");
  command.text("--instance", "FILE", arguments->instance, "Also check that every answer is this instance's");
  command.flag("--json", arguments->json, "Print the verdict as JSON");
  add_reading_options(command, arguments->reading);
  command.footer(
      "The options from --minimize on say how to read the instance: give those that solve was given.\n\n"
      "Example:\n"
      "  seriatim solve costs.csv --minimize --certificate proof.jsonl\n"
      "  seriatim verify proof.jsonl --instance costs.csv --minimize\n\n"
      "Exit status: 0 accepted, 1 rejected, 2 not a well-formed certificate or past a limit.");
  command.action([arguments] { return verify_file(*arguments); });
}

}  // namespace seriatim::cli
