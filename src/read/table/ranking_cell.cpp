#include "read/table/reading.hpp"

namespace seriatim::reading {
namespace {

std::string_view inside(std::string_view text, char open, char close) {
  const bool wrapped = text.size() >= 2 && text.front() == open && text.back() == close;
  return wrapped ? trim(text.substr(1, text.size() - 2)) : text;
}

/// Without the "2. " or "2) " before the second choice.
std::string_view unnumbered(std::string_view name, std::size_t rank) {
  const std::size_t end = name.find_first_not_of("0123456789");
  if (end == std::string_view::npos || whole_number(name.substr(0, end)) != rank + 1) return name;
  return name.substr(end).starts_with(". ") || name.substr(end).starts_with(") ") ? trim(name.substr(end + 2)) : name;
}

}  // namespace

bool is_no_choice(std::string_view cell) {
  // Nan is a name.
  return cell.empty() || cell == "-1" || (stands_for_blank(cell) && cell != "Nan") ||
         is_among(typed_form(cell), "nochoice nopreference");
}

void RankingSplitter::see(std::string_view cell) {
  // Spaces part only numbers.
  const bool numbers = inside(cell, '[', ']').find_first_not_of("0123456789 ") == std::string_view::npos;
  for (std::size_t at = 0; at < mark_; ++at) {
    if (cell.find(kMarks[at]) != std::string_view::npos && (kMarks[at] != ' ' || numbers)) mark_ = at;
  }
}

std::vector<RankingSplitter::Choice> RankingSplitter::split(std::string_view cell) const {
  if (!splits()) return {{cell, 0}};
  const char mark = kMarks[mark_];
  std::vector<Choice> choices;
  cell = inside(cell, '[', ']');
  for (std::size_t rank = 0; !cell.empty();) {
    std::string_view tied = trim(take_until(cell, mark));
    if (tied.empty()) continue;
    while (!tied.empty()) {
      const std::string_view name = trim(take_until(tied, mark == '>' ? '=' : mark));
      choices.push_back({unnumbered(inside(inside(name, '\'', '\''), '"', '"'), rank), rank});
    }
    ++rank;
  }
  return choices;
}

}  // namespace seriatim::reading
