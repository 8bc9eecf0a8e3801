// What lets long C++ work run without the GIL, and still hear of Ctrl-C.
#pragma once

#include <chrono>
#include <istream>
#include <string>
#include <utility>

#include "binding/interpreter.hpp"

namespace seriatim::python {

/// Call it often, with or without the GIL. Now and then it runs Python's signal handlers, and throws what they raise.
class SignalWatch {
 public:
  void operator()() {
    constexpr std::chrono::milliseconds kPause(100);
    if (std::chrono::steady_clock::now() < next_) return;
    const WithGil held;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    next_ = std::chrono::steady_clock::now() + kPause;
  }

 private:
  std::chrono::steady_clock::time_point next_;
};

/// A binary file of Python's as a stream, from which Python's exceptions pass through. Make and end it with the GIL.
class PythonFile final : private std::streambuf, public std::iostream {
 public:
  explicit PythonFile(py::object file) : std::iostream(this), file_(std::move(file)) { exceptions(badbit); }

 private:
  using Traits = std::char_traits<char>;

  Traits::int_type underflow() override {
    constexpr int kPiece = 1 << 18;
    const WithGil held;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    piece_ = call(file_.attr("read1"), kPiece).cast<py::bytes>();
    setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
    return piece_.empty() ? Traits::eof() : Traits::to_int_type(piece_.front());
  }
  std::streamsize xsputn(const char* text, std::streamsize count) override {
    const WithGil held;
    call(file_.attr("write"), py::bytes(text, static_cast<std::size_t>(count)));
    call(file_.attr("flush"));
    return count;
  }

  py::object file_;
  std::string piece_;
};

}  // namespace seriatim::python
