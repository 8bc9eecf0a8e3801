// Python's numbers to exact values, and back. Every function needs the GIL.
#pragma once

#include <cstdint>
#include <vector>

#include "binding/interpreter.hpp"
#include "seriatim/value.hpp"

namespace seriatim::python {

/// A name from a module, looked up at its first use. It is never released, since the interpreter may be gone by then.
class Import {
 public:
  constexpr Import(const char* module, const char* name) : module_(module), name_(name) {}

  py::handle get() {
    if (found_ == nullptr) found_ = py::object(py::module_::import(module_).attr(name_)).release().ptr();
    return found_;
  }

 private:
  const char* module_;
  const char* name_;
  PyObject* found_ = nullptr;
};

/// What a cell of a table can hold.
struct Cell {
  enum class Kind : std::uint8_t { kNumber, kMissing, kInfinite, kMinusInfinite };

  Kind kind = Kind::kNumber;
  Value value = {};
};

/// A float is the decimal that Python prints for it. Throws InputError for what is no number, None, NaN or infinity.
Cell cell_of(py::handle object);
Cell cell_of(double number);
Cell cell_of(float number);
/// Throws InputError unless it is a finite number.
Value value_of(py::handle object);

py::object fraction_of(const Value& value);

py::list fractions_of(const auto& values) {
  py::list list;
  for (const Value& value : values) list.append(fraction_of(value));
  return list;
}

/// An index that no id can hold becomes one that no instance has, which leaves the verdict to whoever checks it.
std::uint32_t index_of(py::handle object);

template <class Key>
std::vector<Key> ids_of(py::handle indices) {
  std::vector<Key> ids;
  for (const py::handle index : indices) ids.emplace_back(index_of(index));
  return ids;
}

py::list indices_of(const auto& ids) {
  py::list list;
  for (const auto id : ids) list.append(id.index());
  return list;
}

}  // namespace seriatim::python
