// Handing control to the interpreter, and taking it back.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <utility>

namespace seriatim::python {

namespace py = pybind11;

/// Makes a call of Python's C API that may wait for the GIL. Once the interpreter shuts down, it ends a daemon thread
/// that waits by unwinding its stack, and our destructors would then run without the GIL. So the thread sleeps here
/// until the process ends, as it does by itself from Python 3.14 on.
auto outlasting_exit(const auto& call) {
  try {
    return call();
  } catch (...) {  // C throws nothing else
    while (true) pause();
  }
}

/// The result of such a call, or the exception that it has set.
py::object checked(const auto& call) {
  PyObject* const result = outlasting_exit(call);
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

/// For a function that may be written in Python, and so may let other threads have the GIL.
py::object call(py::handle function, const auto&... arguments) {
  const py::tuple packed = py::make_tuple(arguments...);
  return checked([&] { return PyObject_CallObject(function.ptr(), packed.ptr()); });
}

/// Other threads run while one lives.
class WithoutGil {
 public:
  WithoutGil() { resting = PyEval_SaveThread(); }
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() { resume(); }

 private:
  friend class WithGil;

  /// False if the thread has the GIL already.
  static bool resume() {
    PyThreadState* const state = std::exchange(resting, nullptr);
    if (state != nullptr) outlasting_exit([&] { PyEval_RestoreThread(state); });
    return state != nullptr;
  }

  static inline thread_local PyThreadState* resting = nullptr;
};

/// For a thread of Python's, with or without the GIL.
class WithGil {
 public:
  WithGil() : resumed_(WithoutGil::resume()) {}
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;
  ~WithGil() {
    if (resumed_) WithoutGil::resting = PyEval_SaveThread();
  }

 private:
  bool resumed_;
};

}  // namespace seriatim::python
