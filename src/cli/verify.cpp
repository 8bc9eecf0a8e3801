#include "seriatim/verify.hpp"

#include <iostream>
#include <memory>
#include <optional>

#include "cli/command.hpp"
#include "cli/reading_options.hpp"
#include "seriatim/problem.hpp"
#include "system/input_file.hpp"
#include "system/output_files.hpp"
#include "write/verdict.hpp"

namespace seriatim::cli {
namespace {

struct VerifyArguments {
  std::string certificate;
  std::optional<std::string> instance;
  bool json = false;
  ReadingOptions reading;
};

std::optional<Problem> read_instance(const VerifyArguments& arguments) {
  if (!arguments.instance) return std::nullopt;
  if (arguments.certificate == "-" && (arguments.instance == "-" || arguments.reading.capacities == "-")) {
    throw InputError("only one file can come from standard input");
  }
  Problem problem = read_aloud(*arguments.instance, arguments.reading);
  if (const std::optional<Infeasibility>& fault = problem.infeasibility()) {
    throw InputError(*arguments.instance, 0, 0, "no feasible assignment, so no certificate: " + fault->explanation);
  }
  return problem;
}

Exit verify_file(const VerifyArguments& arguments) {
  OutputFiles outputs;
  outputs.reads(arguments.certificate);
  outputs.reads(arguments.instance);
  outputs.reads(arguments.reading.capacities);
  outputs.take_standard_output("the verdict");
  InputFile file(arguments.certificate);
  const std::optional<Problem> problem = read_instance(arguments);
  const VerifiedAllocation verified = problem ? verify_allocation(*problem, file.stream(), file.name())
                                              : VerifiedAllocation{verify(file.stream(), {.name = file.name()})};
  if (arguments.json) {
    write_verdict_json(std::cout, verified);
  } else {
    write_verdict_text(std::cout, verified, file.name(), problem && problem->minimizes());
  }
  return verified.verification.accepted ? Exit::kSuccess : Exit::kNegativeVerdict;
}

}  // namespace

void add_verify(Command& program) {
  const auto arguments = std::make_shared<VerifyArguments>();
  Command command = program.subcommand("verify", "Check that a certificate proves its sequence optimal");
  command.positional("FILE", arguments->certificate, "The certificate, or - for standard input");
  command.text("--instance", "FILE", arguments->instance,
               "Also check that every answer is this instance's; a short certificate needs it");
  command.flag("--json", arguments->json, "Print the verdict as JSON");
  command.needing("--instance", [&] { add_reading_options(command, arguments->reading); });
  command.footer(
      "The options from --minimize on say how to read the instance: give those that solve was given.\n\n"
      "Example:\n"
      "  seriatim solve costs.csv --minimize --certificate proof.jsonl\n"
      "  seriatim verify proof.jsonl --instance costs.csv --minimize\n\n"
      "Exit status: 0 accepted, 1 rejected, 2 not a well-formed certificate or past a limit.");
  command.action([arguments] { return verify_file(*arguments); });
}

}  // namespace seriatim::cli
