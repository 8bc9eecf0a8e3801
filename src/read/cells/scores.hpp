// What --scores and --missing say that choices, words and blanks are worth.
#pragma once

#include <unordered_map>

#include "problem/preferences.hpp"
#include "read/source.hpp"

namespace seriatim::reading {

/// What --missing makes of a blank cell or an unlisted pair, if it is given.
std::optional<Entry> missing_entry(const ReadingOptions& options);

struct Scores {
  /// As given: "5,3,1" fills `by_place`, and "Keen=2,Cannot=x" fills `by_word`.
  explicit Scores(const ReadingOptions& options);

  /// For rankings of up to `places` places: as given, or else by the default, which it notes. Refuses words, and
  /// scores that make a later place better.
  static Scores of_rankings(std::size_t places, const Source& source);

  /// Null if the word has no score. Letter case and stray spaces do not matter.
  [[nodiscard]] const Entry* of_word(std::string_view word) const;

  std::vector<Value> by_place;
  std::unordered_map<std::string, Entry> by_word;
  /// For an item with no place, or with one beyond `by_place`. Costs that are given have no default for it.
  std::optional<Entry> unlisted;
};

}  // namespace seriatim::reading
