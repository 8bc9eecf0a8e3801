#include "read/source.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {

void Source::refuse(Place place, const std::string& cause) const {
  throw InputError(name, place.line, place.column, cause);
}

void Source::note(const std::string& assumption) const { account.notes.push_back(concat(name, ": ", assumption)); }

void Source::warn(const std::string& doubt) const { account.warnings.push_back(concat(name, ": ", doubt)); }

void Source::ask_direction(Place place, const std::string& words) const {
  refuse(place, concat(words, " speaks of ranks or costs; say --minimize if less is better, or --maximize if more is"));
}

void Source::check_size(std::size_t agents, std::size_t items, Place place) const {
  const ReadingLimits& limits = options.limits;
  if (agents > limits.side) refuse(place, concat("more agents than the limit of ", limits.side));
  if (items > limits.side) refuse(place, concat("more items than the limit of ", limits.side));
  if (items > 0 && agents > limits.cells / items) {
    refuse(place, concat(agents, " agents by ", items, " items is past the limit of ", limits.cells, " cells"));
  }
  if ((agents > items || options.partial) && agents > limits.cells / (items + 1)) {
    refuse(place, concat("the model needs a column for getting nothing, and ", agents, " by ", items + 1,
                         " is past the limit of ", limits.cells, " cells"));
  }
}

void Source::tell_apart(std::vector<std::string>& names, std::string_view noun) const {
  std::unordered_map<std::string, std::size_t> last_number;
  for (const std::string& given : names) last_number.emplace(given, 0);
  if (last_number.size() == names.size()) return;
  bool noted = false;
  for (std::string& given : names) {
    std::size_t& number = last_number[given];
    if (++number == 1) continue;
    while (!last_number.emplace(concat(given, " (", number, ')'), 1).second) ++number;
    const std::string repeated = std::exchange(given, concat(given, " (", number, ')'));
    if (std::exchange(noted, true)) continue;
    warn(concat(noun, "s with one name are all kept, and numbered: ", excerpt(repeated), ", ", excerpt(given),
                noun == "agent" && account.stated.repeats == "all" ? " (see --repeats)" : ""));
  }
}

namespace {

std::string some_of(const std::vector<std::string>& texts, std::size_t most, bool quoted) {
  std::string text;
  for (std::size_t at = 0; at < std::min(texts.size(), most); ++at) {
    text += concat(at == 0 ? "" : ", ", quoted ? excerpt(texts[at]) : texts[at]);
  }
  return texts.size() > most ? concat(text, " and ", texts.size() - most, " more") : text;
}

}  // namespace

std::string first_few(const std::vector<std::string>& texts, std::size_t most) { return some_of(texts, most, false); }

std::string first_names(const std::vector<std::string>& names, std::size_t most) { return some_of(names, most, true); }

std::string shell_word(std::string_view text) { return shell_quote(printable(text), "@_-./,"); }

}  // namespace seriatim::reading
