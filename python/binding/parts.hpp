// The parts of the module seriatim._core. python/seriatim/_core.pyi declares what they add.
#pragma once

#include <pybind11/pybind11.h>

namespace seriatim::python {

void bind_instances(pybind11::module_& core);
void bind_problems(pybind11::module_& core);
void bind_runs(pybind11::module_& core);
void bind_testing(pybind11::module_& core);
void bind_unknown(pybind11::module_& core);

}  // namespace seriatim::python
