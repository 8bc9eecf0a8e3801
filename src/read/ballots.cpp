#include "read/cells/scores.hpp"
#include "read/content.hpp"

namespace seriatim::reading {
namespace {

/// For each chosen item, its number among the names.
Indices columns_among(const Texts& names, const Ballots& ballots, const Source& source) {
  constexpr std::ptrdiff_t kMostPassedOver = 5;
  Indices columns(ballots.items.size(), SIZE_MAX);
  for (std::size_t column = 0; column < names.size(); ++column) {
    const auto chosen = ballots.numbers.find(typed_form(names[column]));
    if (chosen != ballots.numbers.end()) columns[chosen->second] = column;
  }
  const std::ptrdiff_t strays = std::ranges::count(columns, SIZE_MAX);
  if (strays == 0) return columns;
  std::string ignoring;
  for (std::size_t at = 0; at < columns.size() && strays <= kMostPassedOver; ++at) {
    if (columns[at] == SIZE_MAX) ignoring += " --ignore " + shell_word(ballots.items[at].name);
  }
  const Ballots::Item& item = ballots.items[std::ranges::find(columns, SIZE_MAX) - columns.begin()];
  const auto near = std::ranges::find_if(names, [&](const std::string& name) { return are_near(name, item.name); });
  const std::string hint = near == names.end() ? "which are " + first_names(names) : "though " + excerpt(*near) + " is";
  source.refuse(item.place, concat(excerpt(item.name), " is not among the items that have capacities, ", hint),
                {{"to pass over such choices", std::string(trim(ignoring))}});
}

}  // namespace

void Ballots::add(std::size_t agent, std::string_view item, std::size_t rank, Place place, const Source& source) {
  const std::size_t number = numbers.try_emplace(typed_form(item), items.size()).first->second;
  if (number == items.size()) items.push_back({clean_name(item), place});
  source.check_size(agent + 1, items.size(), place);
  ++items[number].picks;
  picks.push_back({agent, number, rank});
  const auto [last, is_first] = last_picks.try_emplace(agent, number);
  if (is_first) return;
  (last->second == number ? items[number].follows_itself : items[number].follows_another) = true;
  items[last->second].is_followed |= last->second != number;
  last->second = number;
}

void score_ballots(Content& content, const Source& source) {
  const Ballots& ballots = *content.ballots;
  Preferences& table = content.table;
  if (ballots.items.empty()) source.refuse({}, "nobody has made a choice");
  if (!content.has_list_of_items) table.item_names = texts_from(ballots.items, &Ballots::Item::name);
  const Indices columns = columns_among(table.item_names, ballots, source);
  table.item_count = table.item_names.size();
  source.check_size(table.agent_count, table.item_count);
  // Gaps and repeats keep their places, so there can be more places than items.
  const std::size_t places = std::ranges::max(ballots.picks, {}, &Ballots::Pick::rank).rank + 1;
  const Scores scores = Scores::of_rankings(std::max(table.item_count, places), source);
  table.entries.assign(table.agent_count * table.item_count, scores.unlisted.value_or(Entry{}));
  std::vector<bool> listed(table.entries.values.size());
  std::set<std::size_t> repeaters;
  std::size_t scored = 0;
  for (const auto& [agent, item, rank] : ballots.picks) {
    const std::size_t cell = (agent * table.item_count) + columns[item];
    if (listed[cell] && repeaters.insert(agent).second) content.repeaters.push_back(table.agent_names[agent]);
    const bool counts = !listed[cell] && rank < scores.by_place.size();
    if (counts) table.entries.set(cell, {scores.by_place[rank]});
    scored += counts ? 1 : 0;
    listed[cell] = true;
  }
  if (scored < listed.size() && !scores.unlisted) source.ask(doubt_blanks("--scores gives an unlisted item no cost"));
  if (scored < listed.size() && !scores.unlisted->forbidden) source.account.filler = scores.unlisted->value;
  content.place_scores = scores.by_place;
}

}  // namespace seriatim::reading
