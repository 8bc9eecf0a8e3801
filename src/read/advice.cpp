// Which remedies of a doubt work.
#include "read/options.hpp"
#include "read/read_problem.hpp"

namespace seriatim::reading {
namespace {

/// How many more refusals may lie between a remedy and a reading: say words, blanks and direction.
constexpr int kMostFurtherSteps = 3;

bool still_has(const Attempt& attempt, const Doubt& doubt) {
  const auto same = [&](const Doubt& other) { return other.cause == doubt.cause; };
  return (attempt.refusal && same(*attempt.refusal)) || std::ranges::any_of(attempt.account.warnings, same);
}

/// The first reading without `doubt` that a user reaches from this attempt, by answering its questions and by mending
/// at most `faults` faults.
std::optional<Attempt> follow(Attempt attempt, const Doubt& doubt, const Reader& read, int faults = 0,
                              int steps = kMostFurtherSteps) {
  if (still_has(attempt, doubt) || std::ranges::any_of(attempt.account.warnings, &Doubt::is_absurd)) return {};
  if (!attempt.refusal || attempt.account.is_large) return attempt;
  faults -= attempt.refusal->is_question ? 0 : 1;
  if (faults < 0 || steps == 0) return std::nullopt;
  for (const auto& [when, options] : attempt.refusal->remedies) {
    if (options.empty()) continue;
    if (auto end = follow(read(with_options(attempt.options, options)), doubt, read, faults, steps - 1)) return end;
  }
  return std::nullopt;
}

/// Whether the options are to take the place of one that was given, which the command would not take twice.
bool replaces_some(const std::string& options, const ReadingOptions& given) {
  const auto words_of = [](const Texts& words) { return std::multiset(words.begin(), words.end()); };
  return !std::ranges::includes(words_of(arguments_for(with_options(given, options))), words_of(arguments_for(given)));
}

enum class Fit : std::uint8_t { kNone, kForced, kPlain };

/// As preferences, a sheet has agents with something to choose between. Nearly any list has, once it is given scores
/// or a layout.
Fit fit_of(const Attempt& first, const Reader& read, int faults) {
  const std::optional<Attempt> end = follow(first, {}, read, faults);
  if (!end || end->account.is_large) return end ? Fit::kPlain : Fit::kNone;
  const Entries& entries = end->content.table.entries;
  std::size_t answers = 0;
  for (std::size_t at = 0; at < entries.values.size(); ++at)
    answers += !entries.forbidden[at] && entries.values[at] != end->account.filler ? 1 : 0;
  if (end->content.table.agent_count < 2 || answers <= end->content.table.agent_count) return Fit::kNone;
  return end->options.scores == first.options.scores && end->options.layout == first.options.layout ? Fit::kPlain
                                                                                                    : Fit::kForced;
}

}  // namespace

std::string message_for(const Doubt& doubt, const Attempt& attempt, const Reader& read) {
  // A question must be answered even in a file that has a fault further down.
  const int faults = doubt.is_question ? 1 : 0;
  std::string advice;
  for (const auto& [when, options] : doubt.remedies) {
    if (options.empty()) continue;
    if (!attempt.account.is_large && !follow(read(with_options(attempt.options, options)), doubt, read, faults))
      continue;
    advice += concat("; ", when, ", say ", options, replaces_some(options, attempt.options) ? " instead" : "");
  }
  if (advice.empty() && doubt.is_question && !doubt.remedies.empty()) {
    const Attempt next = read(with_options(attempt.options, doubt.remedies.front().options));
    if (next.refusal && !still_has(next, doubt)) advice = concat("; and behind that: ", Refusal(*next.refusal).what());
  }
  return (doubt.file.empty() ? doubt.cause : Refusal(doubt).what()) + advice;
}

std::optional<std::string> advise_on_sheets(const Attempt& attempt, const Reader& read) {
  constexpr std::size_t kMostTried = 12;
  const Texts& sheets = attempt.account.sheets;
  if (attempt.options.sheet || sheets.empty() || attempt.account.is_large) return std::nullopt;
  const Fit own = fit_of(attempt, read, 0);
  std::string advice;
  for (std::size_t at = 0; at < std::min(sheets.size(), kMostTried) && own != Fit::kPlain; ++at) {
    const std::string option = "--sheet " + shell_word(sheets[at]);
    if (fit_of(read(with_options(attempt.options, option)), read, 1) <= own) continue;
    advice += concat("; if they are on ", excerpt(sheets[at]), ", say ", option);
  }
  if (advice.empty()) return std::nullopt;
  return concat("the first sheet, ", excerpt(*attempt.account.stated.sheet), ", does not look like preferences",
                advice);
}

}  // namespace seriatim::reading
