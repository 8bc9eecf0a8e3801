#include "kit/prove/region.hpp"

#include <algorithm>

#include "kit/prove/guess.hpp"
#include "seriatim/errors.hpp"

namespace seriatim::kit::prove {
namespace {

// These two bound the memory of a long walk.
constexpr std::size_t kMostForms = 20'000;
constexpr std::size_t kMostConflictsOfAForm = 256;

}  // namespace

std::size_t Region::Hash::operator()(const Linear& form) const {
  const auto digest = [](const Value& value) {
    const std::optional<std::int64_t> whole = value.to_int64();
    return whole ? static_cast<std::size_t>(*whole) : std::hash<std::string>()(value.to_string());
  };
  std::size_t hash = digest(form.constant);
  for (const auto& [unknown, coefficient] : form.parts) hash = (((hash * 131) + unknown) * 131) + digest(coefficient);
  return hash;
}

Region::Region(std::size_t unknowns, std::uint32_t effort) : unknowns_(unknowns), effort_(effort) { start_afresh(); }

void Region::start_afresh() {
  forms_.clear();
  numbers_.clear();
  orders_.assign(unknowns_ * unknowns_, std::nullopt);
  solver_.emplace(unknowns_, effort_);
}

void Region::reset() {
  for (const std::size_t form : touched_) forms_[form].possible = forms_[form].always;
  touched_.clear();
  facts_.clear();
  if (forms_.size() > kMostForms) start_afresh();
}

Fact Region::fact_of(const Constraint& constraint) {
  const Linear& form = constraint.form;
  const auto [entry, fresh] = numbers_.try_emplace(form, forms_.size());
  if (fresh) {
    const Signs signs = form.parts.empty() ? sign_of(form.constant) : kAnySign;
    forms_.push_back({.linear = &entry->first, .always = signs, .possible = signs});
    solver_->declare(form);
  }
  return {entry->second, constraint.signs};
}

Fact Region::at_least(std::uint32_t unknown, std::uint32_t other) {
  std::optional<Fact>& fact = orders_[(unknown * unknowns_) + other];
  if (!fact)
    fact = fact_of(Constraint::of({Linear::of(unknown).minus(Linear::of(other)), Comparison::Relation::kAtLeast}));
  return *fact;
}

void Region::narrow(Fact fact) {
  if (recall(fact) == true) return;
  note(fact);
  facts_.push_back(fact);
}

void Region::note(Fact fact) {
  forms_[fact.form].possible &= fact.signs;
  touched_.push_back(fact.form);
}

std::optional<bool> Region::recall(Fact fact) const {
  const Signs possible = forms_[fact.form].possible;
  if ((possible & fact.signs) == 0) return false;
  if ((possible & ~fact.signs) == 0) return true;
  return std::nullopt;
}

bool Region::holds_at(std::span<const Fact> facts, const Point& point) const {
  return std::ranges::all_of(
      facts, [&](Fact fact) { return (sign_of(forms_[fact.form].linear->at(point)) & fact.signs) != 0; });
}

std::optional<Point> Region::point_with(std::span<const Fact> facts, const Point& near) {
  if (std::ranges::any_of(facts, [&](Fact fact) { return recall(fact) == false; })) return std::nullopt;
  if (known_to_conflict(facts)) return std::nullopt;
  std::vector<Fact> all = facts_;
  all.insert(all.end(), facts.begin(), facts.end());
  const auto inside = [&](const Point& point) {
    return holds_at(all, point) && std::ranges::all_of(point, [](const Value& value) { return value >= 0; });
  };
  if (std::optional<Point> point = guess(all, near); point && inside(*point)) return point;

  std::variant<Point, Conflict> found = solver_->solve(all);
  if (auto* point = std::get_if<Point>(&found)) {
    if (!inside(*point)) throw InvariantViolation("Z3 gave values that are not on the path");
    return std::move(*point);
  }
  remember(facts, std::get<Conflict>(std::move(found)));
  return std::nullopt;
}

std::optional<Point> Region::small_point(Point near) {
  // Where no comparison has a constant, any multiple of a point is one too.
  Value common = 1;
  for (const Value& value : near) common = common * (value * common).denominator();
  for (Value& value : near) value = value * common;
  return solver_->small_point(facts_, holds_at(facts_, near) ? std::optional(near) : std::nullopt);
}

/// Takes "above 0" for "at least 1", and "not 0" for the side that `near` is on.
std::optional<Point> Region::guess(std::span<const Fact> facts, const Point& near) const {
  std::vector<Bound> bounds;
  bounds.reserve(2 * facts.size());
  std::optional<std::size_t> either_side;
  for (const Fact& fact : facts) {
    const Linear* const form = forms_[fact.form].linear;
    Signs signs = fact.signs & forms_[fact.form].possible;
    if (signs == (kNegative | kPositive)) {
      const Signs side = sign_of(form->at(near));
      if (side == kZero) either_side = bounds.size();
      signs = side == kZero ? kPositive : side;
    }
    const int margin = (signs & kZero) == 0 ? 1 : 0;
    if ((signs & kNegative) == 0) bounds.push_back({form, 1, margin});
    if ((signs & kPositive) == 0) bounds.push_back({form, -1, margin});
  }
  std::optional<Point> point = guess_point(unknowns_, bounds);
  if (point || !either_side) return point;
  bounds[*either_side].sign = -1;
  return guess_point(unknowns_, bounds);
}

bool Region::known_to_conflict(std::span<const Fact> added) {
  const auto follows = [&](const Fact& fact) {
    Signs possible = forms_[fact.form].possible;
    for (const Fact& other : added) possible &= other.form == fact.form ? other.signs : kAnySign;
    return (possible & ~fact.signs) == 0;
  };
  const auto arises = [&](const Conflict& conflict) { return std::ranges::all_of(conflict, follows); };
  for (const Fact& fact : added) {
    std::vector<Conflict>& conflicts = forms_[fact.form].conflicts;
    const auto found = std::ranges::find_if(conflicts, arises);
    if (found == conflicts.end()) continue;
    std::rotate(conflicts.begin(), found, found + 1);
    return true;
  }
  return false;
}

void Region::remember(std::span<const Fact> added, Conflict conflict) {
  const auto culprit = std::ranges::find_first_of(added, conflict);
  // Else the region itself would be empty, and anything could be proved of it.
  if (culprit == added.end()) throw InvariantViolation("Z3 finds no values on a path that has some");
  std::vector<Conflict>& conflicts = forms_[culprit->form].conflicts;
  if (conflicts.size() == kMostConflictsOfAForm) conflicts.pop_back();
  conflicts.insert(conflicts.begin(), std::move(conflict));
}

std::vector<Constraint> Region::constraints() const {
  std::vector<Constraint> all;
  all.reserve(facts_.size());
  for (const Fact& fact : facts_) all.push_back({*forms_[fact.form].linear, fact.signs});
  return all;
}

}  // namespace seriatim::kit::prove
