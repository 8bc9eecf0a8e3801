#include "read/table/reading.hpp"

#include "read/words/label.hpp"

namespace seriatim::reading {
namespace {

constexpr std::string_view kDash = " - ";

/// Google Forms puts the item in brackets, and Qualtrics after a dash.
void split_question(Heading& heading) {
  const std::string_view text = heading.text;
  std::size_t depth = 0;
  for (std::size_t at = text.size(); text.ends_with(']') && at-- > 0;) {
    if (text[at] == ']') ++depth;
    if (text[at] != '[' || --depth > 0) continue;
    const std::string_view item = trim(text.substr(at + 1, text.size() - at - 2));
    if (item.empty()) break;
    heading.question = trim(text.substr(0, at));
    heading.item = item;
    heading.bracketed = true;
    return;
  }
  const std::size_t dash = text.find(kDash);
  if (dash == std::string_view::npos || heading.question) return;
  heading.question = text.substr(0, dash);
  heading.item = text.substr(dash + kDash.size());
}

void add_below(Heading& heading, const std::string& cell) {
  if (cell.empty() || cell == heading.item || (cell == "?" && !heading.text.empty())) return;
  if (!heading.text.empty()) heading.question = heading.text;
  heading.text += heading.text.empty() ? cell : ' ' + cell;
  heading.item = cell;
}

}  // namespace

std::vector<Heading> read_headings(Rows& rows, const Frame& frame, const Reading& reading) {
  std::vector<Heading> headings(frame.columns.back() + 1);
  Indices used;
  rows.rewind(frame.first_line);
  for (std::size_t taken = 0; taken < std::min(reading.header_rows, frame.row_count); ++taken) {
    const Row& row = *rows.next_filled();
    if (!reading.ignored_lines.contains(row.line)) used.push_back(taken);
    const std::size_t offset = taken == 0 && frame.cornerless ? 1 : 0;
    for (std::size_t at = 0; at < headings.size(); ++at)
      headings[at].cells.push_back(at < offset ? "" : clean_name(row.at(at - offset).text));
  }
  for (const std::size_t level : used) {
    // A long question is not copied to thousands of columns.
    constexpr std::size_t kLongestSpread = 500;
    std::string spanning;
    for (Heading& heading : headings) {
      const std::string& cell = heading.cells[level];
      const bool has_lower = level != used.back() && !heading.cells[used.back()].empty();
      const bool spreads = has_lower && &heading != &headings[frame.columns.front()] && cell.size() <= kLongestSpread;
      if (!has_lower || !cell.empty()) spanning = spreads ? cell : "";
      add_below(heading, cell.empty() ? spanning : cell);
    }
  }
  for (Heading& heading : headings) split_question(heading);
  return headings;
}

Texts names_under(const std::vector<Heading>& headings, const Indices& columns) {
  const Heading& first = headings[columns.front()];
  const auto shares_question = [&](std::size_t column) { return headings[column].question == first.question; };
  bool shared = first.question && std::ranges::all_of(columns, shares_question);
  if (shared && !first.bracketed) {
    // "Monday" and "Room" are parts of names.
    const Label question(*first.question);
    const bool surveyed = first.cells.size() > 1 && first.text.find(kDash) != std::string::npos;
    shared = surveyed || question.word_count() >= 3 || question.mentions(kValue | kChoice);
  }
  Texts names = texts_from(columns, [&](std::size_t at) { return shared ? headings[at].item : headings[at].text; });
  // The question may have dashes of its own.
  const std::size_t dash =
      shared && !first.bracketed && names.size() > 1 ? names.front().rfind(kDash) : std::string::npos;
  if (dash == std::string::npos) return names;
  const std::string rest = names.front().substr(0, dash + kDash.size());
  if (std::ranges::all_of(names, [&](const std::string& name) { return name.starts_with(rest); })) {
    for (std::string& name : names) name.erase(0, rest.size());
  }
  return names;
}

}  // namespace seriatim::reading
