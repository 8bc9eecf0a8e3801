// What may be amiss once the columns of choices are settled.
#include <algorithm>

#include "model/text.hpp"
#include "read/propose/steps.hpp"
#include "read/propose/trial.hpp"

namespace seriatim::reading {
namespace {

/// "Backup" may be a further choice, and "Veto" the opposite.
bool holds_chosen_items(const Column& column, const Trial& chosen) {
  // Small numbers match items by chance.
  if (!column.of_words() && !column.label.mentions(sense::kChoice)) return false;
  const auto is_chosen = [&](const SampledCell& cell) { return chosen.words.contains(typed_form(cell.text)); };
  return static_cast<std::size_t>(std::ranges::count_if(column.body(), is_chosen)) * 2 > column.filled;
}

/// An item 0 would sometimes come before another.
bool is_padded_with_zeros(const Trial& chosen) {
  const auto is_item = [](const std::string& word) { return word != "0"; };
  return chosen.words.contains("0") && std::ranges::all_of(chosen.rows, [&](const std::vector<std::string>& row) {
           return std::ranges::is_partitioned(row, is_item);
         });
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
  if (choices.size() > 1 && !source.options.capacities && !is_ignored("0", source.options) &&
      is_padded_with_zeros(chosen)) {
    source.warn("0 is read as an item, but only ever ends a row; if it stands for no choice, say --ignore 0");
  }
}

}  // namespace seriatim::reading
