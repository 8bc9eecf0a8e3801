// Which columns name the rows.
#include <algorithm>
#include <set>
#include <tuple>

#include "read/propose/steps.hpp"

namespace seriatim::reading {
namespace {

/// Nearly every row has one, and most have their own.
bool can_name(const Column& column) {
  return column.filled * 4 >= column.body().size() * 3 && count_distinct(column.body()) * 2 > column.filled;
}

/// "Surname" and "Given name", or "Nom" and "Prénom".
Columns name_parts(const Columns& candidates) {
  Columns parts;
  Columns wholes;
  for (const Column* const column : candidates) {
    if (column->filled * 2 < column->body().size() ||
        column->label.mentions(sense::kItem | sense::kChoice | sense::kTime | sense::kBookkeeping))
      continue;
    if (column->label.says(sense::kNamePart)) parts.push_back(column);
    if (column->label.says(sense::kName) && !column->label.mentions(sense::kNamePart)) wholes.push_back(column);
  }
  if (parts.size() == 1 && !wholes.empty())
    parts.insert(wholes[0]->index < parts[0]->index ? parts.begin() : parts.end(), wholes[0]);
  return parts.size() >= 2 ? parts : Columns();
}

int standing_of(const Column& column, const Survey& survey) {
  const Label& label = column.label;
  const bool spare = std::ranges::count(survey.spare, &column) > 0;
  const bool addresses =
      label.mentions(sense::kEmail) || (!column.body().empty() && column.cells[1].text.find('@') != std::string::npos);
  if (spare) return addresses ? 3 : 0;
  if (label.mentions(sense::kName | sense::kNamePart) && !label.mentions(sense::kItem))
    return label.says(sense::kName) ? 7 : 6;
  if (label.of_agents()) return 5;
  if (label.says(sense::kAttribute | sense::kPhone)) return 1;
  const bool leads = std::ranges::none_of(survey.open, [&](const Column* other) {
    return other->index < column.index && other->numbers > 0 && !other->describes_agents();
  });
  return leads && column.filled == column.body().size() ? 4 : 2;
}

}  // namespace

Columns choose_names(const Survey& survey, Columns candidates) {
  if (survey.source.options.names == "no") return {};
  if (Columns parts = name_parts(candidates); !parts.empty()) return parts;
  constexpr std::size_t kMostCandidates = 40;
  candidates.resize(std::min(candidates.size(), kMostCandidates));
  const Columns own = candidates;
  candidates.insert(candidates.end(), survey.spare.begin(),
                    survey.spare.begin() + std::min<std::ptrdiff_t>(std::ssize(survey.spare), kMostCandidates));
  std::erase_if(candidates, [](const Column* column) { return column->filled == 0 && !column->body().empty(); });
  if (candidates.empty()) return {};
  const Column* const best = std::ranges::max(candidates, {}, [&](const Column* column) {
    const int standing = standing_of(*column, survey);
    return std::tuple(standing > 0 && can_name(*column), standing >= 5 && column->filled == column->body().size(),
                      standing, are_distinct(column->body()));
  });
  // Unlabelled parts of a name show in that it takes both to tell the rows apart.
  const auto at = std::ranges::find(own, best);
  if (at == own.end() || own.size() < 2 || are_distinct(best->body()) || standing_of(*best, survey) != 4) return {best};
  const Columns both = at == own.begin() ? Columns{at[0], at[1]} : Columns{at[-1], at[0]};
  std::set<std::pair<std::string_view, std::string_view>> names;
  const std::size_t depth = std::min(both[0]->cells.size(), both[1]->cells.size());
  for (std::size_t row = 1; row < depth; ++row) names.emplace(both[0]->cells[row].text, both[1]->cells[row].text);
  return both[0]->index + 1 == both[1]->index && names.size() + 1 == depth ? both : Columns{best};
}

}  // namespace seriatim::reading
