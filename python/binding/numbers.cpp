#include "binding/numbers.hpp"

#include <gmp.h>

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>
#include <string>

#include "model/text.hpp"
#include "model/value_parts.hpp"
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

py::object attribute(py::handle object, const char* name) {
  return checked([&] { return PyObject_GetAttrString(object.ptr(), name); });
}

bool is_a(py::handle object, Import& type) {
  const py::handle kind = type.get();
  const int answer = outlasting_exit([&] { return PyObject_IsInstance(object.ptr(), kind.ptr()); });
  if (answer < 0) throw py::error_already_set();
  return answer != 0;
}

Value integer_of(py::handle object) {
  int overflow = 0;
  const py::object integer = checked([&] { return PyNumber_Index(object.ptr()); });
  const long long small = PyLong_AsLongLongAndOverflow(integer.ptr(), &overflow);
  if (overflow == 0) return small;
  const py::object hexadecimal = checked([&] { return PyNumber_ToBase(integer.ptr(), 16); });
  const std::string digits = rebased(hexadecimal.cast<std::string>(), 0, 10);
  return parse_number(digits, digits.size());
}

py::object python_integer(const Value& integer) {
  if (const std::optional<std::int64_t> small = integer.to_int64()) return py::int_(*small);
  const std::string digits = rebased(integer.to_string(), 10, 16);
  return checked([&] { return PyLong_FromString(digits.c_str(), nullptr, 16); });
}

constinit Import fraction_type("fractions", "Fraction");
constinit Import decimal_type("decimal", "Decimal");
constinit Import rational_type("numbers", "Rational");
constinit Import real_type("numbers", "Real");

const Value& power_of_ten(int exponent) {
  constexpr std::size_t kMostPlaces = 350;
  // Never destroyed, since a daemon thread may still be here at exit.
  static const auto* const kPowers = [] {
    auto* const powers = new std::vector<Value>{1};
    while (powers->size() <= kMostPlaces) powers->push_back(powers->back() * 10);
    return powers;
  }();
  return kPowers->at(exponent);
}

/// digits / 10^places.
struct Decimal {
  std::int64_t digits = 0;
  int places = -1;
};

/// The shortest decimal that reads back as the number, and the nearest of several.
Decimal printed(std::floating_point auto size) {
  std::array<char, 32> text{};
  // Without a format, a large number would get all the digits of its binary value.
  const char* const end = std::to_chars(text.begin(), text.end(), size, std::chars_format::scientific).ptr;
  Decimal decimal;
  const char* next = text.data();
  for (; *next != 'e'; ++next) {
    if (*next != '.') decimal = {(decimal.digits * 10) + (*next - '0'), decimal.places + 1};
  }
  int exponent = 0;
  std::from_chars(next + 2, end, exponent);
  decimal.places += next[1] == '-' ? exponent : -exponent;
  return decimal;
}

/// The same without any text, which takes a third of the time of solving an array. It follows Giulietti's Schubfach,
/// for the doubles from about 10⁻⁹ to 10¹⁵, on which 128 bits are exact.
Decimal printed_quickly(double size) {
  constexpr int kMostPlaces = 25;
  static constexpr auto kFives = [] {
    std::array<std::int64_t, kMostPlaces + 1> powers = {1};
    for (int places = 1; places <= kMostPlaces; ++places) powers[places] = powers[places - 1] * 5;
    return powers;
  }();
  // size = mantissa / 2^twos.
  constexpr std::int64_t kLeadingBit = std::int64_t{1} << 52;
  const auto bits = std::bit_cast<std::int64_t>(size);
  const std::int64_t mantissa = kLeadingBit | (bits & (kLeadingBit - 1));
  const int twos = 1075 - static_cast<int>(bits >> 52);
  // So many places put neighbouring doubles from 1 to 10 apart. The factor is log₁₀ 2.
  const int places = ((twos * 78'913) >> 18) + 1;
  if (twos < 2 || places > kMostPlaces || mantissa == kLeadingBit) return printed(size);

  // In the last place with `shift` bits after the point: the number, and how far a decimal may be from it.
  const int shift = twos - places + 1;
  const Wide exact = Wide{mantissa} * 2 * kFives[places];
  const std::int64_t reach = kFives[places];
  const auto whole = static_cast<std::int64_t>(exact >> shift);
  const std::int64_t one = std::int64_t{1} << shift;
  const auto rest = static_cast<std::int64_t>(exact & (one - 1));
  // At most one multiple of 10 is within reach. It is shorter than all others.
  const std::int64_t tens = (whole + ((rest + reach) >> shift)) / 10 * 10;
  const bool is_within_reach = tens > whole + ((rest - reach) >> shift);
  const std::int64_t nearest = whole + (2 * rest + (whole & 1) > one ? 1 : 0);
  return {is_within_reach ? tens : nearest, places};
}

Value value_in(Decimal decimal) {
  if (decimal.places <= 0) return decimal.digits * power_of_ten(-decimal.places);
  constexpr int kPlacesInAWord = 18;
  if (decimal.places > kPlacesInAWord && decimal.digits % 10 == 0)
    return value_in({decimal.digits / 10, decimal.places - 1});
  const Value& scale = power_of_ten(decimal.places);
  return decimal.places <= kPlacesInAWord ? short_decimal(decimal.digits, *scale.to_int64()) : decimal.digits / scale;
}

Cell binary_cell(auto number) {
  if (std::isnan(number)) return {Cell::Kind::kMissing};
  if (std::isinf(number)) return {number > 0 ? Cell::Kind::kInfinite : Cell::Kind::kMinusInfinite};
  Decimal decimal =
      std::same_as<decltype(number), double> ? printed_quickly(std::abs(number)) : printed(std::abs(number));
  if (number < 0) decimal.digits = -decimal.digits;
  return {.value = value_in(decimal)};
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
  if (is_a(object, rational_type)) {
    return {.value = integer_of(attribute(object, "numerator")) / integer_of(attribute(object, "denominator"))};
  }
  if (is_a(object, decimal_type)) return decimal_cell(object);
  // NumPy's other floats print the shortest decimal of their own width.
  if (is_a(object, real_type)) return decimal_cell(decimal_type.get()(py::str(object)));
  // By name, since neither library need be installed.
  const std::string_view type = Py_TYPE(object.ptr())->tp_name;
  if (type == "numpy.bool_" || type == "numpy.bool")
    return {.value = py::bool_(py::reinterpret_borrow<py::object>(object)) ? 1 : 0};
  if (type == "NAType" || type.ends_with(".NAType")) return {Cell::Kind::kMissing};
  throw InputError(concat(shown(object), " is not a number"));
}

Value value_of(py::handle object) {
  Cell cell = cell_of(object);
  if (cell.kind != Cell::Kind::kNumber) throw InputError(concat(shown(object), " is not a finite number"));
  return std::move(cell.value);
}

py::object fraction_of(const Value& value) {
  if (const std::optional<std::int64_t> small = value.to_int64()) return call(fraction_type.get(), *small);
  return call(fraction_type.get(), python_integer(value.numerator()), python_integer(value.denominator()));
}

std::uint32_t index_of(py::handle object) {
  const Value index = integer_of(object);
  return index < 0 || index > UINT32_MAX ? UINT32_MAX : static_cast<std::uint32_t>(*index.to_int64());
}

}  // namespace seriatim::python
