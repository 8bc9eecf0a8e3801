#include "read/ballots.hpp"

#include <algorithm>
#include <utility>

#include "model/text.hpp"
#include "read/cells/scores.hpp"
#include "read/content.hpp"
#include "read/register.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {

void Ballots::add_pick(std::string_view item, std::size_t rank, Place place, const Source& source) {
  const auto [entry, is_new] = numbers_.try_emplace(typed_form(item), items_.size());
  if (is_new) items_.push_back({clean_name(item), place});
  source.check_size(agent_count_, items_.size(), place);
  ++items_[entry->second].picks;
  picks_.push_back({agent_count_ - 1, entry->second, rank});
}

std::vector<std::size_t> Ballots::columns_among(const std::vector<std::string>& names, const Source& source) const {
  std::vector<std::size_t> columns(items_.size(), names.size());
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (const auto chosen = numbers_.find(typed_form(names[column])); chosen != numbers_.end())
      columns[chosen->second] = column;
  }
  const auto stray = std::ranges::find(columns, names.size());
  if (stray == columns.end()) return columns;
  const Item& item = items_[static_cast<std::size_t>(stray - columns.begin())];
  const auto near = std::ranges::find_if(names, [&](const std::string& name) { return are_near(name, item.name); });
  source.refuse(item.place, concat(excerpt(item.name), " is not among the items that have capacities",
                                   near == names.end() ? concat(", which are ", first_names(names))
                                                       : concat(", though ", excerpt(*near), " is"),
                                   "; correct it, list it there, or pass over it with --ignore"));
}

void Ballots::warn_of_slips(const Source& source) const {
  constexpr std::size_t kMostCompared = 20'000;
  std::size_t compared = 0;
  std::vector<std::string> slips;
  for (const Item& rare : items_) {
    for (auto usual = items_.begin(); rare.picks <= 2 && usual != items_.end() && ++compared < kMostCompared; ++usual) {
      if (std::pair(usual->picks, &rare) <= std::pair(rare.picks, &*usual) || !are_near(rare.name, usual->name))
        continue;
      slips.push_back(concat(excerpt(rare.name), " (line ", rare.place.line, ") and ", excerpt(usual->name)));
      break;
    }
  }
  if (slips.empty()) return;
  source.warn(
      concat(first_few(slips), " are read as different items; with --capacities, only the items listed there pass"));
}

void Ballots::score(Content& content, const Source& source) const {
  Preferences& table = content.table;
  if (items_.empty()) source.refuse({}, "nobody has made a choice");
  if (table.item_names.empty()) {
    for (const Item& item : items_) table.item_names.push_back(item.name);
    warn_of_slips(source);
  }
  const std::vector<std::size_t> columns = columns_among(table.item_names, source);
  table.agent_count = agent_count_;
  table.item_count = table.item_names.size();
  source.check_size(table.agent_count, table.item_count);
  // Gaps and repeats keep their places, so there can be more places than items.
  const Scores scores =
      Scores::of_rankings(std::max(table.item_count, std::ranges::max(picks_, {}, &Pick::rank).rank + 1), source);
  const auto name_of = [&](std::size_t agent) {
    return table.agent_names.empty() ? concat("agent ", agent) : table.agent_names[agent];
  };

  std::vector<const Pick*> kept;
  std::vector<std::size_t> last_chooser(items_.size(), agent_count_);
  std::vector<std::size_t> pick_counts(agent_count_);
  std::vector<std::string> repeaters;
  for (const Pick& pick : picks_) {
    ++pick_counts[pick.agent];
    if (std::exchange(last_chooser[pick.item], pick.agent) != pick.agent) {
      if (pick.rank < scores.by_place.size()) kept.push_back(&pick);
    } else if (repeaters.empty() || repeaters.back() != name_of(pick.agent)) {
      repeaters.push_back(name_of(pick.agent));
    }
  }
  if (kept.size() < table.agent_count * table.item_count) {
    if (!scores.unlisted)
      source.refuse({}, "--scores gives an unlisted item no cost; add --missing VALUE or --missing forbid");
    if (!scores.unlisted->forbidden) source.account.filler = scores.unlisted->value;
  }
  table.entries.assign(table.agent_count * table.item_count, scores.unlisted.value_or(Entry{}));
  for (const Pick* const pick : kept) {
    table.entries.set((pick->agent * table.item_count) + columns[pick->item], {scores.by_place[pick->rank]});
  }
  content.place_scores = scores.by_place;

  std::vector<std::string> silent;
  for (std::size_t agent = 0; agent < agent_count_; ++agent) {
    if (pick_counts[agent] == 0) silent.push_back(name_of(agent));
  }
  if (!repeaters.empty())
    source.warn(concat("an item is listed twice by ", first_names(repeaters), "; its first place counts"));
  if (!silent.empty())
    source.warn(concat("no item is listed by ", first_names(silent), "; --ignore NAME leaves a row out"));
}

}  // namespace seriatim::reading
