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
RankingCount count_rankings(const Preferences& table, bool down_columns, const Source& source,
                            std::optional<std::size_t> without = std::nullopt) {
  constexpr std::size_t kRowsJudged = 50;
  const std::size_t length = down_columns ? table.agent_count : table.item_count;
  const std::optional<Value>& filler = source.account.filler;
  constexpr std::size_t kLongRanking = 6;
  RankingCount count;
  std::size_t long_rankings = 0;
  std::size_t judged = 0;
  for (std::size_t row = 0; row < std::min(kRowsJudged, down_columns ? table.item_count : table.agent_count); ++row) {
    std::vector<std::int64_t> ranks;
    std::size_t zeros = 0;
    std::int64_t large = 0;
    for (std::size_t at = 0; at < length && (ranks.empty() || ranks.back() > 0); ++at) {
      const auto [agent, item] = down_columns ? std::pair(at, row) : std::pair(row, at);
      const Value& value = table.value(agent, item);
      if (at == without || !table.allows(agent, item) || value == filler) continue;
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
    long_rankings += run >= kLongRanking ? 1 : 0;
    count.longest = std::max(count.longest, run);
    count.with_zeros += zeros >= 2 ? 1 : 0;
  }
  // Many people slip in a long ranking, and none comes about by chance.
  count.most =
      count.rankings >= 2 && count.longest >= 2 && (count.rankings * 4 >= judged * 3 || long_rankings * 4 >= judged);
  return count;
}

/// The first or the last column, if the rows are rankings only without it.
std::optional<std::size_t> column_beside_rankings(const Preferences& table, const Source& source) {
  for (const std::size_t item : {std::size_t{0}, table.item_count - 1}) {
    const RankingCount rest = count_rankings(table, false, source, item);
    if (rest.most && rest.rankings >= 3 && rest.longest >= 3) return item;
  }
  return std::nullopt;
}

/// Whole numbers from a small stock that hardly ever come twice in a row, although by chance they often would. Where
/// the headings speak of choices, it is enough that they could number the items.
bool look_like_item_numbers(const Preferences& table, const std::vector<std::string>& phrases, const Source& source) {
  constexpr std::size_t kRowsJudged = 500;
  constexpr std::size_t kLongestChoice = 20;
  constexpr std::size_t kRepeatsExpected = 3;
  constexpr std::size_t kTall = 5;
  constexpr std::size_t kExpectedForEachSlip = 5;
  if (table.item_count > kLongestChoice) return false;
  std::set<std::int64_t> stock;
  std::size_t pairs = 0;
  std::size_t picks = 0;
  std::size_t slips = 0;
  for (std::size_t agent = 0; agent < std::min(kRowsJudged, table.agent_count); ++agent) {
    std::set<std::int64_t> row;
    for (std::size_t item = 0; item < table.item_count; ++item) {
      if (!table.allows(agent, item) || table.value(agent, item) == source.account.filler) continue;
      const std::int64_t number = table.value(agent, item).to_int64().value_or(-1);
      if (number < 0) return false;
      pairs += row.size();
      slips += row.insert(number).second ? 0 : 1;
    }
    picks += row.size();
    stock.merge(row);
  }
  if (stock.size() <= table.item_count) return false;
  const bool dense = *stock.rbegin() - *stock.begin() < 2 * std::ssize(stock);
  // A title or a sheet called "Preferences" is as common above values, unless the columns are 1, 2, 3.
  const std::string& heading = table.item_names.front();
  const bool speaks =
      (heading == "1" || Label(heading).mentions(sense::kChoice)) && phrase_with(sense::kChoice, phrases) != nullptr;
  if (speaks && dense && slips == 0 && table.agent_count > table.item_count) return true;
  // Bare values seldom have many times more agents than items.
  const bool tall = dense && source.account.stated.header == "no" && table.agent_count >= kTall * table.item_count;
  return std::min(picks, pairs) >= (kRepeatsExpected - (tall ? 1 : 0) + (kExpectedForEachSlip * slips)) * stock.size();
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
  const bool guessed_table = source.options.layout == "auto" && source.account.stated.layout == "table";
  const bool may_have_stray = guessed_table && !rows.most && source.options.values_in.empty();
  if (const auto stray = may_have_stray ? column_beside_rankings(table, source) : std::nullopt) {
    source.warn(concat("the rows look like rankings but for ", excerpt(table.item_names[*stray]),
                       ", which is read as an item; see --ignore", source.has_direction() ? "" : " and --minimize"));
  } else if (guessed_table && !rows.most && look_like_item_numbers(table, phrases, source)) {
    source.warn(
        "hardly a row has a number twice, so the numbers may be items in order of preference; say --layout choices, or "
        "--layout table");
  }
  if (source.has_direction() || source.options.scores) return;
  const std::string file_name = source.name.substr(source.name.rfind('/') + 1);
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
  } else if (const std::string* const phrase = phrase_with(sense::kOrder | sense::kBurden, phrases)) {
    source.warn(concat(excerpt(*phrase),
                       " may speak of ranks or costs, yet more is taken to be better; say --minimize or --maximize"));
  } else if (Label(file_name).mentions(sense::kRank | sense::kCost)) {
    source.warn(
        "the file's name speaks of ranks or costs, yet more is taken to be better; say --minimize or --maximize");
  }
}

}  // namespace seriatim::reading
