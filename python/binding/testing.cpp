// A Python function in front of the kit, the prover or the wire. The GIL stays held: Python code runs nearly all the
// time, and the interpreter itself takes turns with other threads and hears signals.
#include <pybind11/stl.h>

#include <map>

#include "binding/learner_call.hpp"
#include "binding/numbers.hpp"
#include "binding/parts.hpp"
#include "binding/streams.hpp"
#include "kit/judge/in_process.hpp"
#include "kit/judge/settings.hpp"
#include "kit/process/serve.hpp"
#include "kit/prove/prove_learner.hpp"
#include "model/doubles.hpp"
#include "model/seats.hpp"
#include "model/shape.hpp"
#include "seriatim/testing/fuzz.hpp"

namespace seriatim::python {
namespace {

using namespace pybind11::literals;
using testing::Numbers;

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
    state.weights = table_of_rows(rows);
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
  std::shared_ptr<LearnerCall> call_ = std::make_shared<LearnerCall>(agents_ * seats_.size());
  std::map<std::pair<Agent, Item>, py::object> numbers_;
};

/// `function` returns a sequence, a matching and payments, any of which may be None, and whether it found the table
/// infeasible.
TableClaim claim_by(const py::function& function, const py::object& argument,
                    const std::shared_ptr<LearnerCall>& call) {
  TableClaim claim;
  std::exception_ptr thrown;
  try {
    const py::tuple parts = python::call(function, argument);
    if (!parts[0].is_none()) claim.sequence = ids_of<Agent>(parts[0]);
    if (!parts[1].is_none()) {
      std::vector<std::optional<Item>> items;
      for (const py::handle item : py::object(parts[1])) {
        items.push_back(item.is_none() ? std::nullopt : std::optional(Item(index_of(item))));
      }
      claim.matching = Seating(std::move(items));
    }
    if (!parts[2].is_none()) {
      std::vector<Value> payments;
      for (const py::handle payment : py::object(parts[2])) payments.push_back(number_from(call, payment));
      claim.payments.emplace(std::move(payments));
    }
    claim.infeasible = py::bool_(parts[3]);
  } catch (...) {
    thrown = std::current_exception();
  }
  call->finish(thrown);
  return claim;
}

/// The arguments of a seriatim.testing.Table.
py::tuple parts_of(const WholeTable& table, Numbers numbers, const std::shared_ptr<LearnerCall>& call = nullptr) {
  const auto cell_for = [&](const WholeTable::Cell& cell) -> py::object {
    if (!cell) return py::none();
    if (numbers == Numbers::kExact) return number_for(call, *cell);
    return numbers == Numbers::kDouble ? py::object(py::float_(nearest_double(*cell)))
                                       : py::int_(cell->to_int64().value());
  };
  py::list rows;
  py::list rankings;
  for (const Agent agent : table.agents()) {
    py::list row;
    for (const WholeTable::Cell& cell : table.values.row(agent)) row.append(cell_for(cell));
    rows.append(row);
  }
  for (const Ranking& ranking : table.rankings) rankings.append(indices_of(ranking));
  return py::make_tuple(rows, std::vector(table.capacities.begin(), table.capacities.end()), table.minimize, rankings);
}

/// The way back.
WholeTable whole_table_of(const py::tuple& parts) {
  std::vector<std::vector<WholeTable::Cell>> rows;
  for (const py::handle row : py::object(parts[0])) {
    rows.emplace_back();
    for (const py::handle cell : row) rows.back().push_back(cell.is_none() ? WholeTable::Cell() : value_of(cell));
  }
  std::vector<std::size_t> seats;
  for (const py::handle capacity : py::object(parts[1])) seats.push_back(index_of(capacity));
  std::vector<Ranking> rankings;
  for (const py::handle ranking : py::object(parts[3])) rankings.push_back(ids_of<Item>(ranking));
  return WholeTable::from_rows(rows, py::bool_(parts[2]), seats, std::move(rankings));
}

/// What the function raises passes through as it is.
kit::Contestant contestant_of(const py::function& function, bool table, Numbers numbers) {
  kit::Contestant contestant;
  if (table) {
    contestant.solve = [&function, numbers](const WholeTable& shown) {
      const auto call = std::make_shared<LearnerCall>(shown.agent_count() * shown.item_count());
      return claim_by(function, parts_of(shown, numbers, call), call);
    };
  } else {
    contestant.learn = [&function](testing::Examiner& examiner) {
      Examination examination(examiner);
      const std::shared_ptr<LearnerCall> call = examination.call();
      return claim_by(function, py::cast(std::move(examination)), call);
    };
  }
  return contestant;
}

/// An Exception becomes a crash, with its first line as the cause, and anything else ends the run.
template <class Argument>
std::function<TableClaim(Argument)> as_the_kit_sees_it(const std::function<TableClaim(Argument)>& attempt) {
  if (!attempt) return {};
  return [attempt](Argument argument) {
    try {
      return attempt(argument);
    } catch (const py::error_already_set& error) {
      if (!error.matches(PyExc_Exception)) throw Interruption(error);
      const std::string text = error.what();
      throw std::runtime_error(text.substr(0, text.find('\n')));
    }
  };
}

kit::Contestant examinee_of(const py::function& function, bool table, Numbers numbers) {
  kit::Contestant contestant = contestant_of(function, table, numbers);
  contestant.learn = as_the_kit_sees_it(contestant.learn);
  contestant.solve = as_the_kit_sees_it(contestant.solve);
  return contestant;
}

kit::Host interpreter() {
  const auto fork_as_python_does = [] {
    PyOS_BeforeFork();
    const pid_t child = fork();
    child == 0 ? PyOS_AfterFork_Child() : PyOS_AfterFork_Parent();
    return child;
  };
  const auto hear_signals = [] {
    {
      const WithoutGil other_threads_turn;
    }
    if (PyErr_CheckSignals() != 0) throw Interruption(py::error_already_set());
  };
  return {fork_as_python_does, hear_signals};
}

auto interruptibly(const auto& run) {
  try {
    return run();
  } catch (Interruption& interruption) {
    throw std::move(interruption.cause);
  }
}

py::object fields_of(const std::optional<testing::TableFailure>& failure, Numbers numbers) {
  if (!failure) return py::none();
  const py::object instance = is_instance(failure->table) ? py::cast(as_instance(failure->table)) : py::none();
  return py::make_tuple(name(failure->verdict), instance, failure->report, parts_of(failure->table, numbers));
}

using Text = std::optional<std::string>;
using Count = std::optional<std::uint32_t>;

testing::Budget budget_of(const Text& text) { return text ? kit::parse_budget(*text) : testing::Budget(); }

std::optional<std::chrono::milliseconds> time_of(const Text& seconds) {
  return seconds ? std::optional(kit::parse_seconds(*seconds)) : std::nullopt;
}

/// `options` is a seriatim._contestant.Options.
testing::Campaign campaign_of(py::handle options) {
  const auto text = [&](const char* name) { return options.attr(name).cast<Text>(); };
  const auto count = [&](const char* name) { return options.attr(name).cast<Count>(); };
  testing::Campaign campaign{.seed = options.attr("seed").cast<std::uint64_t>(),
                             .small_integers = options.attr("small_integers").cast<bool>(),
                             .budget = budget_of(text("budget")),
                             .numbers = kit::parse_numbers(*text("numbers")),
                             .climb = count("climb"),
                             .time = time_of(text("time")),
                             .minimize = options.attr("minimize").cast<bool>(),
                             .timeout = time_of(text("timeout"))};
  if (count("cases")) campaign.cases = *count("cases");
  if (count("max_agents")) campaign.sizes.max_agents = *count("max_agents");
  campaign.sizes.max_extra_items = *count("extra_items");
  if (text("shapes")) campaign.with = kit::parse_shapes(*text("shapes"));
  if (text("tolerance")) campaign.tolerance = kit::parse_tolerance(*text("tolerance"));
  return campaign;
}

/// With a `corpus`, which may be empty, it fuzzes.
py::tuple check(const py::function& function, bool table, py::handle options, const Text& corpus) {
  const testing::Campaign campaign = campaign_of(options);
  const kit::Contestant contestant = examinee_of(function, table, campaign.numbers);
  const testing::TableSummary summary = interruptibly([&] {
    return corpus ? kit::fuzz_in_process(contestant, campaign, *corpus, interpreter())
                  : kit::test_in_process(contestant, campaign, interpreter());
  });
  return py::make_tuple(summary.passed, fields_of(summary.failure, campaign.numbers), summary.report, summary.cases,
                        summary.agents);
}

py::object check_one(const py::function& function, bool table, py::handle options, const py::tuple& given) {
  const testing::Campaign campaign = campaign_of(options);
  const kit::Contestant contestant = examinee_of(function, table, campaign.numbers);
  return fields_of(
      interruptibly([&] { return kit::check_in_process(contestant, whole_table_of(given), campaign, interpreter()); }),
      campaign.numbers);
}

Instance instance_in(const std::string& bytes, py::handle options) {
  return testing::instance_in(std::vector<std::uint8_t>(bytes.begin(), bytes.end()), campaign_of(options));
}

py::bytes mutate_instance(const std::string& bytes, std::size_t most_size, std::uint64_t seed, py::handle options) {
  std::vector<std::uint8_t> buffer(bytes.begin(), bytes.end());
  buffer.resize(most_size);
  buffer.resize(testing::mutate_instance(buffer, std::min(bytes.size(), most_size), seed, campaign_of(options)));
  return std::string(buffer.begin(), buffer.end());
}

py::tuple prove(const py::function& function, bool table, py::handle options, std::uint32_t agents, Count items,
                bool rankings) {
  const testing::Campaign asked = campaign_of(options);
  const testing::ProofOptions plan{agents,     items,          asked.budget,  1,       asked.time,
                                   asked.with, asked.minimize, asked.timeout, rankings};
  const kit::Contestant contestant = examinee_of(function, table, Numbers::kExact);
  const testing::TableProof proof =
      interruptibly([&] { return kit::prove::prove_in_process(contestant, plan, interpreter()); });
  py::list sizes;
  for (const testing::ProvedSize& size : proof.sizes) {
    sizes.append(py::make_tuple(size.agents, size.items, size.paths, size.most_queries));
  }
  return py::make_tuple(proof.proved, fields_of(proof.failure, Numbers::kExact), proof.report, sizes);
}

void serve(const py::function& function, bool table, const std::string& numbers, const py::object& input,
           const py::object& output) {
  PythonFile in(input);
  PythonFile out(output);
  kit::serve(contestant_of(function, table, kit::parse_numbers(numbers)), in, out);
}

}  // namespace

void bind_testing(py::module_& core) {
  py::class_<Examination>(core, "Examiner", py::is_final(), "The oracle that a learner under test is given.")
      .def_property_readonly("agents", &Examination::agents, "How many agents there are.")
      .def_property_readonly("items", &Examination::items, "How many items there are.")
      .def_property_readonly("capacities", &Examination::capacities, "The seats of each item.")
      .def("query", &Examination::query, "agent"_a, "after"_a = py::tuple(),
           "What `agent` picks once the agents in `after` have picked, and what it is worth to her.")
      .def("report", &Examination::report, "weights"_a, "rankings"_a, "known"_a,
           "Algorithm 1's proxy in this round, to have its lemmas audited.");
  core.def("check", &check);
  core.def("check_one", &check_one);
  core.def("instance_in", &instance_in);
  core.def("mutate_instance", &mutate_instance);
  core.def("prove", &prove);
  core.def("serve", &serve);
}

}  // namespace seriatim::python
