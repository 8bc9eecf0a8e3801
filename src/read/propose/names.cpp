// Which columns name the rows.
#include <tuple>

#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

/// Nearly every row has one, and most have their own.
bool can_name(const Column& column) { return column.share_filled() >= kThreeQuarters && column.mostly_differs(); }

/// It is blank in a row that has numbers.
bool skips_someone(const Column& column, const Survey& survey) {
  for (std::size_t row = 1; row < column.cells.size(); ++row) {
    const auto answers = [&](const Column* other) {
      return row < other->cells.size() && other->cells[row].kind == CellKind::kNumber;
    };
    if (column.cells[row].kind == CellKind::kBlank && std::ranges::any_of(survey.open, answers)) return true;
  }
  return false;
}

/// "Surname" and "Given name", or "Nom" and "Prénom".
Columns name_parts(const Columns& candidates) {
  Columns parts;
  Columns wholes;
  for (const Column* const column : candidates) {
    if (column->share_filled() < kHalf || column->label.mentions(kItem | kChoice | kTime | kBookkeeping)) continue;
    if (column->label.says(kNamePart)) parts.push_back(column);
    if (column->label.says(kName) && !column->label.mentions(kNamePart)) wholes.push_back(column);
  }
  if (parts.size() == 1 && !wholes.empty())
    parts.insert(wholes[0]->index < parts[0]->index ? parts.begin() : parts.end(), wholes[0]);
  return parts.size() >= 2 ? parts : Columns();
}

/// How likely a column is to name the rows, from the least.
enum class Claim : std::uint8_t { kTime, kAttribute, kAnyWords, kAddress, kLeadingWords, kAgent, kSomeName, kName };

Claim claim_of(const Column& column, const Survey& survey) {
  const Label& label = column.label;
  if (std::ranges::count(survey.spare, &column) > 0) {
    const bool has_address = !column.body().empty() && column.cells[1].text.find('@') != std::string::npos;
    if (has_address || label.mentions(kEmail)) return Claim::kAddress;
    return label.mentions(kId) ? Claim::kAttribute : Claim::kTime;
  }
  if (label.mentions(kName | kNamePart) && !label.mentions(kItem))
    return label.says(kName) ? Claim::kName : Claim::kSomeName;
  if (label.of_agents()) return Claim::kAgent;
  if (label.says(kAttribute | kPhone)) return Claim::kAttribute;
  const bool leads = std::ranges::none_of(survey.open, [&](const Column* other) {
    return other->index < column.index && other->numbers > 0 && !other->describes_agents();
  });
  return leads && column.filled == column.body().size() ? Claim::kLeadingWords : Claim::kAnyWords;
}

}  // namespace

Columns choose_names(const Survey& survey, Columns candidates) {
  if (survey.options.names == "no") return {};
  if (Columns parts = name_parts(candidates); !parts.empty()) return parts;
  constexpr std::size_t kMostCandidates = 40;
  candidates.resize(std::min(candidates.size(), kMostCandidates));
  const Columns own = candidates;
  std::copy_n(survey.spare.begin(), std::min(survey.spare.size(), kMostCandidates), std::back_inserter(candidates));
  std::erase_if(candidates, [&](const Column* column) {
    const bool is_optional_answer =
        survey.from_form && claim_of(*column, survey) == Claim::kAnyWords && skips_someone(*column, survey);
    return is_optional_answer || (column->filled == 0 && !column->body().empty());
  });
  if (candidates.empty()) return {};
  const Column* const best = std::ranges::max(candidates, {}, [&](const Column* column) {
    const Claim claim = claim_of(*column, survey);
    const bool is_full = column->filled == column->body().size();
    return std::tuple(claim != Claim::kTime && can_name(*column), claim >= Claim::kAgent && is_full, claim,
                      column->is_unique());
  });
  // Unlabelled parts of a name show in that it takes both to tell the rows apart.
  const auto at = std::ranges::find(own, best);
  if (at == own.end() || own.size() < 2 || best->is_unique() || claim_of(*best, survey) != Claim::kLeadingWords)
    return {best};
  const Columns both = at == own.begin() ? Columns{at[0], at[1]} : Columns{at[-1], at[0]};
  std::set<std::pair<std::string_view, std::string_view>> names;
  const std::size_t depth = std::min(both[0]->cells.size(), both[1]->cells.size());
  for (std::size_t row = 1; row < depth; ++row) names.emplace(both[0]->cells[row].text, both[1]->cells[row].text);
  return both[0]->index + 1 == both[1]->index && names.size() + 1 == depth ? both : Columns{best};
}

}  // namespace seriatim::reading
