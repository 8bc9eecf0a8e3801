#include "text/instance_json.hpp"

#include <ostream>

#include "model/text.hpp"

namespace seriatim {

Instance instance_from_json(const Json& object) {
  std::vector<std::vector<Value>> values;
  for (const Json& row : object.at("values").array()) {
    values.push_back(row.values());
    if (values.back().size() != values.front().size()) {
      row.refuse(concat("this row has ", values.back().size(), " values, but the first has ", values.front().size()));
    }
  }
  std::vector<std::vector<std::size_t>> rankings;
  if (const std::optional<Json> given = object.find("rankings")) {
    for (const Json& row : given->array()) {
      rankings.emplace_back();
      for (const Item item : row.ids<Item>()) rankings.back().push_back(item.index());
    }
  }
  try {
    return Instance::from_rows(values, rankings);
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
  out << "\n]}\n";
}

}  // namespace seriatim
