// Whether more is better or less, and whether the numbers are values at all.
#include "read/doubts/rules.hpp"

namespace seriatim::reading {
namespace {

/// Quoted; empty if there is none.
std::string phrase_with(Senses senses, const Texts& phrases) {
  const auto found = std::ranges::find_if(phrases, [&](const auto& text) { return Label(text).mentions(senses); });
  return found == phrases.end() ? "" : excerpt(*found);
}

/// A row or a column: nothing for a blank or a forbidden pair, and a negative number for any that is not whole.
using Wholes = std::vector<std::optional<std::int64_t>>;

/// The first rows of the table, or its first columns. None where the numbers are known to be scores or costs.
std::vector<Wholes> wholes_of(const Content& content, const Source& source, bool down = false) {
  constexpr std::size_t kLinesJudged = 100;
  constexpr std::size_t kLongestJudged = 300;
  const Preferences& table = content.table;
  const std::size_t length = down ? table.agent_count : table.item_count;
  if (!content.place_scores.empty() || !table.rankings.empty() || source.account.stated.format == "orlib" ||
      length > kLongestJudged)
    return {};
  std::vector<Wholes> lines(std::min(kLinesJudged, down ? table.item_count : table.agent_count), Wholes(length));
  for (std::size_t line = 0; line < lines.size(); ++line) {
    for (std::size_t at = 0; at < length; ++at) {
      const auto [agent, item] = down ? std::pair(at, line) : std::pair(line, at);
      const Value& value = table.value(agent, item);
      if (table.allows(agent, item) && value != source.account.filler) lines[line][at] = value.to_int64().value_or(-1);
    }
  }
  return lines;
}

/// Counts the lines that hold 1 to k once each, beside blanks, zeros and one large number for "not at all".
struct Rankings {
  explicit Rankings(const std::vector<Wholes>& lines, std::size_t skipped_first = 0, std::size_t skipped_last = 0) {
    constexpr std::size_t kLongRanking = 6;
    std::size_t long_ones = 0;
    for (const Wholes& line : lines) {
      std::vector<std::int64_t> ranks;
      for (std::size_t at = skipped_first; at + skipped_last < line.size(); ++at) {
        if (line[at].value_or(0) != 0) ranks.push_back(*line[at]);
      }
      if (ranks.empty()) continue;
      ++judged;
      if (std::ranges::min(ranks) != 1) continue;
      std::ranges::sort(ranks);
      std::size_t run = 0;
      while (run < ranks.size() && std::cmp_equal(ranks[run], run + 1)) ++run;
      const bool rest_alike =
          run == ranks.size() || (run >= 2 && ranks[run] == ranks.back() && ranks[run] != ranks[run - 1] &&
                                  (ranks.back() > std::ssize(ranks) || run + 1 < ranks.size()));
      if (!rest_alike) continue;
      ++count;
      long_ones += run >= kLongRanking ? 1 : 0;
      longest = std::max(longest, run);
      have_zeros |= std::ranges::count(line, 0) >= 2;
    }
    // Many people slip in a long ranking, and none comes about by chance.
    prevail =
        count >= 2 && longest >= 2 && (Share{count, judged} >= kThreeQuarters || Share{long_ones, judged} >= kQuarter);
  }

  std::size_t judged = 0;
  std::size_t count = 0;
  std::size_t longest = 0;
  bool have_zeros = false;
  bool prevail = false;
};

bool are_rankings(const Content& content, const Source& source) { return Rankings(wholes_of(content, source)).prevail; }
bool lacks_direction(const Source& source) { return !source.has_direction() && !source.options.scores; }
bool is_read_as(std::string_view layout, const Source& source) { return source.account.stated.layout == layout; }
bool is_guessed_table(const Source& source) { return source.options.layout == "auto" && is_read_as("table", source); }

/// Whole numbers from a small stock that hardly ever come twice in a line, although by chance they often would. It
/// takes fewer where bare lines far outnumber their cells, or under headings that speak of choices.
bool look_like_items(const std::vector<Wholes>& lines, bool has_shape = false, bool is_headed = false) {
  constexpr std::size_t kLongestChoice = 20;
  constexpr std::size_t kRepeatsExpected = 3;
  constexpr std::size_t kExpectedForEachSlip = 5;
  if (lines.empty() || lines[0].size() > kLongestChoice) return false;
  std::set<std::int64_t> stock;
  std::size_t pairs = 0;
  std::size_t picks = 0;
  std::size_t slips = 0;
  for (const Wholes& line : lines) {
    std::set<std::int64_t> seen;
    for (const std::optional<std::int64_t>& number : line) {
      pairs += number ? seen.size() : 0;
      slips += number && !seen.insert(*number).second ? 1 : 0;
    }
    picks += seen.size();
    stock.merge(seen);
  }
  if (stock.size() <= lines[0].size() || *stock.begin() < 0) return false;
  const bool is_dense = *stock.rbegin() - *stock.begin() < 2 * std::ssize(stock);
  if (is_headed && is_dense && slips == 0 && lines.size() > lines[0].size()) return true;
  return std::min(picks, pairs) >=
         (kRepeatsExpected - (is_dense && has_shape ? 1 : 0) + (kExpectedForEachSlip * slips)) * stock.size();
}

/// Whether some cell is an answer, and no answer is better than the number that stands in for blanks.
std::optional<bool> filler_is_best(const Preferences& table, const Source& source) {
  std::optional<bool> best;
  const Value& filler = *source.account.filler;
  for (std::size_t at = 0; at < table.entries.values.size() && best != false; ++at) {
    const Value& value = table.entries.values[at];
    if (!table.entries.forbidden[at] && value != filler) best = source.options.minimize == (value > filler);
  }
  return best;
}

}  // namespace

Finding speaks_of_ranks(const Survey& survey) {
  // Scores for just one word leave the numbers as they are.
  const Scores scores(survey.options);
  if (survey.source.has_direction() || !scores.by_place.empty() || scores.by_word.size() >= 2) return {};
  const std::string phrase = phrase_with(kRank | kCost, phrases_in(survey));
  return found_if(!phrase.empty(), {{phrase}});
}

Finding ordered_rankings(const Content& content, const Source& source) {
  const std::string phrase = phrase_with(kOrder | kChoice, content.phrases);
  return found_if(!phrase.empty() && lacks_direction(source) && are_rankings(content, source), {{phrase}});
}

Finding rankings(const Content& content, const Source& source) {
  const std::string choices = is_read_as("transposed", source) ? "choices-down" : "choices";
  return found_if(lacks_direction(source) && are_rankings(content, source), {{choices}});
}

Finding rankings_down(const Content& content, const Source& source) {
  if (!is_guessed_table(source) && !(lacks_direction(source) && source.options.layout == "auto")) return {};
  const Rankings columns(wholes_of(content, source, true));
  const std::string turn = source.options.minimize ? "--layout transposed" : "--layout transposed --minimize";
  return found_if(columns.prevail && columns.longest >= 3 && !are_rankings(content, source),
                  {{turn, is_guessed_table(source) ? "--layout table" : "--maximize"}});
}

Finding beside_rankings(const Content& content, const Source& source) {
  constexpr std::size_t kMostBeside = 12;
  constexpr std::size_t kEnoughToBeSure = 5;
  if (!is_guessed_table(source) || !source.options.values_in.empty() || are_rankings(content, source)) return {};
  const std::vector<Wholes> rows = wholes_of(content, source);
  const Indices& columns = content.value_columns;
  for (std::size_t beside = 1; beside <= kMostBeside && beside + 2 <= columns.size(); ++beside) {
    for (const std::size_t first : {beside, std::size_t{0}}) {
      const Rankings rest(rows, first, beside - first);
      const bool is_sure = rest.count == rest.judged && rest.count >= kEnoughToBeSure && !rest.have_zeros;
      if (!rest.prevail || !(is_sure || (beside == 1 && rest.count >= 3 && rest.longest >= 3))) continue;
      const auto names = std::span(content.table.item_names).subspan(first == 0 ? columns.size() - beside : 0, beside);
      const auto ranked = std::span(columns).subspan(first, columns.size() - beside);
      const std::string only = pointing_at("--values-in", {ranked.begin(), ranked.end()});
      return Sign{{first_names({names.begin(), names.end()}), only + (source.has_direction() ? "" : " --minimize")}};
    }
  }
  return {};
}

Finding item_numbers(const Content& content, const Source& source) {
  constexpr std::size_t kTall = 5;
  const bool is_turned = is_read_as("transposed", source) && source.options.values_in.empty();
  if ((!is_guessed_table(source) && !is_turned) || are_rankings(content, source)) return {};
  const Preferences& table = content.table;
  // A title or a sheet called "Preferences" is as common above values, unless the columns are 1, 2, 3.
  const bool is_headed = (table.item_names[0] == "1" || Label(table.item_names[0]).mentions(kChoice)) &&
                         !phrase_with(kChoice, content.phrases).empty();
  const bool is_tall = source.account.stated.header == "no" && table.agent_count >= kTall * table.item_count;
  if (!is_turned && look_like_items(wholes_of(content, source), is_tall, is_headed))
    return Sign{{"row", "choices", "--layout table"}};
  const std::string keep = is_turned ? pointing_at("--values-in", content.value_columns) : "--layout table";
  const bool is_wide = source.account.stated.names == "no" && source.account.stated.header == "yes" &&
                       table.item_count > table.agent_count;
  return found_if(look_like_items(wholes_of(content, source, !is_turned), is_wide), {{"column", "choices-down", keep}});
}

Finding may_speak_of_ranks(const Content& content, const Source& source) {
  if (!lacks_direction(source) || !content.place_scores.empty() || !content.table.rankings.empty()) return {};
  std::string phrase = phrase_with(kOrder | kBurden, content.phrases);
  const Label name(source.name.substr(source.name.rfind('/') + 1));
  if (phrase.empty() && name.mentions(kRank | kCost)) phrase = "the file's name";
  return found_if(!phrase.empty() && !are_rankings(content, source), {{phrase}});
}

Finding blanks_win(const Content& content, const Source& source) {
  const std::optional<Value>& filler = source.account.filler;
  return filler ? found_if(filler_is_best(content.table, source) == true, {{filler->to_decimal()}}) : Finding();
}

Finding zeros_win(const Content& content, const Source& source) {
  if (!source.options.minimize || source.account.filler == Value()) return {};
  const Rankings rows(wholes_of(content, source));
  return found_if(rows.prevail && rows.have_zeros);
}

Finding only_crosses(const Content& content, const Source& source) {
  if (!source.account.filler || source.options.scores || filler_is_best(content.table, source).has_value()) return {};
  return found_if(content.table.entries.forbids_any());
}

Finding scores_reversed(const Content& /*content*/, const Source& source) {
  std::map<std::string, Value> ranks;
  for (const Scores scores(source.options); const auto& [word, entry] : scores.by_word) {
    for (const auto& [digits, letters] : {std::pair("1st", "first"), std::pair("2nd", "second")}) {
      if (!entry.forbidden && (word.starts_with(digits) || word.starts_with(letters))) ranks[digits] = entry.value;
    }
  }
  const bool minimize = source.options.minimize;
  const bool reversed = ranks.size() == 2 && (minimize ? ranks["2nd"] < ranks["1st"] : ranks["2nd"] > ranks["1st"]);
  return found_if(reversed, {{minimize ? "--maximize" : "--minimize"}});
}

}  // namespace seriatim::reading
