// The patterns in sampled cells that guesses and doubts go by.
#include "read/propose/survey.hpp"

namespace seriatim::reading {
namespace {

bool all_whole(Strip cells) {
  return std::ranges::all_of(cells, [](const SampledCell& cell) { return cell.whole.has_value(); });
}

std::set<std::string_view> texts_of(Strip cells) {
  std::set<std::string_view> texts;
  for (const SampledCell& cell : cells) texts.insert(cell.text);
  return texts;
}

}  // namespace

std::size_t count_kind(Strip cells, CellKind kind) {
  return static_cast<std::size_t>(std::ranges::count(cells, kind, &SampledCell::kind));
}

bool mostly_text(Strip cells) { return count_kind(cells, CellKind::kText) > count_kind(cells, CellKind::kNumber); }

std::size_t count_distinct(Strip cells) {
  const std::set<std::string_view> texts = texts_of(cells);
  return texts.size() - texts.count("");
}

bool are_distinct(Strip cells) { return texts_of(cells).size() == cells.size(); }

bool are_distinct_wholes(Strip cells) { return all_whole(cells) && are_distinct(cells); }

bool counts_up(Strip cells) {
  const auto skips = [](const SampledCell& left, const SampledCell& right) { return *left.whole + 1 != *right.whole; };
  return cells.size() >= 2 && all_whole(cells) && std::ranges::adjacent_find(cells, skips) == cells.end();
}

bool look_like_ids(Strip cells, const std::vector<Strip>& beside) {
  if (cells.size() < 2 || beside.empty() || !are_distinct_wholes(cells)) return false;
  // Ranks, and tables typed as 1 2 3 4, count up too; but then the next strip is much the same.
  if ((cells.size() > 2 && counts_up(beside.front())) || texts_of(beside.front()) == texts_of(cells)) return false;
  std::uint64_t largest = 0;
  bool fractions = false;
  for (const Strip strip : beside) {
    for (const SampledCell& cell : strip) {
      largest = std::max(largest, cell.whole.value_or(0));
      fractions |= cell.kind == CellKind::kNumber && cell.text.find_first_of(".,") != std::string::npos;
    }
  }
  const auto [least, most] = std::ranges::minmax_element(cells, {}, &SampledCell::whole);
  // Room and student numbers: far above the values, and of one length.
  constexpr std::uint64_t kLargestNonCode = 99;
  const bool coded = *least->whole > std::max(kLargestNonCode, 2 * largest) && least->text.size() == most->text.size();
  if (!counts_up(cells)) return coded && cells.size() >= 3;
  // Three values may count up by chance, unless they are 0, 1, 2 and unlike the rest.
  const bool index = *least->whole == 0 && cells.size() == 3 && (fractions || largest > 9);
  return coded || index || cells.size() >= 4;
}

bool look_like_pairs(Strip agents, Strip items) {
  const bool named = count_kind(agents, CellKind::kText) == agents.size();
  if (agents.size() != items.size() || !all_whole(items) || (!named && !all_whole(agents))) return false;
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  std::size_t runs = 0;
  for (std::size_t at = 0; at < agents.size(); ++at) {
    if (!pairs.emplace(agents[at].text, items[at].text).second) return false;
    runs += at == 0 || agents[at].text != agents[at - 1].text ? 1 : 0;
  }
  const std::size_t agent_count = texts_of(agents).size();
  const std::size_t item_count = texts_of(items).size();
  if (agent_count >= 2 && item_count >= 2 && agent_count * item_count == pairs.size()) return true;
  // It takes more rows to rule out chance where the agents are numbers, and more again where their rows are scattered.
  constexpr std::size_t kEnoughNamed = 4;
  constexpr std::size_t kEnoughGrouped = 5;
  constexpr std::size_t kEnoughScattered = 12;
  const std::size_t enough = named ? kEnoughNamed : (runs == agent_count ? kEnoughGrouped : kEnoughScattered);
  return pairs.size() >= enough && Share{agent_count, pairs.size()} <= kTwoThirds;
}

bool is_headed_as_ranking(const Columns& columns) {
  return columns[0]->label.mentions(kOfRankings) && (columns[0]->label.number() == 1U || columns[1]->is_unheaded());
}

bool asks_for_rank(const Column& column) {
  constexpr std::size_t kLongestHeadingOfAPlace = 3;
  const Label label(column.heading.item);
  return !label.mentions(kChoice) && label.mentions(kOfRankings) && label.word_count() > kLongestHeadingOfAPlace;
}

Picks::Picks(const Columns& columns) {
  RankingSplitter splitter;
  for (const SampledCell& cell : columns.size() == 1 ? columns[0]->body() : Strip()) splitter.see(cell.text);
  // The last column has the shortest sample.
  for (std::size_t at = 0; !columns.empty() && at < std::ranges::max(columns)->cells.size(); ++at) {
    Texts& row = at == 0 ? top : rows.emplace_back();
    for (const Column* const column : columns) {
      for (const auto& [name, rank] : splitter.split(column->cells[at].text)) {
        if (is_no_choice(name)) continue;
        row.push_back(typed_form(name));
        if (at > 0) words.emplace(row.back(), name);
      }
    }
    if (at == 0) continue;
    count += row.size();
    long_rows += row.size() >= 2 ? 1 : 0;
    // Zeros at the end may only fill up the row.
    const auto end = std::find_if(row.rbegin(), row.rend(), [](const std::string& word) { return word != "0"; }).base();
    repeating_rows += std::ssize(std::set(row.begin(), end)) < end - row.begin() ? 1 : 0;
  }
}

bool Picks::look_like_ratings() const {
  const auto rates = [](const auto& word) { return Label(word.second).says(kRating); };
  return !rarely_repeat() || Share{std::ranges::count_if(words, rates), words.size()} >= kHalf;
}

bool Picks::has(std::string_view word, bool or_on_top) const {
  return words.contains(typed_form(word)) || (or_on_top && std::ranges::count(top, typed_form(word)) > 0);
}

bool Picks::top_recurs() const {
  return std::ranges::any_of(top, [&](const std::string& word) { return has(word); });
}

}  // namespace seriatim::reading
