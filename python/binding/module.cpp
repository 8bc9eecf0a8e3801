#include "binding/parts.hpp"
#include "seriatim/errors.hpp"

namespace {

namespace py = pybind11;

/// The classes are Python's own, so that they have docstrings and can be pickled.
void raise(const char* name, const std::exception& error) {
  const py::object message = py::bytes(error.what()).attr("decode")("utf-8", "replace");
  PyErr_SetObject(py::module_::import("seriatim._errors").attr(name).ptr(), message.ptr());
}

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's signature
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const seriatim::InputError& error) {
    raise("InputError", error);
  } catch (const seriatim::IllegalQuery& error) {
    raise("IllegalQuery", error);
  } catch (const seriatim::InconsistentOracle& error) {
    raise("InconsistentOracle", error);
  } catch (const seriatim::InvariantViolation& error) {
    raise("InvariantViolation", error);
  }
}

}  // namespace

PYBIND11_MODULE(_core, core) {
  using namespace seriatim::python;
  core.attr("version") = SERIATIM_VERSION;
  py::register_local_exception_translator(translate);
  for (const auto bind : {bind_instances, bind_problems, bind_runs, bind_testing, bind_unknown}) bind(core);
}
