// A Problem from Python's rows, from an array, or from a file.
#include <pybind11/stl.h>

#include <algorithm>
#include <cstring>

#include "binding/numbers.hpp"
#include "binding/parts.hpp"
#include "binding/streams.hpp"
#include "model/text.hpp"
#include "read/options.hpp"
#include "text/printable.hpp"

namespace seriatim::python {
namespace {

/// Fills the values of a table that has its names and its direction.
class Filler {
 public:
  /// `missing` is None, "forbid" or a number.
  Filler(ProblemTable& table, py::handle missing) : table_(table), forbids_missing_(py::str("forbid").equal(missing)) {
    if (!missing.is_none() && !forbids_missing_) missing_ = value_of(missing);
  }

  void fill(const py::object& rows) {
    if (!py::isinstance<py::buffer>(rows)) return fill_from_rows(rows);
    const py::buffer_info array = py::buffer(rows).request();
    const std::string& format = array.format;
    if (array.ndim == 2 && format == "d") return fill_from_array<double>(array);
    if (array.ndim == 2 && format == "f") return fill_from_array<float>(array);
    if (array.ndim == 2 && array.itemsize == 8 && (format == "l" || format == "q"))
      return fill_from_array<std::int64_t>(array);
    throw InputError("only an array of int64, float32 or float64 with two axes can be read as it stands");
  }

 private:
  void fill_from_rows(const py::object& rows) {
    for (const py::handle row : rows) {
      start_row(0);
      for (const py::handle object : row) add(placed([&] { return cell_of(object); }));
    }
  }

  template <class Number>
  void fill_from_array(const py::buffer_info& array) {
    const py::gil_scoped_release released;
    for (py::ssize_t agent = 0; agent < array.shape[0]; ++agent) {
      start_row(static_cast<std::size_t>(array.shape[1]));
      const char* place = static_cast<const char*>(array.ptr) + (agent * array.strides[0]);
      for (py::ssize_t item = 0; item < array.shape[1]; ++item, place += array.strides[1]) {
        Number number = 0;
        std::memcpy(&number, place, sizeof number);
        if constexpr (std::integral<Number>) {
          table_.values.back().emplace_back(number);
        } else {
          add(cell_of(number));
        }
      }
    }
  }

  void start_row(std::size_t width) {
    watch_();
    table_.values.emplace_back().reserve(width);
  }

  void add(Cell cell) {
    if (cell.kind != Cell::Kind::kNumber) cell = placed([&] { return stand_in(cell.kind); });
    table_.values.back().push_back(std::move(cell.value));
  }

  Cell stand_in(Cell::Kind kind) {
    if (kind == Cell::Kind::kMissing && missing_) return {.value = *missing_};
    if (kind == Cell::Kind::kMissing && !forbids_missing_) {
      throw InputError("there is no value; say what that means with missing=VALUE or missing='forbid'");
    }
    if (kind == (table_.minimize ? Cell::Kind::kMinusInfinite : Cell::Kind::kInfinite)) {
      throw InputError(concat("a pair cannot be infinitely good; only ", table_.minimize ? "inf" : "-inf",
                              " forbids one with minimize=", table_.minimize ? "True" : "False"));
    }
    table_.forbidden.emplace_back(table_.values.size() - 1, table_.values.back().size());
    return {};
  }

  Cell placed(const auto& read) const {
    const auto called = [](std::size_t index, const std::vector<std::string>& names) {
      return index < names.size() ? excerpt(names[index]) : concat(index);
    };
    try {
      return read();
    } catch (const InputError& error) {
      throw InputError(concat("agent ", called(table_.values.size() - 1, table_.agent_names), ", item ",
                              called(table_.values.back().size(), table_.item_names), ": ", error.what()));
    }
  }

  ProblemTable& table_;
  bool forbids_missing_;
  std::optional<Value> missing_;
  SignalWatch watch_;
};

Problem problem_of(ProblemTable table, const py::object& rows, py::handle missing) {
  if (py::isinstance<Instance>(rows)) {
    const auto& instance = rows.cast<const Instance&>();
    const bool ranks = table.rankings.empty() && !table.minimize && !instance.given_ranking(Agent(0)).empty();
    for (const Agent agent : instance.agents()) {
      table.values.emplace_back(instance.values().row(agent).begin(), instance.values().row(agent).end());
      if (!ranks) continue;
      table.rankings.emplace_back();
      for (const Item item : instance.given_ranking(agent)) table.rankings.back().push_back(item.index());
    }
  } else {
    Filler(table, missing).fill(rows);
  }
  const py::gil_scoped_release released;
  return Problem(std::move(table));
}

Problem problem_in(const py::object& file, const std::string& name, const ReadingOptions& given) {
  const ReadingOptions options = given;  // NOLINT(performance-unnecessary-copy-initialization): safe from other threads
  PythonFile bytes(file);
  const py::gil_scoped_release released;
  return read_problem(bytes, printable(name), options);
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
