// Whether each row is one pair of an agent and an item, and in which columns.
#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

struct ListRoles {
  Columns agents;
  const Column* item = nullptr;
  Columns values;
};

/// What the headings say. A name is better than an id for either side.
ListRoles labelled_roles(const Survey& survey) {
  ListRoles roles;
  if (!survey.worded) return roles;
  const Columns items = columns_where(
      survey.open, [](const Column& column) { return column.label.of_items() && !column.label.of_values(); });
  if (!items.empty()) roles.item = items.front();
  roles.values = columns_where(survey.open, [](const Column& column) {
    return column.label.of_values() && (!column.of_words() || !column.label.mentions(kBurden));
  });
  // In "student,choice,project" the choice is a rank.
  if (roles.values.empty() && items.size() == 2) {
    roles.values =
        columns_where(items, [](const Column& column) { return column.label.mentions(kChoice) && !column.of_words(); });
    if (roles.values == Columns{items.front()}) roles.item = items.back();
  }
  const Columns parts = columns_where(
      survey.open, [](const Column& column) { return column.label.says(kNamePart) && column.of_words(); });
  roles.agents = parts.size() >= 2
                     ? parts
                     : columns_where(survey.open, [](const Column& column) { return column.label.of_agents(); });
  // A lone "id" may only number the rows.
  const auto repeats = [](const Column* column) { return !column->is_unique(); };
  if (parts.size() < 2 && !roles.agents.empty()) {
    const auto repeating = std::ranges::find_if(roles.agents, repeats);
    roles.agents = {repeating == roles.agents.end() ? roles.agents.front() : *repeating};
  }
  return roles;
}

/// Three columns without labels for all: the last is headed as values, or the second holds words.
bool is_plain_list(const Corner& corner) {
  const Label& item = corner.columns[1]->label;
  if (item.says(kNamePart)) return false;
  if (corner.columns[2]->label.of_values() && (labels_agents(corner.cell()) || item.of_items()) && !item.of_values())
    return true;
  const bool headed = corner.top[2].kind == CellKind::kText;
  // With "name,a,b" above a row "Ann,high,3", the fault is text in a table.
  const bool is_one_row = headed && corner.down(1, headed).size() == 1 && !item.of_items();
  return mostly_text(corner.down(1, headed)) && !mostly_text(corner.down(2, headed)) && !is_one_row;
}

/// A header's words do not come again as an agent or an item.
bool plain_list_has_header(const Corner& corner) {
  const auto recurs = [&](std::size_t at) {
    return std::ranges::count(corner.down(at, true), corner.top[at].text, &SampledCell::text) > 0;
  };
  return corner.top[2].kind == CellKind::kText && !recurs(0) && !recurs(1);
}

/// With more than three columns, it takes labels or a pattern of pairs to make a list.
bool is_wide_list(const Survey& survey, const ListRoles& roles) {
  if (survey.open.size() < 3) return false;
  const Column& agent = roles.agents.empty() ? *survey.open[0] : *roles.agents[0];
  const Column& item = roles.item != nullptr ? *roles.item : *survey.open[&agent == survey.open[1] ? 0 : 1];
  if (&agent == &item || item.label.says(kNamePart)) return false;
  const std::size_t numeric = std::ranges::count_if(survey.open, &Column::of_numbers);
  const bool labelled = !roles.values.empty() && roles.item != nullptr;
  if (labelled && !roles.agents.empty() && Share{count_distinct(agent.body()), agent.filled} <= kTwoThirds) return true;
  if (labelled && item.of_words() && !roles.agents.empty() && (numeric <= 2 || !agent.is_unique())) return true;
  return (!roles.values.empty() || (item.of_words() && numeric <= 2)) && pair_up(agent, item);
}

}  // namespace

bool pair_up(const Column& agents, const Column& items) {
  const std::size_t depth = std::min(agents.body().size(), items.body().size());
  std::vector<SampledCell> numbered(items.body().begin(), items.body().begin() + static_cast<std::ptrdiff_t>(depth));
  for (SampledCell& cell : numbered) cell.whole = cell.kind == CellKind::kText ? 0 : cell.whole;
  return count_distinct(numbered) < depth && look_like_pairs(agents.body().first(depth), numbered);
}

bool propose_list(Survey& survey) {
  const ReadingOptions& options = survey.options;
  Reading& reading = survey.reading;
  const bool forced = options.layout == "list" || (options.layout == "auto" && !reading.items.empty() &&
                                                   (!reading.seats_column || !reading.agents.empty()));
  if (!forced && (options.layout != "auto" || reading.values.size() > 1 || options.names == "no")) return false;
  ListRoles roles = labelled_roles(survey);
  const bool untouched = reading.agents.empty() && reading.items.empty() && reading.values.empty();
  const bool labelled =
      !roles.agents.empty() && roles.item != nullptr && roles.values.size() == 1 && roles.agents[0] != roles.item;
  if (untouched && survey.open.size() == 3 && !labelled) {
    const Corner corner(survey.open);
    if (!forced && !is_plain_list(corner)) return false;
    survey.settle_header(survey.header.value_or(plain_list_has_header(corner)));
    roles = {};
  } else if (!forced && !(labelled && survey.open.size() == 3) && !is_wide_list(survey, roles)) {
    if (reading.values.empty() || roles.item == nullptr || !roles.item->of_words()) return false;
  }

  reading.layout = Layout::kList;
  if (reading.agents.empty()) reading.agents = survey.take(roles.agents);
  if (reading.items.empty() && roles.item != nullptr) reading.items = survey.take({roles.item});
  for (Indices* const side : {&reading.agents, &reading.items}) {
    const Columns rest = columns_where(
        survey.open, [&](const Column& column) { return std::ranges::count(roles.values, &column) == 0; });
    if (side->empty() && !rest.empty()) *side = survey.take({rest.front()});
  }
  const Columns seats =
      columns_where(survey.open, [](const Column& column) { return column.label.of_seats() && column.numbers > 0; });
  const bool are_given = options.seats_in || options.capacities || survey.values_given();
  if (seats.size() == 1 && survey.open.size() > 1 && !are_given) reading.seats_column = survey.take(seats).front();
  if (reading.values.empty()) {
    Columns values = roles.values.empty() ? survey.open : roles.values;
    if (values.size() > 1) values = columns_where(values, [](const Column& column) { return !column.of_words(); });
    if (values.size() > 1) survey.rival = values[1];
    if (!values.empty()) reading.values = survey.take({values.front()});
  }
  if (reading.agents.empty() || reading.items.empty() || reading.values.size() != 1) {
    survey.refuse("a list needs an agent, an item and one column of values",
                  {{"if they are in the last", concat("--values-in @", survey.frame.columns.back() + 1)}});
  }
  const Column* const value = survey.column(reading.values.front());
  survey.settle_header(survey.header.value_or(value != nullptr && value->cells[0].kind == CellKind::kText));
  return true;
}

}  // namespace seriatim::reading
