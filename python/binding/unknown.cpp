// What is behind an Unknown of _unknown.py: a Value that holds a symbol, and the run that it belongs to.
#include "binding/learner_call.hpp"
#include "binding/numbers.hpp"
#include "binding/parts.hpp"
#include "seriatim/testing/prove.hpp"

namespace seriatim::python {
namespace {

struct HeldSymbol {
  std::shared_ptr<LearnerCall> call;
  Value value;

  [[nodiscard]] py::object combine(char sign, py::handle first, py::handle second) const {
    const Value left = number_from(call, first);
    const Value right = number_from(call, second);
    return number_for(call, call->serve([&] {
      if (sign == '+') return left + right;
      if (sign == '-') return left - right;
      return sign == '*' ? left * right : left / right;
    }));
  }

  [[nodiscard]] bool holds(char sign, py::handle first, py::handle second) const {
    const Value left = number_from(call, first);
    const Value right = number_from(call, second);
    return call->serve([&] { return sign == '<' ? left < right : left == right; });
  }

  void refuse(const std::string& operation) const {
    call->serve([&] { testing::require_number(value, operation); });
  }
};

}  // namespace

py::object number_for(const std::shared_ptr<LearnerCall>& call, const Value& value) {
  if (!testing::is_unknown(value)) return fraction_of(value);
  static Import unknown_of("seriatim._unknown", "unknown_of");
  return unknown_of.get()(HeldSymbol{call, value});
}

Value number_from(const std::shared_ptr<LearnerCall>& call, py::handle number) {
  static Import unknown("seriatim._unknown", "Unknown");
  if (!py::type::handle_of(number).is(unknown.get())) return value_of(number);
  const auto symbol = number.attr("_symbol").cast<HeldSymbol>();
  if (symbol.call != call) throw InputError("a value was kept from an earlier instance");
  return symbol.value;
}

void bind_unknown(py::module_& core) {
  py::class_<HeldSymbol>(core, "Symbol")
      .def("combine", &HeldSymbol::combine)
      .def("holds", &HeldSymbol::holds)
      .def("refuse", &HeldSymbol::refuse);
}

}  // namespace seriatim::python
