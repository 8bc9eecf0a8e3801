#include "text/instance_json.hpp"

#include <ostream>
#include <utility>

#include "model/seats.hpp"
#include "model/text.hpp"

namespace seriatim {

WholeTable table_from_json(const Json& object, bool minimize) {
  std::vector<std::vector<WholeTable::Cell>> rows;
  for (const Json& row : object.at("values").array()) {
    std::vector<WholeTable::Cell>& cells = rows.emplace_back();
    for (const Json& cell : row.array()) {
      cells.push_back(cell.kind() == JsonKind::kNull ? WholeTable::Cell() : cell.value());
    }
    if (cells.size() != rows.front().size()) {
      row.refuse(concat("this row has ", cells.size(), " values, but the first has ", rows.front().size()));
    }
  }
  std::vector<Ranking> rankings;
  if (const std::optional<Json> given = object.find("rankings")) {
    for (const Json& row : given->array()) rankings.push_back(row.ids<Item>());
  }
  std::vector<std::size_t> capacities;
  if (const std::optional<Json> given = object.find("capacities")) {
    for (const Json& capacity : given->array()) capacities.push_back(capacity.natural(kMostSeats));
  }
  if (const std::optional<Json> given = object.given("minimize")) minimize = given->boolean();
  try {
    return WholeTable::from_rows(rows, minimize, capacities, std::move(rankings));
  } catch (const InputError& error) {
    object.refuse(error.what());
  }
}

Instance instance_from_json(const Json& object) {
  const WholeTable table = table_from_json(object);
  if (table.minimize || shapes_of(table).forbidden) object.refuse("an instance has no costs and no forbidden pairs");
  try {
    return as_instance(table);
  } catch (const InputError& error) {
    object.refuse(error.what());
  }
}

void write_instance_json(std::ostream& out, const Instance& instance) {
  const auto lead = [](Agent agent) { return agent == Agent(0) ? "\n  " : ",\n  "; };
  out << "{\"values\": [";
  for (const Agent agent : instance.agents()) out << lead(agent) << value_array(instance.values().row(agent));
  out << "\n], \"rankings\": [";
  for (const Agent agent : instance.agents()) out << lead(agent) << index_array(instance.ranking(agent));
  out << "\n]";
  if (instance.has_seats()) out << ", \"capacities\": " << index_array(seats_of(instance));
  out << "}\n";
}

}  // namespace seriatim
