#include "text/instance_json.hpp"

#include <ostream>
#include <utility>

#include "model/seats.hpp"
#include "model/shape.hpp"

namespace seriatim {

Instance instance_from_json(const Json& object) {
  std::vector<std::vector<Value>> values;
  for (const Json& row : object.at("values").array()) {
    values.push_back(row.values());
    if (values.back().size() != values.front().size()) {
      row.refuse(concat("this row has ", values.back().size(), " values, but the first has ", values.front().size()));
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
  try {
    const std::size_t agents = values.size();
    const std::size_t items = values.empty() ? 0 : values.front().size();
    return {Table<Value>(agents, items, cells_of(std::move(values))), std::move(rankings), std::move(capacities)};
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
