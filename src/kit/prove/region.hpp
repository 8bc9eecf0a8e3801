#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "kit/prove/solver.hpp"

namespace seriatim::kit::prove {

/// The values that a path still allows. It remembers each conflict that Z3 finds, and so settles most questions of
/// later paths by itself.
class Region {
 public:
  Region(std::size_t unknowns, std::uint32_t effort);

  /// Allows all values of at least 0 again. Facts from before are void.
  void reset();
  Fact fact_of(const Constraint& constraint);
  /// That one unknown is at least another.
  Fact at_least(std::uint32_t unknown, std::uint32_t other);

  void narrow(Fact fact);
  /// As narrow(), for a fact that already holds everywhere in the region.
  void note(Fact fact);

  /// Whether the fact holds, if those given to narrow() and note() say so of the same form.
  [[nodiscard]] std::optional<bool> recall(Fact fact) const;
  [[nodiscard]] bool holds_at(std::span<const Fact> facts, const Point& point) const;
  /// A point of the region where these hold too. Nothing means that Z3 has shown there to be none.
  /// `near` is any point of the region.
  std::optional<Point> point_with(std::span<const Fact> facts, const Point& near);
  /// A point of the region in small whole numbers, if one is soon found.
  std::optional<Point> small_point(Point near);

  [[nodiscard]] std::vector<Constraint> constraints() const;

 private:
  struct Form {
    const Linear* linear = nullptr;
    Signs always = kAnySign;
    Signs possible = kAnySign;
    /// Those in which this form was the new fact, the most recently useful first.
    std::vector<Conflict> conflicts;
  };
  struct Hash {
    std::size_t operator()(const Linear& form) const;
  };

  void start_afresh();
  bool known_to_conflict(std::span<const Fact> added);
  void remember(std::span<const Fact> added, Conflict conflict);
  [[nodiscard]] std::optional<Point> guess(std::span<const Fact> facts, const Point& near) const;

  std::size_t unknowns_;
  std::uint32_t effort_;
  std::optional<Solver> solver_;
  std::unordered_map<Linear, std::size_t, Hash> numbers_;
  std::vector<Form> forms_;
  std::vector<std::optional<Fact>> orders_;
  /// The forms whose signs this path has narrowed.
  std::vector<std::size_t> touched_;
  std::vector<Fact> facts_;
};

}  // namespace seriatim::kit::prove
