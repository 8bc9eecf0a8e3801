#include "read/doubts.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>

#include "model/text.hpp"
#include "read/cells/scores.hpp"
#include "read/words/label.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {
namespace {

const std::string* phrase_with(Senses senses, const std::vector<std::string>& phrases) {
  const auto found =
      std::ranges::find_if(phrases, [&](const std::string& phrase) { return Label(phrase).mentions(senses); });
  return found == phrases.end() ? nullptr : &*found;
}

struct RankingCount {
  std::size_t rankings = 0;
  std::size_t longest = 0;
  std::size_t with_zeros = 0;  ///< of those, the ones that mark several items with 0
  bool most = false;           ///< of the rows that say anything
};

/// Counts the first rows that hold 1 to k once each, beside blanks, zeros and one large number for "not at all".
RankingCount count_rankings(const Preferences& table, bool down_columns, const Source& source) {
  constexpr std::size_t kRowsJudged = 50;
  const std::size_t length = down_columns ? table.agent_count : table.item_count;
  const std::optional<Value>& filler = source.account.filler;
  RankingCount count;
  std::size_t judged = 0;
  for (std::size_t row = 0; row < std::min(kRowsJudged, down_columns ? table.item_count : table.agent_count); ++row) {
    std::vector<std::int64_t> ranks;
    std::size_t zeros = 0;
    std::int64_t large = 0;
    for (std::size_t at = 0; at < length && (ranks.empty() || ranks.back() > 0); ++at) {
      const auto [agent, item] = down_columns ? std::pair(at, row) : std::pair(row, at);
      const Value& value = table.value(agent, item);
      if (!table.allows(agent, item) || value == filler) continue;
      const std::int64_t rank = value.to_int64().value_or(-1);
      const bool beyond = std::cmp_greater(rank, length);
      if (beyond && large == 0) large = rank;
      rank == 0 ? void(++zeros) : ranks.push_back(beyond && rank != large ? -1 : rank);
    }
    if (ranks.empty()) continue;
    ++judged;
    if (ranks.back() < 0) continue;
    std::ranges::sort(ranks);
    std::size_t run = 0;
    while (run < ranks.size() && ranks[run] == static_cast<std::int64_t>(run) + 1) ++run;
    const bool rest_alike = run == ranks.size() || (run >= 2 && ranks[run] == ranks.back() &&
                                                    (ranks.back() > std::ssize(ranks) || run + 1 < ranks.size()) &&
                                                    ranks[run] != ranks[run - 1]);
    if (run == 0 || !rest_alike) continue;
    ++count.rankings;
    count.longest = std::max(count.longest, run);
    count.with_zeros += zeros >= 2 ? 1 : 0;
  }
  count.most = count.rankings >= 2 && count.longest >= 2 && count.rankings * 4 >= judged * 3;
  return count;
}

/// Whole numbers from a small stock that never come twice in a row, although by chance they often would.
bool look_like_item_numbers(const Preferences& table, const Source& source) {
  constexpr std::size_t kRowsJudged = 50;
  constexpr std::size_t kLongestChoice = 20;
  constexpr std::size_t kRepeatsExpected = 3;
  if (table.item_count > kLongestChoice) return false;
  std::set<std::int64_t> stock;
  std::size_t pairs = 0;
  std::size_t picks = 0;
  for (std::size_t agent = 0; agent < std::min(kRowsJudged, table.agent_count); ++agent) {
    std::set<std::int64_t> row;
    for (std::size_t item = 0; item < table.item_count; ++item) {
      if (!table.allows(agent, item) || table.value(agent, item) == source.account.filler) continue;
      const std::int64_t number = table.value(agent, item).to_int64().value_or(-1);
      pairs += row.size();
      if (number < 0 || !row.insert(number).second) return false;
    }
    picks += row.size();
    stock.merge(row);
  }
  return stock.size() > table.item_count && std::min(picks, pairs) >= kRepeatsExpected * stock.size();
}

/// "1st=1,2nd=2" without --minimize.
void doubt_scores(const Source& source) {
  const Scores scores(source.options);
  const Entry* first = nullptr;
  const Entry* second = nullptr;
  for (const std::string_view word : {"1st", "1st choice", "first", "first choice"})
    first = first != nullptr ? first : scores.of_word(word);
  for (const std::string_view word : {"2nd", "2nd choice", "second", "second choice"})
    second = second != nullptr ? second : scores.of_word(word);
  if (first == nullptr || second == nullptr || first->forbidden || second->forbidden) return;
  if (source.options.minimize ? second->value < first->value : second->value > first->value) {
    source.warn("--scores makes a second choice better than a first; see --minimize");
  }
}

}  // namespace

void require_direction(const std::vector<std::string>& phrases, const Source& source) {
  const Scores scores(source.options);
  if (source.has_direction() || !scores.by_place.empty()) return;
  // Scores for a few words leave the numbers as they are.
  const std::string* const phrase = phrase_with(sense::kRank | sense::kCost, phrases);
  if (phrase != nullptr && scores.by_word.size() < 2) source.ask_direction({}, excerpt(*phrase));
}

void doubt_blanks(const Preferences& table, const Source& source) {
  const std::optional<Value>& filler = source.account.filler;
  if (!filler) return;
  bool answered = false;
  for (std::size_t index = 0; index < table.entries.values.size(); ++index) {
    const Value& value = table.entries.values[index];
    if (table.entries.forbidden[index] || value == *filler) continue;
    if (source.options.minimize ? value < *filler : value > *filler) return;
    answered = true;
  }
  if (answered) {
    source.warn(concat("a blank or unlisted item counts as ", filler->to_decimal(),
                       ", which beats every first choice; see --missing, which also takes 'forbid'"));
  } else if (std::ranges::find(table.entries.forbidden, true) != table.entries.forbidden.end() &&
             !source.options.scores) {
    source.warn("there are only crosses and blanks, and a cross forbids the pair; if it is a tick, say --scores x=1");
  }
}

void doubt_direction(const Preferences& table, const std::vector<std::string>& phrases, const Source& source) {
  doubt_scores(source);
  const RankingCount rows = count_rankings(table, false, source);
  if (source.options.minimize && rows.most && rows.with_zeros > 0 && source.account.filler != Value()) {
    source.warn(
        "the rows are rankings with a 0 for other items, and that beats every first choice; --scores 0=x forbids those "
        "items");
  }
  if (source.has_direction() || source.options.scores) return;
  if (rows.most) {
    if (const std::string* const phrase = phrase_with(sense::kOrder | sense::kChoice, phrases))
      source.ask_direction({}, excerpt(*phrase));
    source.warn(concat("the rows, such as ",
                       table.agent_names.empty() ? "the first" : "that of " + excerpt(table.agent_names.front()),
                       ", look like rankings, yet more is taken to be better; say --minimize if 1 is best, --layout "
                       "choices if the numbers are items, or else --maximize"));
  } else if (const RankingCount columns = count_rankings(table, true, source); columns.most && columns.longest >= 3) {
    source.warn(
        "the columns look like rankings, yet more is taken to be better; say --minimize if 1 is best, with --layout "
        "transposed if the columns are the agents, or else --maximize");
  } else if (source.options.layout == "auto" && source.account.stated.layout == "table" &&
             look_like_item_numbers(table, source)) {
    source.warn(
        "no row has a number twice, so the numbers may be items in order of preference; say --layout choices, or "
        "--layout table");
  } else if (const std::string* const phrase = phrase_with(sense::kOrder | sense::kBurden, phrases)) {
    source.warn(concat(excerpt(*phrase),
                       " may speak of ranks or costs, yet more is taken to be better; say --minimize or --maximize"));
  }
}

}  // namespace seriatim::reading
