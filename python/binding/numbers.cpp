#include "binding/numbers.hpp"

#include <gmp.h>

#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <string>

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"

namespace seriatim::python {
namespace {

/// Python converts long integers only to and from bases that are powers of two, and Value only to and from ten.
std::string rebased(const std::string& digits, int from, int to) {
  mpz_t number;
  mpz_init_set_str(number, digits.c_str(), from);
  std::string text(mpz_sizeinbase(number, to) + 2, '\0');
  mpz_get_str(text.data(), to, number);
  mpz_clear(number);
  text.resize(std::strlen(text.c_str()));
  return text;
}

py::object checked(PyObject* result) {
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

Value integer_of(py::handle object) {
  int overflow = 0;
  const py::object integer = checked(PyNumber_Index(object.ptr()));
  const long long small = PyLong_AsLongLongAndOverflow(integer.ptr(), &overflow);
  if (overflow == 0) return small;
  const std::string digits = rebased(checked(PyNumber_ToBase(integer.ptr(), 16)).cast<std::string>(), 0, 10);
  return parse_number(digits, digits.size());
}

py::object python_integer(const Value& integer) {
  if (const std::optional<std::int64_t> small = integer.to_int64()) return py::int_(*small);
  return checked(PyLong_FromString(rebased(integer.to_string(), 10, 16).c_str(), nullptr, 16));
}

constinit Import fraction_type("fractions", "Fraction");
constinit Import decimal_type("decimal", "Decimal");
constinit Import rational_type("numbers", "Rational");
constinit Import real_type("numbers", "Real");

const Value& power_of_ten(int exponent) {
  constexpr std::size_t kMostPlaces = 350;
  static const std::vector<Value> kPowers = [] {
    std::vector<Value> powers = {1};
    while (powers.size() <= kMostPlaces) powers.push_back(powers.back() * 10);
    return powers;
  }();
  return kPowers.at(exponent);
}

/// Such as -1.25e+07, with at most 17 digits. An array has millions, for which Value::parse() is too general.
Value from_scientific(const char* text, const char* end) {
  const bool negative = *text == '-';
  std::int64_t digits = 0;
  int places = -1;
  for (text += negative ? 1 : 0; *text != 'e'; ++text) {
    if (*text == '.') continue;
    digits = (digits * 10) + (*text - '0');
    ++places;
  }
  int exponent = 0;
  std::from_chars(text + 2, end, exponent);
  places += text[1] == '-' ? exponent : -exponent;
  const Value whole = negative ? -digits : digits;
  return places > 0 ? whole / power_of_ten(places) : whole * power_of_ten(-places);
}

Cell binary_cell(auto number) {
  if (std::isnan(number)) return {Cell::Kind::kMissing};
  if (std::isinf(number)) return {number > 0 ? Cell::Kind::kInfinite : Cell::Kind::kMinusInfinite};
  std::array<char, 32> text{};
  // Without a format, a large number would get all the digits of its binary value.
  const char* const end = std::to_chars(text.begin(), text.end(), number, std::chars_format::scientific).ptr;
  return {.value = from_scientific(text.data(), end)};
}

Cell decimal_cell(py::handle decimal) {
  constexpr int kLargestExponent = 1'000'000;
  if (decimal.attr("is_nan")().cast<bool>()) return {Cell::Kind::kMissing};
  if (decimal.attr("is_infinite")().cast<bool>()) return binary_cell(decimal.cast<double>());
  const Value exponent = integer_of(decimal.attr("as_tuple")().attr("exponent"));
  const Value digits = py::len(decimal.attr("as_tuple")().attr("digits"));
  if (exponent > kLargestExponent || exponent + digits < -kLargestExponent) {
    throw InputError(concat("a Decimal's exponent is past the limit of ", kLargestExponent));
  }
  const py::tuple ratio = decimal.attr("as_integer_ratio")();
  return {.value = integer_of(ratio[0]) / integer_of(ratio[1])};
}

std::string shown(py::handle object) { return excerpt(py::repr(object).cast<std::string>()); }

}  // namespace

Cell cell_of(double number) { return binary_cell(number); }
Cell cell_of(float number) { return binary_cell(number); }

Cell cell_of(py::handle object) {
  if (PyFloat_Check(object.ptr())) return binary_cell(PyFloat_AS_DOUBLE(object.ptr()));
  if (PyLong_Check(object.ptr())) return {.value = integer_of(object)};
  if (object.is_none()) return {Cell::Kind::kMissing};
  if (py::isinstance<py::str>(object)) return {.value = Value::parse(std::string(py::str(object)))};
  if (py::isinstance(object, rational_type.get())) {
    return {.value = integer_of(object.attr("numerator")) / integer_of(object.attr("denominator"))};
  }
  if (py::isinstance(object, decimal_type.get())) return decimal_cell(object);
  // NumPy's other floats print the shortest decimal of their own width.
  if (py::isinstance(object, real_type.get())) return decimal_cell(decimal_type.get()(py::str(object)));
  throw InputError(concat(shown(object), " is not a number"));
}

Value value_of(py::handle object) {
  Cell cell = cell_of(object);
  if (cell.kind != Cell::Kind::kNumber) throw InputError(concat(shown(object), " is not a finite number"));
  return std::move(cell.value);
}

py::object fraction_of(const Value& value) {
  if (const std::optional<std::int64_t> small = value.to_int64()) return fraction_type.get()(*small);
  return fraction_type.get()(python_integer(value.numerator()), python_integer(value.denominator()));
}

std::uint32_t index_of(py::handle object) {
  const Value index = integer_of(object);
  return index < 0 || index > UINT32_MAX ? UINT32_MAX : static_cast<std::uint32_t>(*index.to_int64());
}

}  // namespace seriatim::python
