// A Python learner in the middle of C++: the kit calls it, and it calls the kit's oracle and the prover's numbers.
#pragma once

#include <pybind11/pybind11.h>

#include <exception>
#include <memory>
#include <thread>
#include <utility>

#include "model/linear.hpp"
#include "seriatim/errors.hpp"
#include "seriatim/value.hpp"

namespace seriatim::python {

namespace py = pybind11;

/// One run of a learner. What it was handed may outlive the run, and is then refused rather than followed.
class LearnerCall {
 public:
  static constexpr const char* kOver = "an oracle and its unknowns last only while the learner runs on their instance";

  explicit LearnerCall(std::size_t table_cells) : cells(table_cells) {}

  /// Runs C++ for the learner. The kit ends a run by throwing, so the learner sees an exception that `except
  /// Exception` lets by, and the real one waits for finish().
  auto serve(const auto& action) {
    if (!running_) throw InputError(kOver);
    if (std::this_thread::get_id() != thread_)
      throw InputError("an oracle answers only the thread that it was given to");
    if (!stopped_) {
      try {
        return action();
      } catch (const py::error_already_set&) {
        throw;
      } catch (...) {
        stopped_ = std::current_exception();
      }
    }
    PyErr_SetNone(py::module_::import("seriatim._errors").attr("RunEnded").ptr());
    throw py::error_already_set();
  }

  /// Ends the run, and throws what serve() has held back or else what the learner has thrown. Ctrl-C comes before both.
  void finish(const std::exception_ptr& thrown) {
    running_ = false;
    if (run) run.attr("over") = true;
    const std::exception_ptr stopped = std::exchange(stopped_, nullptr);
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const py::error_already_set& error) {
      if (!stopped || error.matches(PyExc_KeyboardInterrupt)) throw;
    } catch (...) {
      if (!stopped) throw;
    }
    if (stopped) std::rethrow_exception(stopped);
  }

  std::size_t cells;
  // In a proof: the Run of symbolic.py that its Unknowns belong to, and who settles their comparisons.
  py::object run;
  std::shared_ptr<Arbiter> arbiter;

 private:
  bool running_ = true;
  std::thread::id thread_ = std::this_thread::get_id();
  std::exception_ptr stopped_;
};

/// A Fraction, or an Unknown during a proof.
py::object number_for(const std::shared_ptr<LearnerCall>& call, const Value& value);
/// The way back, for a learner's payments and states.
Value number_from(const std::shared_ptr<LearnerCall>& call, py::handle number);

}  // namespace seriatim::python
