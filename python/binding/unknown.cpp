// Between a Value that holds a linear term and an Unknown of symbolic.py, which does its own arithmetic.
#include <pybind11/stl.h>

#include "binding/learner_call.hpp"
#include "binding/numbers.hpp"
#include "binding/parts.hpp"

namespace seriatim::python {
namespace {

/// Nearly all are small ints.
Value coefficient_of(py::handle number) {
  int overflow = 1;
  const long long integer = PyLong_CheckExact(number.ptr()) ? PyLong_AsLongLongAndOverflow(number.ptr(), &overflow) : 0;
  return overflow == 0 ? Value(integer) : value_of(number);
}

Linear linear_of(const py::tuple& term) {
  Linear linear{.constant = coefficient_of(term[term.size() - 1])};
  for (std::uint32_t unknown = 0; unknown + 1 < term.size(); ++unknown) {
    Value coefficient = coefficient_of(term[unknown]);
    if (coefficient != 0) linear.parts.push_back({unknown, std::move(coefficient)});
  }
  return linear;
}

/// What a Run of symbolic.py asks.
struct Prover {
  std::weak_ptr<LearnerCall> call;
  std::shared_ptr<Arbiter> arbiter;

  [[nodiscard]] std::shared_ptr<LearnerCall> live_call() const {
    std::shared_ptr<LearnerCall> live = call.lock();
    if (!live) throw InputError(LearnerCall::kOver);
    return live;
  }

  [[nodiscard]] bool compare(const py::tuple& term, std::string_view op) const {
    using enum Comparison::Relation;
    Comparison comparison{linear_of(term), op == ">" ? kAbove : op == ">=" ? kAtLeast : kEqual};
    return live_call()->serve([&] { return arbiter->holds(std::move(comparison)); });
  }

  void give_up(const std::string& operation) const {
    live_call()->serve([&] { std::rethrow_exception(arbiter->refusal(operation)); });
  }
};

}  // namespace

py::object number_for(const std::shared_ptr<LearnerCall>& call, const Value& value) {
  const std::optional<HeldTerm> held = term_in(value);
  if (!held) return fraction_of(value);
  if (!call->run) {
    static Import run("seriatim._symbolic", "Run");
    const py::object prover = py::cast(Prover{call, held->arbiter});
    call->run = run.get()(call->cells, prover.attr("compare"), prover.attr("give_up"));
    call->arbiter = held->arbiter;
  }
  // The oracle and the table hand out single unknowns only.
  return call->run.attr("unknown")(held->term.parts.at(0).unknown);
}

Value number_from(const std::shared_ptr<LearnerCall>& call, py::handle number) {
  if (call->run) return term_value(linear_of(call->run.attr("term_of")(number)), call->arbiter);
  return value_of(number);
}

void bind_unknown(py::module_& core) {
  py::class_<Prover>(core, "Prover").def("compare", &Prover::compare).def("give_up", &Prover::give_up);
}

}  // namespace seriatim::python
