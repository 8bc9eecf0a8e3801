#include "read/propose/strip.hpp"

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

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
  const bool coded = *least->whole >= 100 && *least->whole > 2 * largest && least->text.size() == most->text.size();
  if (!counts_up(cells)) return coded && cells.size() >= 3;
  const bool index = *least->whole == 0 && cells.size() == 3 && (fractions || largest > 9);
  return coded || index || cells.size() >= 4;
}

bool look_like_pairs(Strip agents, Strip items) {
  const bool named = count_kind(agents, CellKind::kText) == agents.size();
  if (!all_whole(items) || (!named && !all_whole(agents))) return false;
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  std::size_t runs = 0;
  for (std::size_t at = 0; at < agents.size(); ++at) {
    if (!pairs.emplace(agents[at].text, items[at].text).second) return false;
    runs += at == 0 || agents[at].text != agents[at - 1].text ? 1 : 0;
  }
  const std::size_t agent_count = texts_of(agents).size();
  const std::size_t item_count = texts_of(items).size();
  if (agent_count >= 2 && item_count >= 2 && agent_count * item_count == pairs.size()) return true;
  const bool grouped = runs == agent_count;
  const std::size_t enough = named ? 4 : (grouped ? 5 : 12);
  return pairs.size() >= enough && agent_count * 3 <= pairs.size() * 2;
}

}  // namespace seriatim::reading
