// The file being read, and what there is to tell its user.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "seriatim/read.hpp"
#include "text/json_scan.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {

using Indices = std::vector<std::size_t>;
using Texts = std::vector<std::string>;

/// The bytes of a file, with its start kept, so that a small one can be read again even if it is a pipe.
struct Input {
  static constexpr std::size_t kMostKept = 1 << 20;

  Input(std::istream& bytes, std::string file_name);

  std::string name;
  std::string start;
  std::istream& rest;
};

/// Options that may settle a doubt. The user hears of them only if they do: see advice.cpp.
struct Remedy {
  std::string when;     ///< "if 1 is best"
  std::string options;  ///< as typed into a shell, with N or VALUE for a number that only the user knows; or none
};

/// What a warning or a refusal says.
struct Doubt {
  std::string cause;
  std::vector<Remedy> remedies = {};
  Place place = {};
  bool is_absurd = false;  ///< hardly any file is meant to be read like this, so no advice leads here
  std::string file = {};
  bool is_question = false;  ///< a refusal of a sound file that leaves something open
};

struct Refusal : InputError {
  explicit Refusal(Doubt given)
      : InputError(given.file, given.place.line, given.place.column, given.cause), doubt(std::move(given)) {}
  Doubt doubt;
};

/// A row or a column, as a message and an option call it: "the column 'Age'" and "Age".
struct Part {
  std::string title;
  std::string selector;
};

/// All that reading a file has to tell its user.
struct Account {
  Texts notes;
  std::vector<Doubt> warnings;
  Texts ignored;       ///< the titles of the parts that are left out
  Texts idle_ignores;  ///< the words of --ignore that have named nothing so far
  /// The options that were given, with each guess filled in as it is made.
  ReadingOptions stated;
  /// The number that stood in for a blank cell or an unlisted pair, if one was needed.
  std::optional<Value> filler;
  Texts sheets;  ///< a workbook's other visible ones
  std::set<std::string_view> topics;
  /// A large file is not read again just to try advice, and a trial ends as soon as the file proves large.
  bool is_large = false;
  bool is_trial = false;
};

/// The file being read: what every reader needs in order to refuse it, or to say what it assumed.
struct Source {
  std::string name;
  const ReadingOptions& options;
  Account& account;

  /// For a fault in the file, or in how it is read.
  [[noreturn]] void refuse(Place place, std::string cause, std::vector<Remedy> remedies = {}) const;
  /// For what only the user can say.
  [[noreturn]] void ask(Doubt question) const;
  /// For a harmless assumption.
  void note(const std::string& assumption) const;
  /// For a likely misreading.
  void warn(Doubt doubt) const;
  /// True only once for each topic, so that what many cells share is told of the first.
  [[nodiscard]] bool is_first(std::string_view topic) const { return account.topics.insert(topic).second; }
  [[nodiscard]] bool has_direction() const { return options.minimize || options.maximize; }
  void note_if_large(bool large) const;
  /// Refuses a table that is past the limits.
  void check_size(std::size_t agents, std::size_t items, Place place = {}) const;
};

/// A doubt about which way is better, and one about what a blank means.
Doubt doubt_direction(std::string cause, Place place = {});
Doubt doubt_blanks(std::string cause, Place place = {});

Texts texts_from(const auto& things, const auto& text_of) {
  Texts texts;
  std::ranges::transform(things, std::back_inserter(texts), text_of);
  return texts;
}

/// The first few, each already fit to print: "a, b, c and 4 more".
std::string first_few(const Texts& texts, std::size_t most = 4);
/// The same for raw names, which it quotes.
std::string first_names(Texts names, std::size_t most = 4);

/// Printable, and quoted if a shell would not take it as one word.
std::string shell_word(std::string_view text);

}  // namespace seriatim::reading
