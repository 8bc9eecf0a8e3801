// Whether the cells are choices, and whether what is chosen are items.
#include "read/doubts/rules.hpp"

namespace seriatim::reading {
namespace {

/// Two of the names that are alike but for case, accents, spaces or final punctuation.
Finding twins_among(const Texts& names, const std::string& nouns) {
  std::unordered_map<std::string, const std::string*> folded;
  for (const std::string& name : names) {
    const auto [twin, is_new] = folded.emplace(skeleton_of(name), &name);
    if (!is_new) return Sign{{concat(excerpt(*twin->second), " and ", excerpt(name)), nouns}};
  }
  return {};
}

/// Items that hardly anyone chose, and that are one slip away from a commoner one.
Finding slips_among(const std::vector<Ballots::Item>& items) {
  constexpr std::size_t kMostCompared = 20'000;
  constexpr std::size_t kMostPicks = 2;
  std::size_t compared = 0;
  Texts slips;
  for (const Ballots::Item& rare : items) {
    for (const Ballots::Item& usual : items) {
      if (rare.picks > kMostPicks || ++compared >= kMostCompared) break;
      if (std::pair(usual.picks, &rare) <= std::pair(rare.picks, &usual) || !are_near(rare.name, usual.name)) continue;
      slips.push_back(concat(excerpt(rare.name), " (line ", rare.place.line, ") and ", excerpt(usual.name)));
      break;
    }
  }
  return found_if(!slips.empty(), {{first_few(slips), "items"}});
}

}  // namespace

Finding unheaded_choices(const Survey& survey) {
  if (survey.clue != Clue::kSharedWords || !survey.guessed(Layout::kChoices) || !survey.worded) return {};
  const Columns values = survey.values();
  const std::string down = survey.is_named() ? "" : "--layout choices-down";
  return found_if(!is_headed_as_ranking(values), {{values.front()->title(), values.back()->title(), down}});
}

Finding bare_places(const Survey& survey) {
  if (survey.clue != Clue::kHeadings || !survey.guessed(Layout::kChoices)) return {};
  const Column& first = *survey.values().front();
  // "1st" and "2nd" may be floors or shifts, and "Rank 1" the rank of the first item.
  const bool is_plain = first.label.mentions(kOfRankings) && !Label(first.heading.item).mentions(kValue);
  return found_if(!first.of_words() && !is_plain, {{first.title()}});
}

Finding values_under_choices(const Survey& survey) {
  if (!survey.guessed(Layout::kTable)) return {};
  const Column& first = survey.columns.front();
  if (survey.is_named() && first.ordinals >= 2) return Sign{{first.title(), "choices-down"}};
  const Columns placed =
      columns_where(survey.values(), [](const Column& each) { return place_of(each) != 0 && !asks_for_rank(each); });
  return placed.size() < 2 ? Finding() : found_if(place_of(*placed[1]) == 2, {{placed[0]->title(), "choices"}});
}

Finding ticked_boxes(const Survey& survey) {
  constexpr std::size_t kPlacesCompared = 10;
  if (survey.clue != Clue::kListsInCells || survey.options.scores) return {};
  const Column& column = *survey.values().front();
  const Picks picks({&column});
  std::set<std::pair<std::string_view, std::string_view>> ordered;
  std::string ones = "1";
  for (const Texts& row : picks.rows) {
    while (ones.size() + 1 < 2 * row.size()) ones += ",1";
    for (std::size_t later = 1; later < std::min(row.size(), kPlacesCompared); ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) ordered.emplace(row[earlier], row[later]);
    }
  }
  const auto is_turned = [&](const auto& pair) { return ordered.contains({pair.second, pair.first}); };
  if (picks.long_rows < 2 || column.label.mentions(kRank | kOrder)) return {};
  return found_if(std::ranges::none_of(ordered, is_turned), {{column.title(), ones}});
}

Finding listed_twice(const Content& content, const Source& /*source*/) {
  const Texts& names = content.repeaters;
  return found_if(!names.empty(), {{first_names(names)}, {}, Share{names.size(), content.table.agent_count} > kHalf});
}

Finding placeholder(const Content& content, const Source& /*source*/) {
  constexpr std::string_view kWhatever = "? any anything whatever either dontcare don'tcare noidea tbd egal keine";
  if (!content.ballots || content.has_list_of_items) return {};
  const bool rows_are_long = Share{content.table.agent_count, content.ballots->picks.size()} < kTwoThirds;
  Texts words;
  std::string ignoring;
  for (const Ballots::Item& item : content.ballots->items) {
    const bool stands_alone = rows_are_long && !item.follows_another && !whole_number(item.name);
    const bool fills_up = !item.is_followed && (item.name == "0" || item.follows_itself || stands_alone);
    if (!fills_up && !is_among(typed_form(item.name), kWhatever)) continue;
    ignoring += " --ignore " + shell_word(words.emplace_back(item.name));
  }
  return found_if(!words.empty(), {{first_names(words, 10), std::string(trim(ignoring))}});
}

Finding near_names(const Content& content, const Source& /*source*/) {
  if (content.ballots && !content.has_list_of_items) return slips_among(content.ballots->items);
  if (!content.names_recur) return {};
  const Finding agents = twins_among(content.table.agent_names, "agents");
  return agents ? agents : twins_among(content.table.item_names, "items");
}

Finding items_are_agents(const Content& content, const Source& /*source*/) {
  std::set<std::string> items;
  for (const std::string& name : content.table.item_names) {
    // Numbers and letters may name both sides.
    if (name.size() > 1 && kind_of(name) == CellKind::kText) items.insert(typed_form(name));
  }
  Texts both;
  for (const std::string& name : content.table.agent_names) {
    if (!items.empty() && items.erase(typed_form(name)) > 0) both.push_back(name);
  }
  return found_if(Share{both.size(), content.table.item_count} > kHalf, {{first_names(both)}});
}

}  // namespace seriatim::reading
