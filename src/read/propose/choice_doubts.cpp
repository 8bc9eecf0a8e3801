// What may be amiss once the columns of choices are settled.
#include <algorithm>

#include "model/text.hpp"
#include "read/propose/steps.hpp"
#include "read/propose/trial.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {
namespace {

/// "Backup" may be a further choice, and "Veto" the opposite.
bool holds_chosen_items(const Column& column, const Trial& chosen) {
  // Small numbers match items by chance.
  if (!column.of_words() && !column.label.mentions(sense::kChoice)) return false;
  const auto is_chosen = [&](const SampledCell& cell) { return chosen.words.contains(typed_form(cell.text)); };
  return static_cast<std::size_t>(std::ranges::count_if(column.body(), is_chosen)) * 2 > column.filled;
}

/// A 0, or a word that ends a row twice, if no item ever follows it.
std::optional<std::string> padding_of(const Trial& chosen) {
  using Picks = std::vector<std::string>;
  const auto doubled = std::ranges::find_if(
      chosen.rows, [](const Picks& row) { return row.size() >= 2 && row.back() == row.end()[-2]; });
  const std::string padding = doubled == chosen.rows.end() ? "0" : doubled->back();
  const auto is_item = [&](const std::string& word) { return word != padding; };
  const auto ends = [&](const Picks& row) { return std::ranges::is_partitioned(row, is_item); };
  if (!chosen.words.contains(padding) || !std::ranges::all_of(chosen.rows, ends)) return std::nullopt;
  return chosen.words.at(padding);
}

}  // namespace

void doubt_choices(const Survey& survey, const Columns& choices) {
  const Source& source = survey.source;
  const Trial chosen(choices);
  for (const Column* const column : survey.open) {
    if (!holds_chosen_items(*column, chosen)) continue;
    source.warn(concat(column->title(), " holds items too, but is left out; --ignore ", column->selector(),
                       " confirms that, and --values-in names all the choices"));
  }
  const auto padding = choices.size() > 1 && !source.options.capacities ? padding_of(chosen) : std::nullopt;
  if (!padding || is_ignored(*padding, source.options)) return;
  source.warn(concat(excerpt(*padding),
                     " is read as an item, but only ever ends a row; if it stands for no choice, say --ignore ",
                     shell_word(*padding)));
}

}  // namespace seriatim::reading
