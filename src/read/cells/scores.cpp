#include "read/cells/scores.hpp"

#include <functional>

#include "read/cells/spelling.hpp"

namespace seriatim::reading {
namespace {

constexpr std::string_view kScoresUsage =
    "--scores takes numbers with commas between them, or pairs such as 'Keen=2,Cannot=x'";

Value number_in(std::string_view text, std::string_view usage) try {
  return Value::parse(text);
} catch (const InputError& error) {
  throw InputError(concat(usage, ": ", printable(error.what())));
}

/// A word may hold commas, and even '=' before its score: "Yes, please=2" or "1 = best=5".
std::pair<std::string_view, std::string_view> take_scored_word(std::string_view& list) {
  for (std::size_t at = list.find('='); at != std::string_view::npos; at = list.find('=', at + 1)) {
    std::string_view rest = list.substr(at + 1);
    const std::string_view score = trim(take_until(rest, ','));
    if (kind_of(score) != CellKind::kNumber && !is_cross(score) && score != "forbid") continue;
    return {trim(std::exchange(list, rest).substr(0, at)), score};
  }
  throw InputError(concat("--scores needs a number or x after each word and its '=', but has ", excerpt(list)));
}

}  // namespace

std::optional<Entry> missing_entry(const ReadingOptions& options) {
  if (!options.missing) return std::nullopt;
  if (*options.missing == "forbid") return Entry{.forbidden = true};
  return Entry{number_in(*options.missing, "--missing takes a number or 'forbid'")};
}

Scores::Scores(const ReadingOptions& options) : unlisted(missing_entry(options)) {
  if (!unlisted && !options.minimize) unlisted = Entry{};
  if (!options.scores) return;
  std::string_view list = *options.scores;
  const bool words = list.find('=') != std::string_view::npos;
  do {
    if (!words) {
      by_place.push_back(number_in(trim(take_until(list, ',')), kScoresUsage));
      continue;
    }
    const auto [word, score] = take_scored_word(list);
    const Entry entry =
        is_cross(score) || score == "forbid" ? Entry{.forbidden = true} : Entry{number_in(score, kScoresUsage)};
    if (!by_word.emplace(typed_form(word), entry).second)
      throw InputError(concat("--scores lists ", excerpt(word), " twice"));
  } while (!list.empty());
}

Scores Scores::of_rankings(std::size_t places, const Source& source) {
  const bool minimize = source.options.minimize;
  Scores scores(source.options);
  if (!scores.by_word.empty()) {
    source.refuse({}, "the file is read as rankings, for which --scores takes numbers such as 5,3,1",
                  {{"if the words are ratings", "--layout table"}});
  }
  if (!(minimize ? std::ranges::is_sorted(scores.by_place) : std::ranges::is_sorted(scores.by_place, std::greater())))
    throw InputError(concat("--scores must not ", minimize ? "fall" : "rise", ": a later choice is never better"));
  if (source.options.scores) return scores;
  for (std::size_t place = 0; place < places; ++place)
    scores.by_place.emplace_back(minimize ? place + 1 : places - place);
  if (!scores.unlisted) scores.unlisted = Entry{places + 1};
  source.note(concat("a first choice ", minimize ? "costs " : "is worth ", scores.by_place.front(),
                     ", each later one 1 ", minimize ? "more" : "less", ", and an unlisted one ",
                     scores.unlisted->forbidden ? "is forbidden" : scores.unlisted->value.to_decimal(),
                     " (overrule with --scores, --missing)"));
  return scores;
}

const Entry* Scores::of_word(std::string_view word) const {
  if (by_word.empty()) return nullptr;
  const auto found = by_word.find(typed_form(word));
  return found == by_word.end() ? nullptr : &found->second;
}

}  // namespace seriatim::reading
