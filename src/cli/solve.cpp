#include <chrono>
#include <ctime>
#include <iostream>
#include <memory>

#include "cli/command.hpp"
#include "cli/learner_option.hpp"
#include "cli/progress_line.hpp"
#include "cli/reading_options.hpp"
#include "seriatim/read.hpp"
#include "system/output_files.hpp"
#include "write/result.hpp"

namespace seriatim::cli {
namespace {

struct SolveArguments {
  std::string file;
  ReadingOptions reading;
  LearnerOption learner;
  std::string checks = "full";
  bool json = false;
  bool z3 = false;
  bool payments = false;
  bool timing = false;
  bool dry_run = false;
  std::optional<std::string> certificate;
  std::optional<std::string> trace;
  std::optional<std::string> report;
  std::optional<std::string> csv;
  std::optional<std::string> model;
};

Allocation allocate_with_progress(const Problem& problem, AllocateOptions options) {
  ProgressLine line;
  options.progress = line.listener();
  const std::clock_t start = std::clock();
  Allocation allocation = allocate(problem, options);
  line.clear();
  constexpr std::clock_t kLongRun = 3 * CLOCKS_PER_SEC;
  if (std::clock() - start >= kLongRun && options.learner != Learner::kDirect && !options.z3) {
    std::cerr << "note: if you need the result and not the queries, --learner direct is much faster\n";
  }
  return allocation;
}

bool confirms(const std::optional<CrossCheck>& check) { return check->verdict == CrossCheck::Verdict::kOptimal; }

Exit solve_file(const SolveArguments& arguments) {
  OutputFiles outputs;
  outputs.reads(arguments.file);
  outputs.reads(arguments.reading.capacities);
  if (arguments.dry_run) {
    outputs.take_standard_output("--dry-run");
    std::cout << reading_line(read_aloud(arguments.file, arguments.reading));
    return Exit::kSuccess;
  }
  OutputFile* const certificate = outputs.open("--certificate", arguments.certificate);
  OutputFile* const trace = outputs.open("--trace", arguments.trace);
  OutputFile* const report = outputs.open("--report", arguments.report);
  OutputFile* const csv = outputs.open("--csv", arguments.csv);
  OutputFile* const model = outputs.open("--model", arguments.model);
  const bool prints = outputs.take_for_outcome(arguments.json, "the result");

  const Problem problem = read_aloud(arguments.file, arguments.reading);
  if (const std::optional<Infeasibility>& fault = problem.infeasibility()) {
    (arguments.json ? write_infeasibility_json : write_infeasibility_text)(prints ? std::cout : std::cerr, *fault);
    return Exit::kNegativeVerdict;
  }

  const auto start = std::chrono::steady_clock::now();
  Allocation allocation;
  try {
    allocation = allocate_with_progress(problem, {.learner = arguments.learner.chosen(),
                                                  .checks = arguments.checks == "full",
                                                  .payments = arguments.payments,
                                                  .z3 = arguments.z3,
                                                  .certificate = certificate,
                                                  .trace = trace,
                                                  .report = report,
                                                  .report_title = std::filesystem::path(arguments.file).filename()});
  } catch (const InvariantViolation&) {
    if (trace != nullptr) trace->commit();  // it ends with the step that broke
    throw;
  }
  std::optional<double> seconds;
  if (arguments.timing) seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  // The result is in the file's terms, and the page says for itself where it is not.
  if (!allocation.model_note.empty() && (certificate != nullptr || trace != nullptr)) {
    std::cerr << "note: the " << (certificate != nullptr ? "certificate" : "trace")
              << " describes the learner's model of the file; " << allocation.model_note << '\n';
  }
  if (arguments.z3 && !confirms(allocation.z3_sequences) && !confirms(allocation.z3_matchings)) {
    std::cerr << "warning: Z3 did not confirm this result\n";
  }

  if (csv != nullptr) write_result_csv(*csv, problem, allocation);
  if (model != nullptr) write_model_json(*model, problem);
  outputs.commit();
  const auto write = arguments.json ? write_result_json : write_result_text;
  if (prints) write(std::cout, problem, allocation, count_choices(problem, allocation), seconds);
  return Exit::kSuccess;
}

}  // namespace

void add_solve(Command& program) {
  const auto arguments = std::make_shared<SolveArguments>();
  Command command = program.subcommand("solve", "Find a best order for a table, by queries or directly, and check it");
  command.positional("FILE", arguments->file,
                     "CSV, TSV, JSON, xlsx, PrefLib, OR-Library or a plain matrix; - is standard input");
  arguments->learner.add_to(command);
  command.choice("--checks", arguments->checks, {"full", "off"}, "Assert the lemmas at every step");
  command.flag("--z3", arguments->z3, "Also ask Z3 whether any order or any matching does better");
  command.flag("--payments", arguments->payments,
               "Also find the VCG payments, which make honesty each agent's best policy");
  command.flag("--json", arguments->json, "Print the result as JSON");
  command.flag("--timing", arguments->timing, "Print the seconds spent after parsing");
  command.text("--csv", "OUT", arguments->csv, "Write who gets what as CSV");
  command.text("--certificate", "OUT", arguments->certificate, "Write a certificate for `seriatim verify`");
  command.text("--model", "OUT", arguments->model, "Write the instance that a certificate speaks of, as JSON");
  command.text("--trace", "OUT", arguments->trace, "Write every step as JSON Lines");
  command.text("--report", "OUT.html", arguments->report, "Write a page that steps through the run");
  command.flag("--dry-run", arguments->dry_run, "Only read the file, and print the whole reading as options");
  add_reading_options(command, arguments->reading);
  command.footer(
      "One OUT may be -, which then takes the place of the result on standard output.\n\n"
      "Examples:\n"
      "  seriatim solve rooms.csv --z3\n"
      "  seriatim solve costs.xlsx --minimize --csv result.csv\n"
      "  seriatim solve choices.csv --capacities seats.csv --missing forbid --partial --seed 7\n"
      "  seriatim solve ratings.csv --seats even --missing 0 --learner direct");
  command.action([arguments] { return solve_file(*arguments); });
}

}  // namespace seriatim::cli
