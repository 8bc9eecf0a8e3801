#include "read/table/selector.hpp"

#include "model/text.hpp"
#include "text/words.hpp"

namespace seriatim::reading {

Selector::Selector(std::string_view word) : form_(typed_form(word)), lines_(word.starts_with("@line")) {
  if (!word.starts_with('@')) return;
  word.remove_prefix(lines_ ? std::string_view("@line").size() : 1);
  const std::size_t first = whole_number(take_until(word, '-')).value_or(0);
  const std::size_t last = word.empty() ? first : whole_number(word).value_or(0);
  if (first == 0 || last < first) return;
  first_ = first;
  last_ = last;
}

bool Selector::names(std::string_view text) const {
  if (is_position() || text.empty()) return false;
  const std::string form = typed_form(text);
  return form == form_ ||
         (form_.ends_with('*') && form.starts_with(std::string_view(form_).substr(0, form_.size() - 1)));
}

std::vector<std::string> positions_of(const std::vector<std::size_t>& columns) {
  std::vector<std::string> words;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    const std::size_t first = columns[at];
    while (at + 1 < columns.size() && columns[at + 1] == columns[at] + 1) ++at;
    words.push_back(concat('@', first + 1, columns[at] == first ? "" : concat('-', columns[at] + 1)));
  }
  return words;
}

}  // namespace seriatim::reading
