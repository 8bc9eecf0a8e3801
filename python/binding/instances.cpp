// Instances of the model, their oracle, and the generators.
#include <pybind11/stl.h>

#include "binding/numbers.hpp"
#include "binding/parts.hpp"
#include "model/shape.hpp"
#include "seriatim/generate.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/oracle.hpp"

namespace seriatim::python {
namespace {

Instance instance_of(const py::iterable& rows, const py::iterable& rankings, const py::iterable& capacities) {
  std::vector<std::vector<Value>> values;
  for (const py::handle row : rows) {
    values.emplace_back();
    for (const py::handle cell : row) values.back().push_back(value_of(cell));
  }
  std::vector<Ranking> orders;
  for (const py::handle ranking : rankings) orders.push_back(ids_of<Item>(ranking));
  std::vector<std::size_t> seats;
  for (const py::handle capacity : capacities) seats.push_back(index_of(capacity));
  return {table_of_rows(values), orders, seats};
}

py::list row_of(const Instance& instance, std::size_t agent) {
  if (agent >= instance.agent_count()) throw py::index_error("there is no such agent");
  return fractions_of(instance.values().row(Agent(agent)));
}

py::list all_rankings(const Instance& instance) {
  py::list rankings;
  for (const Agent agent : instance.agents()) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    rankings.append(indices_of(instance.ranking(agent)));
  }
  return rankings;
}

}  // namespace

void bind_instances(py::module_& core) {
  py::class_<Instance>(core, "Instance")
      .def(py::init(&instance_of))
      .def_property_readonly("agents", &Instance::agent_count)
      .def_property_readonly("items", &Instance::item_count)
      .def("capacity", [](const Instance& self, std::size_t item) { return self.item_capacity(Item(item)); })
      .def("row", &row_of)
      .def("rankings", &all_rankings)
      .def("same_as", &Instance::operator==)
      .def("play", [](const Instance& self, py::handle order) { return indices_of(self.play(ids_of<Agent>(order))); })
      .def("welfare", [](const Instance& self, py::handle items) {
        return fraction_of(self.welfare(Matching(ids_of<Item>(items))));
      });

  py::class_<TableOracle>(core, "TableOracle")
      .def(py::init<Instance>())
      .def_property_readonly("queries", &TableOracle::query_count)
      .def("query", [](TableOracle& self, py::handle agent, py::handle after) {
        const Answer answer = self.query(Agent(index_of(agent)), ids_of<Agent>(after));
        return py::make_tuple(answer.item.index(), fraction_of(answer.value));
      });

  py::dict families;
  for (const Family family : {Family::kUniform, Family::kTies, Family::kCorrelated, Family::kSameOrder,
                              Family::kProduct, Family::kDrift, Family::kShuffledDrift, Family::kTurning}) {
    families[py::cast(name(family))] = static_cast<int>(family);
  }
  core.attr("families") = families;
  core.def(
      "generate",
      [](std::uint8_t family, std::size_t agents, std::size_t items, std::uint64_t seed, bool random_ties) {
        return generate(
            {static_cast<Family>(family), agents, items, seed, random_ties ? TieOrder::kRandom : TieOrder::kByItem});
      },
      py::call_guard<WithoutGil>());
  core.def("decode_instance", [](const py::bytes& data, std::size_t most_agents, std::size_t most_extra_items) {
    const std::string_view text = data;
    return decode_instance(std::vector<std::uint8_t>(text.begin(), text.end()), {most_agents, most_extra_items});
  });
}

}  // namespace seriatim::python
