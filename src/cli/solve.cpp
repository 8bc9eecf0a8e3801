#include <chrono>
#include <iostream>
#include <memory>

#include "cli/command.hpp"
#include "cli/learner_option.hpp"
#include "cli/output_files.hpp"
#include "cli/reading_options.hpp"
#include "cli/solve_progress.hpp"
#include "io/problem/result.hpp"
#include "io/report/report.hpp"
#include "run/run.hpp"
#include "seriatim/cross_check.hpp"

namespace seriatim::cli {
namespace {

struct Arguments {
  std::string file;
  io::ReadingOptions reading;
  LearnerOption learner;
  std::string checks = "full";
  bool json = false;
  bool z3 = false;
  bool payments = false;
  bool timing = false;
  std::optional<std::string> certificate;
  std::optional<std::string> trace;
  std::optional<std::string> report;
  std::optional<std::string> csv;
};

void note(const std::string& text) { std::cerr << "note: " << text << '\n'; }

Solution run_with_progress(const Instance& instance, const Options& options, Observers observers) {
  TableOracle oracle(instance);
  ProgressLine line;
  if (!line.enabled()) return run(oracle, &instance, options, observers);
  SolveProgress progress(oracle, line);
  observers.paper.add(progress);
  observers.auction.add(progress);
  return run(progress, &instance, options, observers);
}

/// Only a confirmation joins the list of checks that passed.
CrossCheck heed(CrossCheck check, const std::string& title, Solution& solution) {
  if (check.verdict == CrossCheck::Verdict::kBeaten) throw InvariantViolation(concat(title, ": ", check.summary));
  if (check.verdict == CrossCheck::Verdict::kOptimal) solution.checks.push_back(title);
  return check;
}

io::Remarks cross_check(const Instance& instance, Solution& solution) {
  const std::size_t passed_before = solution.checks.size();
  io::Remarks remarks;
  remarks.z3_sequences = heed(cross_check_sequences(instance, solution.sequence), "Z3 sequences", solution);
  remarks.z3_matchings = heed(cross_check_matchings(instance, solution.sequence), "Z3 matchings", solution);
  if (solution.checks.size() == passed_before) std::cerr << "warning: Z3 did not confirm this result\n";
  return remarks;
}

Exit solve_file(const Arguments& arguments) {
  OutputFiles outputs({arguments.file, arguments.reading.capacities});
  io::AtomicFile* const certificate = outputs.open("--certificate", arguments.certificate);
  io::AtomicFile* const trace = outputs.open("--trace", arguments.trace);
  io::AtomicFile* const page = outputs.open("--report", arguments.report);
  io::AtomicFile* const csv = outputs.open("--csv", arguments.csv);
  if (arguments.json && outputs.takes_standard_output()) throw InputError("--json: standard output is already taken");

  const io::Problem problem = io::read_problem(arguments.file, arguments.reading);
  for (const std::string& assumption : problem.notes) note(assumption);
  if (problem.infeasibility) {
    (arguments.json ? io::write_infeasibility_json : io::write_infeasibility_text)(std::cout, *problem.infeasibility);
    return Exit::kNegativeVerdict;
  }
  if (arguments.payments && !problem.payments_obstacle.empty())
    throw InputError("--payments: " + problem.payments_obstacle);
  if (!problem.reduction.empty() && (arguments.certificate || arguments.trace || arguments.report))
    note(problem.reduction);

  const auto start = std::chrono::steady_clock::now();
  const Options options = {.learner = arguments.learner.chosen(),
                           .checks = arguments.checks == "full",
                           .payments = arguments.payments,
                           .certificate = certificate,
                           .trace = trace};
  Observers observers;
  std::optional<io::Report> report;
  if (page != nullptr) {
    report.emplace(problem, std::filesystem::path(arguments.file).filename().string());
    observers.queries.add(report->queries());
    observers.paper.add(report->paper());
    observers.auction.add(report->auction());
  }

  Solution solution;
  try {
    solution = run_with_progress(problem.instance(), options, observers);
  } catch (const InvariantViolation&) {
    if (trace != nullptr) trace->commit();  // it ends with the step that broke
    throw;
  }
  io::Remarks remarks = arguments.z3 ? cross_check(problem.instance(), solution) : io::Remarks();
  if (arguments.timing)
    remarks.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

  if (report) report->write(*page, solution);
  if (csv != nullptr) io::write_result_csv(*csv, problem, solution);
  outputs.commit();
  if (!outputs.takes_standard_output()) {
    (arguments.json ? io::write_result_json : io::write_result_text)(std::cout, problem, solution, remarks);
  }
  return Exit::kSuccess;
}

}  // namespace

void add_solve(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  Command command = program.subcommand("solve", "Hide a table behind an oracle, learn a best order, and check it");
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
  command.text("--trace", "OUT", arguments->trace, "Write every step as JSON Lines");
  command.text("--report", "OUT.html", arguments->report, "Write a page that steps through the run");
  add_reading_options(command, arguments->reading);
  command.footer(
      "One OUT may be -, which then takes the place of the result on standard output.\n\n"
      "Examples:\n"
      "  seriatim solve rooms.csv --z3\n"
      "  seriatim solve costs.xlsx --minimize --csv result.csv\n"
      "  seriatim solve ratings.csv --capacities seats.csv --missing 0");
  command.action([arguments] { return solve_file(*arguments); });
}

}  // namespace seriatim::cli
