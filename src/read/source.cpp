#include "read/source.hpp"

namespace seriatim::reading {

Input::Input(std::istream& bytes, std::string file_name) : name(std::move(file_name)), rest(bytes) {
  constexpr std::size_t kFirstPiece = 1 << 10;
  for (std::size_t room = kFirstPiece; room <= kMostKept && rest; room *= 2) {
    const std::size_t kept = start.size();
    start.resize(room);
    rest.read(start.data() + kept, static_cast<std::streamsize>(room - kept));
    start.resize(kept + static_cast<std::size_t>(rest.gcount()));
  }
}

void Source::refuse(Place place, std::string cause, std::vector<Remedy> remedies) const {
  throw Refusal({std::move(cause), std::move(remedies), place, false, name});
}

void Source::ask(Doubt question) const {
  question.file = name;
  question.is_question = true;
  throw Refusal(std::move(question));
}

void Source::note(const std::string& assumption) const { account.notes.push_back(concat(name, ": ", assumption)); }

void Source::warn(Doubt doubt) const {
  doubt.file = name;
  account.warnings.push_back(std::move(doubt));
}

void Source::note_if_large(bool large) const {
  account.is_large |= large;
  if (large && account.is_trial) refuse({}, "is too large for a trial");
}

void Source::check_size(std::size_t agents, std::size_t items, Place place) const {
  const ReadingLimits& limits = options.limits;
  if (agents > limits.side) refuse(place, concat("more agents than the limit of ", limits.side));
  if (items > limits.side) refuse(place, concat("more items than the limit of ", limits.side));
  if (items > 0 && agents > limits.cells / items)
    refuse(place, concat(agents, " agents by ", items, " items is past the limit of ", limits.cells, " cells"));
  note_if_large(agents * items > Input::kMostKept);
  if ((agents > items || options.partial) && agents > limits.cells / (items + 1)) {
    refuse(place, concat("the model needs a column for getting nothing, and ", agents, " by ", items + 1,
                         " is past the limit of ", limits.cells, " cells"));
  }
}

Doubt doubt_direction(std::string cause, Place place) {
  return {std::move(cause), {{"if less is better", "--minimize"}, {"if more is", "--maximize"}}, place};
}

Doubt doubt_blanks(std::string cause, Place place) {
  return {
      std::move(cause), {{"to rule such pairs out", "--missing forbid"}, {"to count them", "--missing VALUE"}}, place};
}

std::string first_few(const Texts& texts, std::size_t most) {
  std::string text;
  for (std::size_t at = 0; at < std::min(texts.size(), most); ++at) text += concat(at == 0 ? "" : ", ", texts[at]);
  return texts.size() > most ? concat(text, " and ", texts.size() - most, " more") : text;
}

std::string first_names(Texts names, std::size_t most) {
  for (std::size_t at = 0; at < std::min(names.size(), most); ++at) names[at] = excerpt(names[at]);
  return first_few(names, most);
}

std::string shell_word(std::string_view text) { return shell_quote(printable(text), "@_-./,"); }

}  // namespace seriatim::reading
