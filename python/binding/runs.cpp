// solve, learn and verify. Each returns the fields of its result as a dict.
#include <pybind11/stl.h>

#include <sstream>

#include "binding/numbers.hpp"
#include "binding/parts.hpp"
#include "binding/streams.hpp"
#include "model/text.hpp"
#include "run/run.hpp"
#include "seriatim/problem.hpp"
#include "system/output_files.hpp"
#include "text/printable.hpp"
#include "write/result.hpp"

namespace seriatim::python {
namespace {

using namespace pybind11::literals;

using Path = std::optional<std::string>;

/// What a Solution and an Allocation share.
py::dict fields_of_run(const auto& run) {
  return py::dict("learner"_a = name(run.learner), "sequence"_a = indices_of(run.sequence),
                  "welfare"_a = fraction_of(run.welfare), "queries"_a = run.queries,
                  "query_bound"_a = fraction_of(run.query_bound).attr("numerator"),
                  "payments"_a = run.payments.empty() ? py::object(py::none()) : fractions_of(run.payments),
                  "payment_queries"_a = run.payment_queries, "checks"_a = run.checks);
}

py::list matching_of(const Shares& shares) {
  py::list matching;
  for (const std::optional<Item>& item : shares.matching) matching.append(item ? py::cast(item->index()) : py::none());
  return matching;
}

struct Job {
  std::string learner;
  bool checks;
  bool payments;
  Path certificate;
  Path trace;
};

py::dict allocate_problem(const Problem& problem, const Job& job, bool z3, const Path& report, const Path& csv,
                          const std::string& title, const std::vector<std::string>& inputs) {
  Allocation allocation;
  ChoiceCounts choices;
  std::ostringstream text;
  {
    const WithoutGil released;
    OutputFiles outputs;
    for (const std::string& input : inputs) outputs.reads(input);
    AllocateOptions options{
        .learner = learner_named(job.learner), .checks = job.checks, .payments = job.payments, .z3 = z3};
    options.certificate = outputs.open("certificate", job.certificate);
    options.trace = outputs.open("trace", job.trace);
    options.report = outputs.open("report", report);
    options.report_title = title;
    options.progress = [watch = SignalWatch()](const std::string& /*text*/) mutable { watch(); };
    OutputFile* const sheet = outputs.open("csv", csv);
    allocation = allocate(problem, options);
    if (sheet != nullptr) write_result_csv(*sheet, problem, allocation);
    outputs.commit();
    choices = count_choices(problem, allocation);
    write_result_text(text, problem, allocation, choices);
  }
  py::object opinions = py::none();
  if (allocation.z3_sequences && allocation.z3_matchings) {
    opinions = py::dict("sequences"_a = name(allocation.z3_sequences->verdict),
                        "matchings"_a = name(allocation.z3_matchings->verdict));
  }
  return py::dict(**fields_of_run(allocation), "choices"_a = choices.by_place, "matching"_a = matching_of(allocation),
                  "values"_a = fractions_of(allocation.values), "z3"_a = opinions, "_text"_a = text.str());
}

/// Called without the GIL.
class CallbackOracle final : public Oracle {
 public:
  CallbackOracle(std::size_t agents, std::vector<std::size_t> capacities, const py::function& ask)
      : agents_(agents), capacities_(std::move(capacities)), ask_(ask) {}

  [[nodiscard]] std::size_t agent_count() const override { return agents_; }
  [[nodiscard]] std::size_t item_count() const override { return capacities_.size(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return capacities_[item.index()]; }
  Answer query(Agent agent, std::span<const Agent> after) override {
    const WithGil held;
    const py::tuple answer = call(ask_, agent.index(), indices_of(after));
    try {
      return {Item(index_of(answer[0])), value_of(answer[1])};
    } catch (const InputError& error) {
      throw InconsistentOracle(
          concat("the oracle's answer for agent ", agent, " after ", index_array(after), ": ", error.what()));
    }
  }

 private:
  std::size_t agents_;
  std::vector<std::size_t> capacities_;
  const py::function& ask_;
};

py::dict learn_from(std::size_t agents, std::vector<std::size_t> capacities, const py::function& ask, const Job& job) {
  CallbackOracle oracle(agents, std::move(capacities), ask);
  Solution solution;
  {
    const WithoutGil released;
    OutputFiles outputs;
    solution = learn(oracle, {learner_named(job.learner), job.checks, job.payments,
                              outputs.open("certificate", job.certificate), outputs.open("trace", job.trace)});
    outputs.commit();
  }
  return py::dict(**fields_of_run(solution), "matching"_a = indices_of(solution.matching));
}

py::dict verify_certificate(const py::object& file, const std::string& called, const std::optional<Problem>& problem) {
  PythonFile lines(file);
  VerifiedAllocation verified;
  {
    const WithoutGil released;
    verified = problem ? verify_allocation(*problem, lines, printable(called))
                       : VerifiedAllocation{verify(lines, {.name = printable(called)})};
  }
  const auto& [verdict, shares] = verified;
  if (!verdict.accepted) {
    return py::dict("accepted"_a = false, "reason"_a = name(verdict.reason), "line"_a = verdict.line,
                    "explanation"_a = verdict.explanation);
  }
  return py::dict("accepted"_a = true, "sequence"_a = indices_of(verdict.sequence),
                  "matching"_a = shares ? matching_of(*shares) : indices_of(verdict.matching),
                  "welfare"_a = fraction_of(shares ? shares->welfare : verdict.welfare), "queries"_a = verdict.queries,
                  "underived_queries"_a = verdict.underived_queries);
}

}  // namespace

void bind_runs(py::module_& core) {
  py::class_<Job>(core, "Job").def(py::init<std::string, bool, bool, Path, Path>());
  core.def("allocate", &allocate_problem);
  core.def("learn", &learn_from);
  core.def("verify", &verify_certificate);
  core.def("decimal_text", [](py::handle number) { return value_of(number).to_decimal(); });
}

}  // namespace seriatim::python
