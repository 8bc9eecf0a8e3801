// A Python function in front of the kit, the prover or the wire. The GIL stays held: Python code runs nearly all the
// time, and the interpreter itself takes turns with other threads and hears signals.
#include <pybind11/stl.h>

#include <map>

#include "binding/learner_call.hpp"
#include "binding/numbers.hpp"
#include "binding/parts.hpp"
#include "binding/streams.hpp"
#include "kit/judge/settings.hpp"
#include "model/seats.hpp"
#include "model/shape.hpp"
#include "seriatim/testing/prove.hpp"
#include "text/instance_json.hpp"
#include "wire/claim.hpp"
#include "wire/wire_oracle.hpp"

namespace seriatim::python {
namespace {

using namespace pybind11::literals;

/// Carries KeyboardInterrupt and its like through the kit, which would take anything else for a crash.
struct Interruption final : testing::Cancelled {
  // NOLINTNEXTLINE(bugprone-throw-keyword-missing): it is thrown once the kit has let go
  explicit Interruption(py::error_already_set raised) : cause(std::move(raised)) {}

  py::error_already_set cause;
};

/// The oracle that a learner is handed.
class Examination {
 public:
  explicit Examination(testing::Examiner& examiner)
      : examiner_(examiner), agents_(examiner.agent_count()), seats_(seats_of(examiner)) {}

  [[nodiscard]] std::size_t agents() const { return agents_; }
  [[nodiscard]] std::size_t items() const { return seats_.size(); }
  [[nodiscard]] std::vector<std::size_t> capacities() const { return {seats_.begin(), seats_.end()}; }
  [[nodiscard]] const std::shared_ptr<LearnerCall>& call() const { return call_; }

  py::tuple query(py::handle who, py::handle earlier) {
    const Agent agent(index_of(who));
    const Sequence after = ids_of<Agent>(earlier);
    const Answer answer = call_->serve([&] { return examiner_.query(agent, after); });
    // A Fraction takes longer to make than the rest of a query.
    py::object& number = numbers_[{agent, answer.item}];
    if (!number) number = number_for(call_, answer.value);
    return py::make_tuple(answer.item.index(), number);
  }

  void report(py::handle weights, py::handle rankings, py::handle known) {
    std::vector<std::vector<Value>> rows;
    for (const py::handle row : weights) {
      rows.emplace_back();
      for (const py::handle weight : row) rows.back().push_back(number_from(call_, weight));
    }
    ProxyState state;
    state.weights = Table<Value>(rows.size(), rows.empty() ? 0 : rows.front().size(), cells_of(rows));
    for (const py::handle ranking : rankings) state.rankings.push_back(ids_of<Item>(ranking));
    for (const py::handle edge : known) {
      state.known.emplace_back(Agent(index_of(edge[py::int_(0)])), Item(index_of(edge[py::int_(1)])));
    }
    call_->serve([&] { examiner_.report(state); });
  }

 private:
  testing::Examiner& examiner_;
  std::size_t agents_;
  Seats seats_;
  std::shared_ptr<LearnerCall> call_ = std::make_shared<LearnerCall>();
  std::map<std::pair<Agent, Item>, py::object> numbers_;
};

/// `function` returns a sequence, a matching and payments, any of which may be None.
testing::Claim claim_by(const py::function& function, const py::object& argument,
                        const std::shared_ptr<LearnerCall>& call) {
  testing::Claim claim;
  std::exception_ptr thrown;
  try {
    const py::tuple parts = function(argument);
    if (!parts[0].is_none()) claim.sequence = ids_of<Agent>(parts[0]);
    if (!parts[1].is_none()) claim.matching = Matching(ids_of<Item>(parts[1]));
    if (!parts[2].is_none()) {
      std::vector<Value> payments;
      for (const py::handle payment : py::object(parts[2])) payments.push_back(number_from(call, payment));
      claim.payments.emplace(std::move(payments));
    }
  } catch (...) {
    thrown = std::current_exception();
  }
  call->finish(thrown);
  return claim;
}

testing::Claim examine(const py::function& learner, testing::Examiner& examiner) {
  Examination examination(examiner);
  const std::shared_ptr<LearnerCall> call = examination.call();
  return claim_by(learner, py::cast(std::move(examination)), call);
}

testing::Claim consult(const py::function& solver, const Instance& instance) {
  return claim_by(solver, py::cast(instance, py::return_value_policy::copy), std::make_shared<LearnerCall>());
}

testing::Claim as_the_kit_sees_it(const std::function<testing::Claim()>& attempt) {
  try {
    return attempt();
  } catch (const py::error_already_set& error) {
    if (!error.matches(PyExc_Exception)) throw Interruption(error);
    const std::string text = error.what();
    throw std::runtime_error(text.substr(0, text.find('\n')));
  }
}

testing::LearnerFunction learner_of(const py::function& function) {
  return [&function](testing::Examiner& examiner) {
    testing::Claim claim = as_the_kit_sees_it([&] { return examine(function, examiner); });
    if (claim.payments) examiner.charge(*claim.payments);
    return std::move(claim.sequence);
  };
}

testing::SolverFunction solver_of(const py::function& function) {
  return
      [&function](const Instance& instance) { return as_the_kit_sees_it([&] { return consult(function, instance); }); };
}

auto interruptibly(const auto& run) {
  try {
    return run();
  } catch (Interruption& interruption) {
    throw std::move(interruption.cause);
  }
}

py::object fields_of(const std::optional<testing::Failure>& failure) {
  if (!failure) return py::none();
  return py::make_tuple(name(failure->verdict), failure->instance, failure->report);
}

using Text = std::optional<std::string>;
using Count = std::optional<std::uint32_t>;

testing::Budget budget_of(const Text& text) { return text ? kit::parse_budget(*text) : testing::Budget(); }

std::optional<std::chrono::milliseconds> time_of(const Text& seconds) {
  return seconds ? std::optional(kit::parse_seconds(*seconds)) : std::nullopt;
}

py::tuple check(const py::function& function, bool table, testing::Numbers numbers, const Text& budget, Count cases,
                std::uint64_t seed, Count most_agents, std::uint32_t extra_items, bool small_integers, Count climb,
                const Text& seconds) {
  testing::Campaign campaign{.seed = seed,
                             .small_integers = small_integers,
                             .budget = budget_of(budget),
                             .numbers = numbers,
                             .climb = climb,
                             .time = time_of(seconds)};
  if (cases) campaign.cases = *cases;
  campaign.sizes = {most_agents ? *most_agents : campaign.sizes.max_agents, extra_items};
  const testing::Summary summary = interruptibly([&] {
    return table ? testing::test_solver(solver_of(function), campaign)
                 : testing::test_learner(learner_of(function), campaign);
  });
  return py::make_tuple(summary.passed, fields_of(summary.failure), summary.report, summary.cases, summary.agents);
}

py::object check_one(const py::function& function, bool table, testing::Numbers numbers, const Text& budget,
                     const Instance& instance) {
  return fields_of(interruptibly([&] {
    return table ? testing::check_table(solver_of(function), instance, numbers)
                 : testing::check_instance(learner_of(function), instance, budget_of(budget));
  }));
}

py::tuple prove(const py::function& function, std::uint32_t agents, Count items, const Text& budget,
                const Text& seconds) {
  const testing::ProofOptions options{
      .agents = agents, .items = items, .budget = budget_of(budget), .time = time_of(seconds)};
  const testing::Proof proof = interruptibly([&] { return testing::prove_learner(learner_of(function), options); });
  py::list sizes;
  for (const testing::ProvedSize& size : proof.sizes) {
    sizes.append(py::make_tuple(size.agents, size.items, size.paths, size.most_queries));
  }
  return py::make_tuple(proof.proved, fields_of(proof.failure), proof.report, sizes);
}

class WireExaminer final : public testing::Examiner {
 public:
  explicit WireExaminer(wire::WireOracle& oracle) : oracle_(oracle) {}

  [[nodiscard]] std::size_t agent_count() const override { return oracle_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return oracle_.item_count(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return oracle_.item_capacity(item); }
  Answer query(Agent agent, std::span<const Agent> after) override { return oracle_.query(agent, after); }
  void report(const ProxyState& state) override { oracle_.send(state); }

 private:
  wire::WireOracle& oracle_;
};

void serve(const py::function& function, bool table, const py::object& input, const py::object& output) {
  PythonFile in(input);
  PythonFile out(output);
  wire::WireOracle oracle(in, out, "standard input");
  WireExaminer examiner(oracle);
  while (oracle.next_instance()) {
    testing::Claim claim =
        table ? consult(function, instance_from_json(Json::parse(oracle.instance_line(), "standard input")))
              : examine(function, examiner);
    if (oracle.symbolic()) claim.payments.reset();  // they cannot be written down
    out << wire::claim_line(claim);
  }
}

}  // namespace

void bind_testing(py::module_& core) {
  py::enum_<testing::Numbers>(core, "Numbers")
      .value("exact", testing::Numbers::kExact)
      .value("double", testing::Numbers::kDouble)
      .value("int64", testing::Numbers::kInt64)
      .value("int32", testing::Numbers::kInt32);
  py::class_<Examination>(core, "Examiner", py::is_final(), "The oracle that a learner under test is given.")
      .def_property_readonly("agents", &Examination::agents, "How many agents there are.")
      .def_property_readonly("items", &Examination::items, "How many items there are.")
      .def_property_readonly("capacities", &Examination::capacities,
                             "The seats of each item: 1 in all of the kit's cases.")
      .def("query", &Examination::query, "agent"_a, "after"_a = py::tuple(),
           "What `agent` picks once the agents in `after` have picked, and what it is worth to her.")
      .def("report", &Examination::report, "weights"_a, "rankings"_a, "known"_a,
           "Algorithm 1's proxy in this round, to have its lemmas audited.");
  core.def("check", &check);
  core.def("check_one", &check_one);
  core.def("prove", &prove);
  core.def("serve", &serve);
}

}  // namespace seriatim::python
