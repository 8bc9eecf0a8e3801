// A Problem from Python's rows, from an array, or from a file.
#include <pybind11/stl.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <map>

#include "binding/numbers.hpp"
#include "binding/parts.hpp"
#include "binding/streams.hpp"
#include "model/large_vector.hpp"
#include "model/shape.hpp"
#include "model/slots.hpp"
#include "problem/given_table.hpp"
#include "read/options.hpp"
#include "read/read_problem.hpp"
#include "text/printable.hpp"

namespace seriatim::python {
namespace {

/// Turns rows or an array into exact values, and adds the pairs that they forbid to the terms.
class Filler {
 public:
  /// `missing` is None, "forbid" or a number.
  Filler(ProblemTable& terms, py::handle missing) : terms_(terms), forbids_missing_(py::str("forbid").equal(missing)) {
    if (!missing.is_none() && !forbids_missing_) missing_ = value_of(missing);
  }

  Table<Value> fill(const py::object& rows) {
    if (!py::isinstance<py::buffer>(rows)) return from_rows(rows);
    const py::buffer_info array = py::buffer(rows).request();
    const std::string& format = array.format;
    if (array.ndim == 2 && format == "d") return from_array<double>(array);
    if (array.ndim == 2 && format == "f") return from_array<float>(array);
    if (array.ndim == 2 && array.itemsize == 8 && (format == "l" || format == "q"))
      return from_array<std::int64_t>(array);
    throw InputError("only an array of int64, float32 or float64 with two axes can be read as it stands");
  }

 private:
  /// An earlier cell of the array.
  struct Converted {
    double number;
    const Value* value;
  };

  Table<Value> from_rows(const py::object& rows) {
    std::vector<std::vector<Value>> values;
    for (const py::handle row : rows) {
      watch_();
      std::vector<Value>& own = values.emplace_back();
      for (const py::handle object : row)
        own.push_back(placed(values.size() - 1, own.size(), [&] { return cell_of(object); }));
    }
    return table_of_rows(std::move(values));
  }

  template <class Number>
  Table<Value> from_array(const py::buffer_info& array) {
    const WithoutGil released;
    const auto agents = static_cast<std::size_t>(array.shape[0]);
    const auto items = static_cast<std::size_t>(array.shape[1]);
    std::vector<Value> cells = large_vector<Value>(agents * items);
    for (std::size_t agent = 0; agent < agents; ++agent) {
      watch_();
      cells.resize(cells.size() + items);
      const std::span<Value> row = std::span(cells).last(items);
      const char* place = static_cast<const char*>(array.ptr) + (static_cast<py::ssize_t>(agent) * array.strides[0]);
      for (std::size_t item = 0; item < items; ++item, place += array.strides[1]) {
        Number number = 0;
        std::memcpy(&number, place, sizeof number);
        if constexpr (std::integral<Number>) {
          row[item] = number;
        } else {
          // Equal cells share one number, which saves time and memory here and in the solvers.
          Converted& known = converted_[std::bit_cast<std::int64_t>(double{number})];
          const bool is_known = known.value != nullptr && known.number == number;
          row[item] = is_known ? *known.value : placed(agent, item, [&] { return cell_of(number); });
          if (std::isfinite(number)) known = {number, &row[item]};
        }
      }
    }
    return {agents, items, std::move(cells)};
  }

  Value stand_in(Cell::Kind kind, std::size_t agent, std::size_t item) {
    if (kind == Cell::Kind::kMissing && missing_) return *missing_;
    if (kind == Cell::Kind::kMissing && !forbids_missing_) {
      throw InputError("there is no value; say what that means with missing=VALUE or missing='forbid'");
    }
    if (kind == (terms_.minimize ? Cell::Kind::kMinusInfinite : Cell::Kind::kInfinite)) {
      throw InputError(concat("a pair cannot be infinitely good; only ", terms_.minimize ? "inf" : "-inf",
                              " forbids one with minimize=", terms_.minimize ? "True" : "False"));
    }
    terms_.forbidden.emplace_back(agent, item);
    return {};
  }

  Value placed(std::size_t agent, std::size_t item, const auto& read) {
    const auto called = [](std::size_t index, const std::vector<std::string>& names) {
      return index < names.size() ? excerpt(names[index]) : concat(index);
    };
    try {
      Cell cell = read();
      return cell.kind == Cell::Kind::kNumber ? std::move(cell.value) : stand_in(cell.kind, agent, item);
    } catch (const InputError& error) {
      throw InputError(concat("agent ", called(agent, terms_.agent_names), ", item ", called(item, terms_.item_names),
                              ": ", error.what()));
    }
  }

  ProblemTable& terms_;
  bool forbids_missing_;
  std::optional<Value> missing_;
  SignalWatch watch_;
  Slots<Converted> converted_;
};

Table<Value> values_and_rankings(const Instance& instance, ProblemTable& terms) {
  if (terms.rankings.empty() && !terms.minimize && !instance.given_ranking(Agent(0)).empty()) {
    for (const Agent agent : instance.agents()) {
      terms.rankings.emplace_back();
      for (const Item item : instance.given_ranking(agent)) terms.rankings.back().push_back(item.index());
    }
  }
  return instance.values();
}

/// `by_item` may give some items their seats, in place of the terms' list for all.
Problem problem_of(ProblemTable terms, const py::object& rows, py::handle missing,
                   const std::map<std::size_t, std::size_t>& by_item) {
  Table<Value> values = py::isinstance<Instance>(rows) ? values_and_rankings(rows.cast<const Instance&>(), terms)
                                                       : Filler(terms, missing).fill(rows);
  const WithoutGil released;
  GivenSeats seats(terms.capacities.begin(), terms.capacities.end());
  for (const auto& [item, count] : by_item) {
    if (item >= values.item_count()) throw InputError(concat("capacities has an item ", item, ", but there is none"));
    seats.resize(values.item_count());
    seats[item] = count;
  }
  return checked_problem(std::move(terms), std::move(values), std::move(seats));
}

Problem problem_in(const py::object& file, const std::string& name, const ReadingOptions& given,
                   const std::optional<reading::NamedSeats>& seats) {
  const ReadingOptions options = given;  // NOLINT(performance-unnecessary-copy-initialization): safe from other threads
  PythonFile bytes(file);
  const WithoutGil released;
  return reading::read_with_advice(reading::Input(bytes, printable(name)), options, {.named = seats});
}

py::object infeasibility_of(const Problem& problem) {
  const std::optional<Infeasibility>& fault = problem.infeasibility();
  if (!fault) return py::none();
  return py::make_tuple(fault->explanation, indices_of(fault->agents), indices_of(fault->items));
}

std::vector<std::string> listed(const auto& names) { return {names.begin(), names.end()}; }

}  // namespace

void bind_problems(py::module_& core) {
  py::class_<ProblemTable>(core, "ProblemTable")
      .def(py::init())
      .def_readwrite("minimize", &ProblemTable::minimize)
      .def_readwrite("capacities", &ProblemTable::capacities)
      .def_readwrite("forbidden", &ProblemTable::forbidden)
      .def_readwrite("agent_names", &ProblemTable::agent_names)
      .def_readwrite("item_names", &ProblemTable::item_names)
      .def_readwrite("rankings", &ProblemTable::rankings)
      .def_readwrite("partial", &ProblemTable::partial)
      .def_readwrite("seats", &ProblemTable::seats)
      .def_readwrite("seed", &ProblemTable::seed);

  py::class_<ReadingOptions> options(core, "ReadingOptions");
  options.def(py::init());
  for (const reading::Option& option : reading::kOptions) {
    std::string name(option.flag.substr(2));
    std::ranges::replace(name, '-', '_');
    std::visit([&](auto member) { options.def_readwrite(name.c_str(), member); }, option.member);
  }

  py::class_<Problem>(core, "Problem")
      .def(py::init(&problem_of))
      .def_static("read", &problem_in)
      .def_property_readonly("agents", [](const Problem& self) { return listed(self.agent_names()); })
      .def_property_readonly("items", [](const Problem& self) { return listed(self.item_names()); })
      .def_property_readonly("minimizes", &Problem::minimizes)
      .def_property_readonly("summary", &Problem::summary)
      .def_property_readonly("notes", &Problem::notes)
      .def_property_readonly("warnings", &Problem::warnings)
      .def_property_readonly("infeasibility", &infeasibility_of);
}

}  // namespace seriatim::python
